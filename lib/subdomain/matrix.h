/* The agents' rows, laid out so that a product is vectorized across agents.
 *
 * A slice is SLICE consecutive rows with their entries interleaved, and padded to the longest
 * (sliced ELLPACK). Each row is still summed on its own: its own term, then its neighbours' by
 * ascending id. A slice that would be mostly padding keeps its rows one after another instead. */
#ifndef SUBDOMAIN_MATRIX_H
#define SUBDOMAIN_MATRIX_H

#include "subdomain/slices.h"
#include "subdomain/subdomain.h"

/* Where the entries are, which a matrix shares with its transpose. */
struct pattern {
    const int *start;   /* the subdomain's */
    int *slice_start;   /* by slice, and one more */
    bool *interleaved;  /* by slice */
    int *source;        /* by entry: an index into what was heard; for padding, that of a zero */
    int *band, *strays; /* as subdomain/slices.h has it */
    int slices;
};

struct matrix {
    const struct pattern *pattern;
    double *own;    /* by local index; NULL for mixing, which is v_i + sum of w_ij (v_j - v_i) */
    double *weight; /* by entry; NULL stands for -1 throughout */
};

/* `source` says by arc where its neighbour's value will be, and NULL stands for the local index.
 * There must be a zero at `zero`. The entries are in the same places for any sources. */
const struct pattern *pattern_new(const struct subdomain *subdomain, const int *source, int zero);

/* The entry of a row's neighbour k. */
static inline int pattern_entry(const struct pattern *pattern, int local, int k) {
    const unsigned slice = (unsigned)local / SLICE;
    return pattern->slice_start[slice] +
           (pattern->interleaved[slice]
                ? (int)((unsigned)local % SLICE) + k * SLICE
                : pattern->start[local] - pattern->start[slice * SLICE] + k);
}

static inline double matrix_weight(const struct matrix *matrix, int local, int k) {
    return matrix->weight ? matrix->weight[pattern_entry(matrix->pattern, local, k)] : -1;
}

/* Room for a matrix's weights, all zero. */
double *pattern_weights(const struct subdomain *subdomain, const struct pattern *pattern);

/* The planes that a matrix multiplies. They differ where links round what they carry. */
typedef struct {
    const double *own;   /* each agent's value as it holds it */
    const double *heard; /* and as its neighbours do */
} operand;

/* Row `first` goes to product[0]. */
void matrix_multiply(const struct matrix *matrix, operand v, int first, int end, double *product);

/* A matrix, and an operand for each lane. */
typedef struct {
    const struct matrix *matrix;
    operand v;                     /* of the first lane */
    size_t own_plane, heard_plane; /* from one lane's to the next */
    bool magnitudes;               /* of the entries stand in for them */
} product_rule;

void product_form(const product_rule *rule, int lane, int first, int end, double *product);

#endif
