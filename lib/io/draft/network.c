#include "io/draft/network.h"

#include "base/memory.h"
#include "base/sort.h"
#include "io/draft/ids.h"
#include "network/reach.h"

#include <math.h>
#include <stdlib.h>

enum { UNDECLARED = -1 };

struct mention {
    int line; /* of the declaration, or else of the first link */
    int rank; /* among the declarations */
};

struct stated_weight {
    double value;
    int line;
};

bool draft_start(draft *net, const source *file, double **weight, dcg_error *error) {
    *net = (draft){.file = file, .weight = weight, .ids = names_new()};
    return net->ids || OUT_OF_MEMORY(error);
}

void draft_free(draft *net) {
    names_free(net->ids);
    free(net->links.items);
    free(net->mentions);
    free(net->stated);
    *net = (draft){0};
}

bool draft_mention(draft *net, int line, const char *id, int *index, dcg_error *error) {
    const int known = names_count(net->ids);
    struct mention *mentions =
        grow(net->mentions, &net->mention_capacity, (size_t)known + 1, sizeof *mentions);
    if (!mentions) {
        return OUT_OF_MEMORY(error);
    }
    net->mentions = mentions;
    mentions[known] = (struct mention){line, UNDECLARED}; /* stays spare unless the id is new */
    return ids_add(net->ids, net->file, line, id, index, error);
}

bool draft_number(draft *net, int line, int first, int count, dcg_error *error) {
    bool ok = true;
    for (int k = 0, index = 0; ok && k < count; k++) {
        ok = draft_mention(net, line, id_from_number(first + k).text, &index, error);
    }
    return ok;
}

bool draft_declare(draft *net, int line, const char *id, dcg_error *error) {
    int index = 0;
    if (!draft_mention(net, line, id, &index, error)) {
        return false;
    }
    if (net->mentions[index].rank != UNDECLARED) {
        return FAIL_AT(net->file, line, error,
                       "node \"%s\" is already declared on line %d; give each node its own id",
                       SHOWN(id), net->mentions[index].line);
    }
    net->mentions[index] = (struct mention){line, net->declared++};
    return true;
}

/* `weight` is NaN if the file gives none. A self-loop needs none, since it is dropped. */
static bool add_link(draft *net, int line, link_ends ends, double weight, dcg_error *error) {
    if (net->weight && ends.a != ends.b && !(weight > 0)) {
        const excerpt a = excerpt_of(names_at(net->ids, ends.a));
        const excerpt b = excerpt_of(names_at(net->ids, ends.b));
        return FAIL_AT(net->file, line, error,
                       "the link between \"%s\" and \"%s\" has %s weight; give it one above 0, or "
                       "leave out --weighted",
                       a.text, b.text,
                       isnan(weight) ? "no"
                       : weight == 0 ? "zero"
                                     : "a negative");
    }
    if (net->weight) {
        struct stated_weight *stated =
            grow(net->stated, &net->stated_capacity, net->links.count + 1, sizeof *stated);
        if (!stated) {
            return OUT_OF_MEMORY(error);
        }
        net->stated = stated;
        stated[net->links.count] = (struct stated_weight){weight, line};
    }
    return link_list_add(&net->links, ends.a, ends.b, error) || PASS_ON_AT(net->file, line, error);
}

bool draft_join(draft *net, int line, link_ends ends, const char *weight, dcg_error *error) {
    const bool given = weight && *weight;
    double value = NAN;
    net->ignored_weights |= given && !net->weight;
    return (!given || !net->weight ||
            decimal_read(&net->marks, net->file, line, weight, &value, error)) &&
           add_link(net, line, ends, value, error);
}

bool draft_link(draft *net, int line, const char *a, const char *b, const char *weight,
                dcg_error *error) {
    link_ends ends = {0};
    return draft_mention(net, line, a, &ends.a, error) &&
           draft_mention(net, line, b, &ends.b, error) &&
           draft_join(net, line, ends, weight, error);
}

bool draft_from_matrix(draft *net, const listed_matrix *list, dcg_error *error) {
    if (list->rows != list->columns) {
        return FAIL_AT(net->file, 0, error,
                       "the matrix is %d by %d, but an adjacency matrix is square; give it a row "
                       "and a column for each agent",
                       list->rows, list->columns);
    }
    net->listing = FROM_BOTH_ENDS;
    net->declares_nodes = net->declared > 0;
    bool ok = net->declares_nodes || draft_number(net, 0, 1, list->rows, error);
    for (size_t k = 0; ok && k < list->entries.count; k++) {
        const entry item = list->entries.items[k];
        net->ignored_weights |= item.value != 1 && !net->weight;
        ok = add_link(net, list->lines[k], (link_ends){item.row, item.column},
                      list->pattern ? (double)NAN : item.value, error);
    }
    return ok;
}

static bool rank_as_declared(const draft *net, int *rank, dcg_error *error) {
    for (int i = 0; i < names_count(net->ids); i++) {
        rank[i] = net->mentions[i].rank;
        if (rank[i] == UNDECLARED) {
            return FAIL_AT(net->file, net->mentions[i].line, error,
                           "an edge ends at \"%s\", which is no node's id; declare that node",
                           SHOWN(names_at(net->ids, i)));
        }
    }
    return true;
}

