#include "io/draft/network.h"

#include "base/limits.h"
#include "base/sort.h"
#include "io/text/decimal.h"
#include "network/reach.h"

#include <math.h>

enum { UNDECLARED = -1 };

struct mention {
    int line; /* of the declaration, or else of the first link */
    int rank; /* among the declarations */
};

draft draft_new(source *file) {
    return (draft){.file = file, .ids = names_new()};
}

int draft_mention(draft *net, int line, const char *id) {
    const int index = add_id(net->file, line, net->ids, id);
    if ((size_t)index == net->mentions.count) {
        APPEND(net->mentions, ((struct mention){line, UNDECLARED}));
    }
    return index;
}

void draft_number(draft *net, int line, int first, int count) {
    for (int k = 0; k < count; k++) {
        draft_mention(net, line, id_from_number(first + k).text);
    }
}

void draft_declare(draft *net, int line, const char *id) {
    const int index = draft_mention(net, line, id);
    struct mention *known = &net->mentions.items[index];
    ENSURE_AT(known->rank == UNDECLARED, net->file, line,
              "node \"%s\" is already declared on line %d; give each node its own id", SHOWN(id),
              known->line);
    *known = (struct mention){line, net->declared++};
    net->declares_nodes = true;
}

statement *draft_join(draft *net, int line, link_ends ends, double value) {
    ENSURE_AT(net->links.count < MAX_LINKS, net->file, line,
              "more than %d links, which is the limit", MAX_LINKS);
    APPEND(net->links, ends);
    APPEND(net->stated, ((statement){.value = value, .line = line}));
    return &net->stated.items[net->stated.count - 1];
}

statement *draft_link(draft *net, int line, const char *a, const char *b, double value) {
    const int first = draft_mention(net, line, a);
    return draft_join(net, line, (link_ends){first, draft_mention(net, line, b)}, value);
}

double draft_weight(draft *net, int line, const char *text) {
    net->ignored_weights |= *text && !net->weighted;
    return *text && net->weighted ? read_decimal(net->file, line, text, "") : (double)NAN;
}

void draft_from_matrix(draft *net, const listed_matrix *list) {
    ENSURE_AT(
        list->rows == list->columns, net->file, 0,
        "the matrix is %d by %d, but an adjacency matrix is square; give it a row and a column "
        "for each agent",
        list->rows, list->columns);
    net->listing = FROM_BOTH_ENDS;
    draft_number(net, 0, 1, net->declares_nodes ? 0 : list->rows);
    for (size_t k = 0; k < list->entries.count; k++) {
        const entry item = list->entries.items[k];
        net->ignored_weights |= item.value != 1 && !net->weighted;
        draft_join(net, list->lines.items[k], (link_ends){item.row, item.column},
                   list->pattern ? (double)NAN : item.value);
    }
}

static int *rank_as_declared(const draft *net) {
    int *rank = SCRATCH(int, net->mentions.count);
    for (int i = 0; i < names_count(net->ids); i++) {
        rank[i] = net->mentions.items[i].rank;
        ENSURE_AT(rank[i] != UNDECLARED, net->file, net->mentions.items[i].line,
                  "an edge ends at \"%s\", which is no node's id; declare that node",
                  SHOWN(names_at(net->ids, i)));
    }
    remark_on_twins(net->file, net->ids);
    return rank;
}

static void remark_on_losses(const draft *net) {
    const network *graph = &net->graph;
    const source *file = net->file;
    size_t expected = (size_t)network_arcs(graph) / (net->listing == ONCE && !net->one_way ? 2 : 1);
    size_t loops = 0;
    for (int arc = 0; net->missing && arc < network_arcs(graph); arc++) {
        expected -= net->missing[arc];
    }
    for (size_t k = 0; k < net->links.count; k++) {
        loops += net->links.items[k].a == net->links.items[k].b;
    }
    const size_t listed = net->links.count - loops;
    if (listed > expected && net->listing != ONCE_A_SAMPLE) {
        remark_at(file, 0, "merged %zu repeated link%s%s", listed - expected,
                  plural(listed - expected), net->weighted ? "; their weights were not added" : "");
    }
    if (loops > 0) {
        remark_at(file, 0, "dropped %zu self-loop%s", loops, plural(loops));
    }
    if (!net->one_way && (net->directed || (net->listing == FROM_BOTH_ENDS && listed < expected))) {
        remark_at(file, 0, "the graph is directed; each edge is read as a link both ways");
    }
    if (net->ignored_weights) {
        remark_at(file, 0,
                  "link weights and other columns are ignored; --weighted uses the weights");
    }
}

