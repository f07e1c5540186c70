/* A network as a file states it, before its agents are put in order and its links merged. */
#ifndef IO_DRAFT_H
#define IO_DRAFT_H

#include "io/read.h"

typedef struct {
    const source *file;
    names *ids; /* in order of first mention */
    link_list links;
    bool declares_nodes;     /* set by formats in which every agent must be declared */
    bool directed, weighted; /* set by a parser that met either, for a remark */
    struct mention *mentions;
    size_t mention_capacity;
    int declared;
} draft;

/* Whether or not this succeeds, draft_free may follow. */
bool draft_start(draft *net, const source *file, dcg_error *error);
void draft_free(draft *net);

/* Fails if the id is already declared. Links may come before the nodes that they join. */
bool draft_declare(draft *net, int line, const char *id, dcg_error *error);
bool draft_link(draft *net, int line, const char *a, const char *b, dcg_error *error);

/* Builds the network and its ids, and renumbers net->links to match. Remarks on whatever it merges
 * or drops. On failure it leaves nothing in `graph` or `ids` to release. */
bool draft_finish(draft *net, network *graph, names **ids, dcg_error *error);

#endif