static bool put_in_order(draft *net, names *ranked, dcg_error *error) {
    int *rank = NEW(int, names_count(net->ids));
    if (!rank) {
        return OUT_OF_MEMORY(error);
    }
    const bool ok = (net->declares_nodes ? rank_as_declared(net, rank, error)
                                         : ids_rank(net->ids, net->file, rank, error)) &&
                    ids_copy_by_rank(net->ids, rank, ranked, error);
    for (size_t k = 0; ok && k < net->links.count; k++) {
        link_ends *ends = &net->links.items[k];
        *ends = (link_ends){rank[ends->a], rank[ends->b]};
    }
    free(rank);
    return ok;
}

static void remark_on_losses(const draft *net, const network *graph) {
    size_t loops = 0;
    for (size_t k = 0; k < net->links.count; k++) {
        loops += net->links.items[k].a == net->links.items[k].b;
    }
    const size_t listed = net->links.count - loops;
    size_t expected = (size_t)network_arcs(graph) / (net->listing == ONCE && !net->missing ? 2 : 1);
    for (int arc = 0; net->missing && arc < network_arcs(graph); arc++) {
        expected -= (*net->missing)[arc];
    }
    const size_t repeats = listed > expected ? listed - expected : 0;
    if (repeats > 0 && net->listing != ONCE_A_SAMPLE) {
        remark_at(net->file, 0, "merged %zu repeated link%s%s", repeats, plural(repeats),
                  net->weight ? "; the weights were not added, so give parallel links as one, "
                                "with their sum"
                              : "");
    }
    if (loops > 0) {
        remark_at(net->file, 0, "dropped %zu self-loop%s", loops, plural(loops));
    }
    if (!net->missing && (net->directed || (net->listing == FROM_BOTH_ENDS && listed < expected))) {
        remark_at(net->file, 0, "the graph is directed; each edge is read as a link both ways");
    }
    if (net->ignored_weights) {
        remark_at(net->file, 0, "link weights are ignored; --weighted uses them");
    }
}

static bool refuse_second_weight(const draft *net, const names *ids, size_t second,
                                 dcg_error *error) {
    const link_ends *links = net->links.items;
    const link_ends ends = links[second];
    size_t first = 0;
    while (!(links[first].a == ends.a && links[first].b == ends.b) &&
           !(links[first].a == ends.b && links[first].b == ends.a)) {
        first++;
    }
    return FAIL_AT(net->file, net->stated[second].line, error,
                   "the link between \"%s\" and \"%s\" has weight %.15g here, and %.15g on line "
                   "%d; give each link one weight, the same both ways",
                   SHOWN(names_at(ids, ends.a)), SHOWN(names_at(ids, ends.b)),
                   net->stated[second].value, net->stated[first].value, net->stated[first].line);
}

/* The two halves of a computed matrix may differ by rounding, and the first then stands. */
static bool weigh_arcs(const draft *net, const network *graph, const names *ids, dcg_error *error) {
    double *weight = NEW(double, network_arcs(graph));
    bool ok =
        (weight || OUT_OF_MEMORY(error)) && decimal_marks_settled(&net->marks, net->file, error);
    for (size_t k = 0; ok && k < net->links.count; k++) {
        const link_ends ends = net->links.items[k];
        const double value = net->stated[k].value;
        const int arc = network_arc(graph, ends.a, ends.b);
        if (arc >= 0 && weight[arc] == 0) {
            weight[arc] = weight[network_arc(graph, ends.b, ends.a)] = value;
        } else if (arc >= 0 && fabs(value - weight[arc]) > 1e-14 * value) {
            ok = refuse_second_weight(net, ids, k, error);
        }
    }
    if (!ok) {
        free(weight);
        return false;
    }
    *net->weight = weight;
    return true;
}

static bool find_missing(const draft *net, const network *graph, dcg_error *error) {
    *net->missing = arcs_not_listed(graph, &net->links);
    return *net->missing || OUT_OF_MEMORY(error);
}

bool draft_finish(draft *net, network *graph, names **ids, dcg_error *error) {
    const int agents = names_count(net->ids);
    if (agents == 0) {
        return FAIL_AT(net->file, 0, error, "the graph has no nodes; a network needs at least one");
    }
    names *ranked = names_new();
    if (!ranked) {
        return OUT_OF_MEMORY(error);
    }
    if (!put_in_order(net, ranked, error) ||
        !network_from_links(graph, agents, &net->links, error) ||
        !ids_remark_on_twins(ranked, net->file, error) ||
        (net->missing && !find_missing(net, graph, error)) ||
        (net->weight && !weigh_arcs(net, graph, ranked, error))) {
        network_free(graph);
        names_free(ranked);
        return false;
    }
    *ids = ranked;
    remark_on_losses(net, graph);
    return true;
}

bool draft_group(const draft *net, const network *graph, bool by_direction, arc_groups *groups,
                 dcg_error *error) {
    const int count = (int)net->links.count;
    const int arcs = network_arcs(graph);
    *groups = (arc_groups){NEW(int, arcs + 2), identity_order(count)};
    int *arc_of = NEW(int, count);
    bool ok = groups->start && groups->items && arc_of;
    for (int k = 0; ok && k < count; k++) {
        const link_ends ends = net->links.items[k];
        const int from = by_direction ? ends.a : min_int(ends.a, ends.b);
        arc_of[k] = ends.a == ends.b ? arcs : network_arc(graph, from, ends.a + ends.b - from);
        groups->start[arc_of[k] + 1]++;
    }
    ok = ok && sort_by_key(groups->items, count, arc_of, arcs + 1);
    if (ok) {
        counts_to_starts(groups->start, arcs);
    }
    free(arc_of);
    return ok || OUT_OF_MEMORY(error);
}
