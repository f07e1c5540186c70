/* Readers of users' files, in the formats of docs/files.md. They run in a task, which keeps what
 * they return. A refusal names the file and line. Whatever a reader skips or merges, it says in
 * `file->remarks`. */
#ifndef IO_READ_H
#define IO_READ_H

#include "base/sparse.h"
#include "io/draft/ids.h"
#include "io/draft/measured.h"

typedef struct {
    sparse matrix;
    int target_column;
    names *row_labels, *headings; /* one for each row or column; or NULL */
} labelled_matrix;

/* A table that opens like this is dense, whatever its numbers look like. */
#define DENSE_COMMENT "#dcgbench-dense\n"

/* Matrix Market in every real form, a dense table, or triplets. `target` is a heading, a column's
 * number from 1, or NULL. */
labelled_matrix read_matrix(source *file, const char *target);

/* A right-hand side: Matrix Market, or rows of numbers, which are matched to the agents by any ids
 * that they have. The result has a row for each agent. */
double *read_rhs(source *file, agent_ids agents, int *columns);

/* An agent's id for each of a matrix's rows, which it may list in any order by their ids. Sets
 * owner[row] to that agent. */
void read_owners(source *file, agent_ids agents, agent_ids rows, int *owner);

/* The same where the file alone says which agents there are. They ascend if all are integers. */
names *read_blocks(source *file, agent_ids rows, int *owner);

typedef struct {
    network graph;
    names *ids;
    double *weight; /* by arc, and positive; NULL unless `weighted` */
    bool *missing;  /* by arc: the directions that the file lacks; NULL unless `one_way` */
} named_network;

/* If `one_way`, each link goes only from its source to its target. */
named_network read_network(source *file, bool weighted, bool one_way);

/* In an edge list, a comment that opens like this declares the next agent. The rest is its id. */
#define AGENT_COMMENT "#dcgbench-agent "

typedef struct {
    names *ids; /* in file order */
    int dimension;
    double *coordinates;    /* by id, then axis */
    const named_unit *unit; /* that the headings name, or NULL */
} position_set;

/* Rows of `id x y [z]`. Unless `need_ids`, rows may lack ids, and are then numbered from 1. */
position_set read_positions(source *file, bool need_ids);

/* Rows of `id id distance`, or a matrix. A pair's repeats are averaged, without failed readings and
 * spikes. */
range_set read_ranges(source *file);

/* Rows of `source target delivery`, where a missing direction equals the other; or a K7 trace.
 * This result is scratch, for the caller to release together with the rest of the reading. */
delivery_set read_deliveries(source *file);

typedef struct {
    int64_t round;
    link_ends ends; /* agents; `b` is -1 if the change is to `a` itself */
    int line;
    bool down;
} listed_change;

typedef LIST_OF(listed_change) change_list;

/* Rows of `round source target state`, in file order. */
change_list read_changes(source *file, agent_ids agents);

/* Rows of `agent factor`. Sets factors[agent] for those that are listed. */
void read_slowness(source *file, agent_ids agents, int *factors);

#endif
