/* A network as a file states it, before its agents are put in order and its links merged. */
#ifndef IO_DRAFT_NETWORK_H
#define IO_DRAFT_NETWORK_H

#include "io/draft/entries.h"
#include "io/text/decimal.h"
#include "network/network.h"

/* How often a format is expected to list a link. */
typedef enum { ONCE, FROM_EITHER_END, FROM_BOTH_ENDS, ONCE_A_SAMPLE } link_listing;

typedef struct {
    const source *file;
    double **weight; /* where the weights will go; NULL if they are to be ignored */
    bool **missing;  /* likewise, for the arcs that no link takes; NULL if links go both ways */
    names *ids;      /* in order of first mention */
    link_list links;

    /* For a parser to set. */
    bool declares_nodes; /* every agent must be declared */
    bool directed, ignored_weights;
    link_listing listing;

    decimal_marks marks;
    struct mention *mentions;
    struct stated_weight *stated; /* by link */
    size_t mention_capacity, stated_capacity;
    int declared;
} draft;

/* Whether or not this succeeds, draft_free may follow. */
bool draft_start(draft *net, const source *file, double **weight, dcg_error *error);
void draft_free(draft *net);

/* Sets *index to the agent's place in net->ids, adding it if it is new. */
bool draft_mention(draft *net, int line, const char *id, int *index, dcg_error *error);

/* Mentions `count` agents, numbered from `first`. */
bool draft_number(draft *net, int line, int first, int count, dcg_error *error);

/* Fails if the id is already declared. Links may come before the nodes that they join. */
bool draft_declare(draft *net, int line, const char *id, dcg_error *error);

/* A link by its ids, or by their places. `weight` is as the file spells it, and NULL or "" if there
 * is none. Where weights are wanted, it must be a positive number. */
bool draft_link(draft *net, int line, const char *a, const char *b, const char *weight,
                dcg_error *error);
bool draft_join(draft *net, int line, link_ends ends, const char *weight, dcg_error *error);

/* A link for each entry of a square matrix. Its rows are the agents declared so far, if any, or are
 * numbered from 1. */
bool draft_from_matrix(draft *net, const listed_matrix *list, dcg_error *error);

/* Builds the network, its ids and any weights, and renumbers net->links to match. Remarks on
 * whatever it merges or drops. On failure it leaves nothing in them to release. */
bool draft_finish(draft *net, network *graph, names **ids, dcg_error *error);

/* After draft_finish, the places of the links in the order of their arcs, without self-loops. Those
 * of arc k are items[start[k]] to items[start[k + 1] - 1], in file order. Unless `by_direction`, a
 * link counts for the arc from its lower agent. Both arrays are for free(), even on failure. */
typedef struct {
    int *start, *items;
} arc_groups;

bool draft_group(const draft *net, const network *graph, bool by_direction, arc_groups *groups,
                 dcg_error *error);

#endif
