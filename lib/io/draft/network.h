/* A network as a file states it, before its agents are put in order and its links merged.
 * All of it is scratch. */
#ifndef IO_DRAFT_NETWORK_H
#define IO_DRAFT_NETWORK_H

#include "io/draft/entries.h"
#include "io/draft/ids.h"
#include "network/network.h"

/* How often a format is expected to list a link. */
typedef enum { ONCE, FROM_EITHER_END, FROM_BOTH_ENDS, ONCE_A_SAMPLE } link_listing;

/* What a file says of a link besides its ends. */
typedef struct {
    double value; /* a weight, a distance or a delivery ratio; NaN if there is none */
    int line;
    short channel;  /* of a trace, from 1; or 0 for all */
    bool both_ways; /* even where other links go one way */
} statement;

typedef struct {
    source *file;
    names *ids;             /* in order of first mention, until draft_finish */
    bool weighted, one_way; /* as the user asks */
    link_list links;
    LIST_OF(statement) stated; /* by link */

    /* For a parser to set. */
    bool declares_nodes; /* every agent must be declared */
    bool directed, ignored_weights;
    link_listing listing;

    LIST_OF(struct mention) mentions; /* by id */
    int declared;
    network graph;
    bool *missing; /* by arc, if links go one way */
} draft;

draft draft_new(source *file);

/* The agent's place in net->ids, to which it is added if it is new. */
int draft_mention(draft *net, int line, const char *id);

/* Mentions `count` agents, numbered from `first`. */
void draft_number(draft *net, int line, int first, int count);

/* Refuses an id that is already declared. Links may come before the nodes that they join. */
void draft_declare(draft *net, int line, const char *id);

/* A link by its ids, or by their places. The result is valid until the next link. */
statement *draft_link(draft *net, int line, const char *a, const char *b, double value);
statement *draft_join(draft *net, int line, link_ends ends, double value);

/* The value of a weight as the file spells it; NaN if `text` is empty or weights are not wanted. */
double draft_weight(draft *net, int line, const char *text);

/* A link for each entry of a square matrix. Its rows are the agents declared so far, if any, or are
 * numbered from 1. */
void draft_from_matrix(draft *net, const listed_matrix *list);

/* Builds net->graph, puts net->ids in the order of its agents, and renumbers net->links to match.
 * Remarks on whatever it merges or drops. */
void draft_finish(draft *net);

/* After that, each arc's weight. Refuses one that is missing, not positive or contradicted. */
double *draft_weights(const draft *net);

/* Or the statements in the order of their arcs, without self-loops. Those of arc k are
 * items[start[k]] to items[start[k + 1] - 1], in file order. Unless `by_direction`, a link counts
 * for the arc from its lower agent. */
typedef struct {
    int *start;
    statement *items;
} arc_groups;

arc_groups draft_group(const draft *net, bool by_direction);

#endif