void draft_finish(draft *net) {
    const source *file = net->file;
    ENSURE_AT(names_count(net->ids) > 0, file, 0,
              "the graph has no nodes; a network needs at least one");
    check_decimal_mark(file);
    const int *rank = net->declares_nodes ? rank_as_declared(net) : rank_ids(file, net->ids);
    names_reorder(net->ids, rank);
    for (size_t k = 0, count = net->links.count; k < count; k++) {
        const link_ends ends = {rank[net->links.items[k].a], rank[net->links.items[k].b]};
        const statement said = net->stated.items[k];
        net->links.items[k] = ends;
        if (net->one_way && said.both_ways && ends.a != ends.b) {
            draft_join(net, said.line, (link_ends){ends.b, ends.a}, said.value);
        }
    }
    net->graph = network_from_links(names_count(net->ids), &net->links);
    net->missing = net->one_way ? arcs_not_listed(&net->graph, &net->links) : NULL;
    remark_on_losses(net);
}

/* The two halves of a computed matrix may differ by rounding, and the first then stands. */
double *draft_weights(const draft *net) {
    const network *graph = &net->graph;
    double *weight = SCRATCH(double, network_arcs(graph));
    int *line = SCRATCH(int, network_arcs(graph));
    for (size_t k = 0; k < net->links.count; k++) {
        const link_ends ends = net->links.items[k];
        const statement said = net->stated.items[k];
        const int arc = network_arc(graph, ends.a, ends.b);
        if (arc >= 0 && weight[arc] == 0) {
            const int back = network_arc(graph, ends.b, ends.a);
            weight[arc] = weight[back] = said.value;
            line[arc] = line[back] = said.line;
        }
        ENSURE_AT(arc < 0 || said.value > 0, net->file, said.line,
                  "the link between \"%s\" and \"%s\" has %s weight; give it one above 0, or leave "
                  "out --weighted",
                  SHOWN(names_at(net->ids, ends.a)), SHOWN(names_at(net->ids, ends.b)),
                  said.value < 0    ? "a negative"
                  : said.value == 0 ? "zero"
                                    : "no");
        ENSURE_AT(arc < 0 || fabs(said.value - weight[arc]) <= 1e-14 * said.value, net->file,
                  said.line,
                  "the link between \"%s\" and \"%s\" has weight %.15g here, and %.15g on line %d; "
                  "give each link one weight, the same both ways",
                  SHOWN(names_at(net->ids, ends.a)), SHOWN(names_at(net->ids, ends.b)), said.value,
                  weight[arc], line[arc]);
    }
    return weight;
}

arc_groups draft_group(const draft *net, bool by_direction) {
    const network *graph = &net->graph;
    const int arcs = network_arcs(graph);
    const arc_groups groups = {SCRATCH(int, arcs + 3), SCRATCH(statement, net->links.count)};
    int *arc_of = SCRATCH(int, net->links.count);
    int *next = groups.start + 1; /* filling moves each from its arc's start to the next arc's */
    for (size_t k = 0; k < net->links.count; k++) {
        const link_ends ends = net->links.items[k];
        const int from = by_direction ? ends.a : min_int(ends.a, ends.b);
        arc_of[k] = ends.a == ends.b ? arcs : network_arc(graph, from, ends.a + ends.b - from);
        next[arc_of[k] + 1]++;
    }
    counts_to_starts(next, arcs);
    for (size_t k = 0; k < net->links.count; k++) {
        groups.items[next[arc_of[k]]++] = net->stated.items[k];
    }
    return groups;
}
