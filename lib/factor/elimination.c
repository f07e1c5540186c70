/* Elimination with every pivot on the diagonal, in the order of AMD or of METIS: L D L' by
 * SuiteSparse's LDL, and L D U for a matrix of which only the pattern is symmetric. */
#include "engine/cutting.h"
#include "factor/factor.h"

#include <amd.h>
#include <ldl.h>
#include <limits.h>
#include <math.h>
#include <string.h>

/* L's elimination tree, and how many entries each of its columns has. */
typedef struct {
    int *parent, *count;
    int *flag, *place; /* LDL's own */
    double entries;
} structure;

/* `start` is of no use if the entries are too many for an int. */
static structure find_structure(const sparse *a, const int *order, int *start) {
    const int n = a->rows;
    structure l = {SCRATCH(int, n), SCRATCH(int, n), SCRATCH(int, n), SCRATCH(int, n), 0};
    ldl_symbolic(n, a->start, a->column, start, l.parent, l.count, l.flag, (int *)order, l.place);
    for (int j = 0; j < n; j++) {
        l.entries += l.count[j];
    }
    return l;
}

/* Keeps the order of nested dissection if it gives L fewer entries. */
static void try_dissection(const sparse *a, int *order, double *entries) {
    int *other = SCRATCH(int, a->rows);
    ENSURE_MEMORY(dissect_network(&(network){a->rows, a->start, a->column}, other));
    const double found = find_structure(a, other, SCRATCH(int, a->rows + 1)).entries;
    if (found < *entries) {
        memcpy(order, other, (size_t)a->rows * sizeof *order);
        *entries = found;
    }
}

/* METIS takes ten times as long as AMD, and wins only where there is much fill. */
void elimination_plan(factor *one, bool symmetric) {
    enum { MANY_ROWS = 4000, MUCH_FILL = 20 };
    const sparse *a = &one->matrix;
    double counts[AMD_INFO];
    ENSURE_MEMORY(amd_order(a->rows, a->start, a->column, one->order, NULL, counts) >= AMD_OK);
    double entries = counts[AMD_LNZ];
    const bool hopeless = entries > 4.0 * INT_MAX;
    const bool promising = a->rows >= MANY_ROWS && entries >= (double)MUCH_FILL * a->rows;
    if (promising && !hopeless) {
        try_dissection(a, one->order, &entries);
    }
    one->bytes = (12 * entries + 56.0 * a->rows) * (symmetric ? 1 : 20.0 / 12);
}

static bool eliminate_symmetric(triangles *self, const sparse *a, const structure *l) {
    double *work = SCRATCH(double, self->rows);
    int *pattern = SCRATCH(int, self->rows);
    bool positive =
        self->rows == ldl_numeric(self->rows, a->start, a->column, a->value, self->start, l->parent,
                                  l->count, self->row, self->lower, self->pivot, work, pattern,
                                  l->flag, (int *)self->order, l->place);
    for (int k = 0; positive && k < self->rows; k++) {
        const int i = self->order[k];
        positive = self->pivot[k] > least_pivot(self->rows) * sparse_entry(a, i, i);
    }
    return positive;
}

/* The columns that row k of L has, each before its parent, from pattern[the result] to the end. */
static int reach(const structure *l, const sparse *a, int i, int k, int *pattern) {
    int first = a->rows;
    l->flag[k] = k;
    for (int at = a->start[i]; at < a->start[i + 1]; at++) {
        int length = 0;
        for (int j = l->place[a->column[at]]; j < k && l->flag[j] != k; j = l->parent[j]) {
            l->flag[j] = k;
            pattern[length++] = j;
        }
        first -= length;
        memmove(pattern + first, pattern, (size_t)length * sizeof *pattern);
    }
    return first;
}

/* Row k of L and column k of U solve triangular systems in the part that is already factored. It
 * gives up where a pivot from off the diagonal would be much safer. */
static bool eliminate_both(triangles *self, const sparse *a, const structure *l) {
    enum { LARGEST_MULTIPLIER = 100, LARGEST_GROWTH = 10000 };
    const int n = self->rows;
    double *row = SCRATCH(double, n);
    double *column = SCRATCH(double, n);
    int *pattern = SCRATCH(int, n);
    bool safe = true;
    for (int k = 0; safe && k < n; k++) {
        const int i = self->order[k];
        for (int at = a->start[i]; at < a->start[i + 1]; at++) {
            const int j = l->place[a->column[at]];
            if (j < k) {
                row[j] = a->value[at];
                column[j] = sparse_entry(a, a->column[at], i);
            }
        }
        const double diagonal = self->pivot[k] = sparse_entry(a, i, i);
        double growth = 0;
        l->count[k] = 0;
        for (int next = reach(l, a, i, k, pattern); next < n; next++) {
            const int j = pattern[next];
            const int end = self->start[j] + l->count[j]++;
            const double left = row[j];
            const double above = column[j];
            row[j] = column[j] = 0;
            for (int at = self->start[j]; at < end; at++) {
                row[self->row[at]] -= self->upper[at] * left;
                column[self->row[at]] -= self->lower[at] * above;
            }
            self->row[end] = k;
            self->lower[end] = left / self->pivot[j];
            self->upper[end] = above / self->pivot[j];
            self->pivot[k] -= self->lower[end] * above;
            growth += fabs(self->lower[end] * above);
            safe &= fabs(self->lower[end] * self->upper[end]) <= LARGEST_MULTIPLIER;
        }
        safe &= growth <= LARGEST_GROWTH * fabs(diagonal) &&
                fabs(self->pivot[k]) > least_pivot(n) * (growth + fabs(diagonal));
    }
    return safe;
}

static void find_panels(triangles *self, const structure *l) {
    for (int j = 0; j < self->rows; j++) {
        if (j == 0 || l->parent[j - 1] != j || l->count[j - 1] != l->count[j] + 1) {
            self->panel[self->panels++] = j;
        }
    }
    self->panel[self->panels] = self->rows;
}

bool elimination_compute(factor *one, bool symmetric) {
    const sparse *a = &one->matrix;
    triangles *self = &one->triangles;
    *self = (triangles){.rows = a->rows,
                        .order = one->order,
                        .start = KEPT(int, a->rows + 1),
                        .panel = KEPT(int, a->rows + 1),
                        .pivot = KEPT(double, a->rows)};
    const structure l = find_structure(a, self->order, self->start);
    ENSURE_MEMORY(l.entries <= INT_MAX);
    self->row = KEPT(int, l.entries);
    self->lower = KEPT(double, l.entries);
    self->upper = symmetric ? self->lower : KEPT(double, l.entries);
    find_panels(self, &l);
    return symmetric ? eliminate_symmetric(self, a, &l) : eliminate_both(self, a, &l);
}
