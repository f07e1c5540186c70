/* Readers of users' files. All go through one text layer (io/text.h), so any of them may be
 * gzipped or in any common encoding. A failure names the file and line, and leaves the output
 * zeroed. Whatever a reader skips or merges, it says in `remarks`. */
#ifndef IO_READ_H
#define IO_READ_H

#include "base/names.h"
#include "base/notes.h"
#include "base/sparse.h"
#include "network/network.h"

#include <stdint.h>

/* A file to read. The reader sets `hash` from the decoded text, so that a change of line endings,
 * encoding or compression is not a change of content. */
typedef struct {
    const char *path;
    notes *remarks;
    uint64_t hash;
} source;

/* Matrix Market, in every real form. */
bool read_matrix(source *file, sparse *matrix, dcg_error *error);

/* A right-hand side: Matrix Market, or plain rows of numbers. *values is row-major, for free() to
 * release. Fails unless there are `rows` rows and at most MAX_COLUMNS columns. */
bool read_columns(source *file, int rows, int *columns, double **values, dcg_error *error);

/* An edge list, GraphML or GML, told apart by content. Agents come as declared in GraphML and GML;
 * in an edge list they ascend if all ids are integers, and otherwise come as they first appear. */
bool read_network(source *file, network *graph, names **ids, dcg_error *error);

/* Rows of `id x y [z]`, in file order. *coordinates is row-major, for free() to release. */
bool read_positions(source *file, names **ids, int *dimension, double **coordinates,
                    dcg_error *error);

/* Rows of `id id distance`. Agents are ordered as in an edge list, and (*distance)[arc] belongs to
 * each arc of `graph`. Repeated measurements of a pair are averaged. */
bool read_ranges(source *file, network *graph, names **ids, double **distance, dcg_error *error);

#endif
