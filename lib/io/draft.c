#include "io/draft.h"

#include "base/memory.h"
#include "io/ids.h"
#include "io/report.h"

#include <stdlib.h>

enum { UNDECLARED = -1 };

struct mention {
    int line; /* of the declaration, or else of the first link */
    int rank; /* among the declarations */
};

bool draft_start(draft *net, const source *file, dcg_error *error) {
    *net = (draft){.file = file, .ids = names_new()};
    return net->ids || OUT_OF_MEMORY(error);
}

void draft_free(draft *net) {
    names_free(net->ids);
    free(net->links.items);
    free(net->mentions);
    *net = (draft){0};
}

static bool mention(draft *net, int line, const char *id, int *index, dcg_error *error) {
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

bool draft_declare(draft *net, int line, const char *id, dcg_error *error) {
    int index = 0;
    if (!mention(net, line, id, &index, error)) {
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

bool draft_link(draft *net, int line, const char *a, const char *b, dcg_error *error) {
    link_ends ends = {0};
    return mention(net, line, a, &ends.a, error) && mention(net, line, b, &ends.b, error) &&
           (link_list_add(&net->links, ends.a, ends.b, error) ||
            PASS_ON_AT(net->file, line, error));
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

static bool copy_by_rank(const names *ids, const int *rank, names *ranked, dcg_error *error) {
    const int count = names_count(ids);
    int *order = NEW(int, count);
    if (!order) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        order[rank[i]] = i;
    }
    bool ok = true;
    for (int k = 0, index = 0; ok && k < count; k++) {
        ok = names_add(ranked, names_at(ids, order[k]), &index, error);
    }
    free(order);
    return ok;
}

static bool put_in_order(draft *net, names *ranked, dcg_error *error) {
    int *rank = NEW(int, names_count(net->ids));
    if (!rank) {
        return OUT_OF_MEMORY(error);
    }
    const bool ok = (net->declares_nodes ? rank_as_declared(net, rank, error)
                                         : ids_rank(net->ids, net->file, rank, error)) &&
                    copy_by_rank(net->ids, rank, ranked, error);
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
    const size_t repeats = net->links.count - loops - (size_t)network_arcs(graph) / 2;
    if (repeats > 0) {
        remark_at(net->file, 0, "merged %zu repeated link%s", repeats, plural(repeats));
    }
    if (loops > 0) {
        remark_at(net->file, 0, "dropped %zu self-loop%s", loops, plural(loops));
    }
    if (net->directed) {
        remark_at(net->file, 0, "the graph is directed; each edge is read as a link both ways");
    }
    if (net->weighted) {
        remark_at(net->file, 0, "link weights are ignored");
    }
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
        !network_from_links(graph, agents, &net->links, error)) {
        names_free(ranked);
        return false;
    }
    *ids = ranked;
    remark_on_losses(net, graph);
    return true;
}
