/* Readers of users' files, in the formats of docs/files.md. A failure names the file and line, and
 * leaves the output zeroed. Whatever a reader skips or merges, it says in `file->remarks`. The
 * caller releases each array, network, matrix and table of names in an output. */
#ifndef IO_READ_H
#define IO_READ_H

#include "base/sparse.h"
#include "io/draft/ids.h"
#include "io/draft/measured.h"

typedef struct {
    const char *target; /* for the caller to set: a heading, a column's number from 1, or NULL */
    sparse matrix;
    int target_column;
    names *row_labels, *headings; /* one for each row or column; or NULL */
} labelled_matrix;

/* A table that opens like this is dense, whatever its numbers look like. */
#define DENSE_COMMENT "#dcgbench-dense\n"

/* Matrix Market in every real form, a dense table, or triplets. */
bool read_matrix(const source *file, labelled_matrix *into, dcg_error *error);

/* A right-hand side: Matrix Market, or rows of numbers, which are matched to the agents by any ids
 * that they have. *values has a row for each agent. */
bool read_rhs(const source *file, agent_ids agents, int *columns, double **values,
              dcg_error *error);

/* An agent's id for each of a matrix's rows, which it may list in any order by their ids. Sets
 * owner[row] to that agent. */
bool read_owners(const source *file, agent_ids agents, agent_ids rows, int *owner,
                 dcg_error *error);

/* The same where the file alone says which agents there are. They ascend if all are integers. */
bool read_blocks(const source *file, agent_ids rows, names **agents, int *owner, dcg_error *error);

/* Link weights are ignored if `weight` is NULL. Otherwise (*weight)[arc] is positive. Links go both
 * ways if `missing` is NULL. Otherwise each goes from its source to its target, and
 * (*missing)[arc] says which directions the file lacks. */
bool read_network(const source *file, network *graph, names **ids, double **weight, bool **missing,
                  dcg_error *error);

/* In an edge list, a comment that opens like this declares the next agent. The rest is its id. */
#define AGENT_COMMENT "#dcgbench-agent "

typedef struct {
    names *ids; /* in file order */
    int dimension;
    double *coordinates;    /* by id, then axis */
    const named_unit *unit; /* that the headings name, or NULL */
} position_set;

/* Rows of `id x y [z]`. Unless `need_ids`, rows may lack ids, and are then numbered from 1. */
bool read_positions(const source *file, bool need_ids, position_set *points, dcg_error *error);
void position_set_free(position_set *points);

/* Rows of `id id distance`, or a matrix. A pair's repeats are averaged, without failed readings and
 * spikes. */
bool read_ranges(const source *file, range_set *ranges, dcg_error *error);

/* Rows of `source target delivery`, where a missing direction equals the other; or a K7 trace. */
bool read_deliveries(const source *file, delivery_set *links, dcg_error *error);
void delivery_set_free(delivery_set *links);

typedef struct {
    int64_t round;
    link_ends ends; /* agents; `b` is -1 if the change is to `a` itself */
    int line;
    bool down;
} listed_change;

typedef struct {
    listed_change *items;
    size_t count, capacity;
} change_list;

/* Rows of `round source target state`, in file order. */
bool read_changes(const source *file, agent_ids agents, change_list *list, dcg_error *error);

/* Rows of `agent factor`. Sets factor[agent] for those that are listed. */
bool read_slowness(const source *file, agent_ids agents, int *factor, dcg_error *error);

#endif
