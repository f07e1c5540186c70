/* Readers of users' files, in the formats of docs/files.md, which they tell apart by content. Any
 * file may be gzipped or in any common encoding. A failure names the file and line, and leaves the
 * output zeroed. Whatever a reader skips, merges or guesses, it says in `file->remarks`. */
#ifndef IO_READ_H
#define IO_READ_H

#include "io/draft/deliveries.h"
#include "io/draft/ids.h"
#include "io/draft/readings.h"

/* Matrix Market in every real form, a dense table, or triplets. *row_labels has each label once,
 * in order. It is NULL if the rows have none. */
bool read_matrix(const source *file, sparse *matrix, names **row_labels, dcg_error *error);

/* A right-hand side: Matrix Market, or rows of numbers, which are matched to the agents by any ids
 * that they have. *values has a row for each agent, for free() to release. */
bool read_rhs(const source *file, agent_ids agents, int *columns, double **values,
              dcg_error *error);

/* An agent's id for each of a matrix's rows. Sets owner[row] to that agent. */
bool read_owners(const source *file, agent_ids agents, int rows, int *owner, dcg_error *error);

/* The same where the file alone says which agents there are. `rows` has the ids by which it may
 * list the rows in any order. *agents is for names_free, ascending if all its ids are whole
 * numbers. */
bool read_blocks(const source *file, agent_ids rows, names **agents, int *owner, dcg_error *error);

/* Link weights are ignored if `weight` is NULL. Otherwise (*weight)[arc] is positive, and for
 * free() to release. Links go both ways if `missing` is NULL. Otherwise each goes from its source
 * to its target, and (*missing)[arc], also for free(), says which directions the file lacks. */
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

typedef struct {
    int64_t round;
    link_ends ends; /* agents; `b` is -1 if the change is to `a` itself */
    int line;
    bool down;
} listed_change;

/* Release `items` with free(). */
typedef struct {
    listed_change *items;
    size_t count, capacity;
} change_list;

/* Rows of `round source target state`, in file order. */
bool read_changes(const source *file, agent_ids agents, change_list *list, dcg_error *error);

#endif
