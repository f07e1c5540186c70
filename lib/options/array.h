/* An input that a program gives from memory. It never changes, so copies of the options share it.
 */
#ifndef OPTIONS_ARRAY_H
#define OPTIONS_ARRAY_H

#include "base/hash.h"
#include "base/sparse.h"

#include <stdatomic.h>

typedef struct {
    owned *memory;
    sparse matrix;
    hash_text hash;
    atomic_int users;
} input_array;

/* The caller's own arrays, as in dcg_options_set_sparse. */
typedef struct {
    const char *name;
    int rows, columns;
    bool dense; /* which has only `value` */
    const int *start, *column;
    const double *value;
} given_array;

/* A checked copy, with one user. */
input_array *array_new(const given_array *given, dcg_error *error);

/* Both accept NULL. */
input_array *array_share(input_array *array);
void array_release(input_array *array);

#endif
