/* P A P' = L D L', by SuiteSparse's LDL, in the order of AMD or of METIS. The solve is written
 * here, since it is most of an iteration's time. */
#include "base/memory.h"
#include "base/vector.h"
#include "engine/cutting.h"
#include "factor/method.h"

#include <amd.h>
#include <ldl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int rows;
    const int *order; /* the rows, as they are eliminated */
    int *start, *row; /* L by columns, without its diagonal */
    double *value, *pivot;

    /* A panel is a run of columns of which each has the pattern of the one before, less a row. */
    int panels, *panel; /* the first column of each, and one more */
    arena memory;
} cholesky;

static void release(void *state) {
    cholesky *self = state;
    arena_free(&self->memory);
    free(self);
}

/* L's elimination tree, and how many entries each of its columns has. */
typedef struct {
    int *parent, *count;
    int *flag, *place; /* LDL's own */
    double entries;
} structure;

/* Check `scratch` for failure. `start` is of no use if the entries are too many for an int. */
static structure find_structure(const sparse *a, const int *order, int *start, arena *scratch) {
    const int n = a->rows;
    structure l = {ARENA_NEW(scratch, int, n), ARENA_NEW(scratch, int, n),
                   ARENA_NEW(scratch, int, n), ARENA_NEW(scratch, int, n), 0};
    if (!scratch->failed) {
        ldl_symbolic(n, a->start, a->column, start, l.parent, l.count, l.flag, (int *)order,
                     l.place);
    }
    for (int j = 0; !scratch->failed && j < n; j++) {
        l.entries += l.count[j];
    }
    return l;
}

/* Keeps the order of nested dissection if it gives L fewer entries. */
static bool try_dissection(const sparse *a, int *order, double *entries) {
    arena scratch = {0};
    int *other = ARENA_NEW(&scratch, int, a->rows);
    int *start = ARENA_NEW(&scratch, int, a->rows + 1);
    bool ok = !scratch.failed && dissect_network(&(network){a->rows, a->start, a->column}, other);
    const double found = ok ? find_structure(a, other, start, &scratch).entries : 0;
    ok = ok && !scratch.failed;
    if (ok && found < *entries) {
        memcpy(order, other, (size_t)a->rows * sizeof *order);
        *entries = found;
    }
    arena_free(&scratch);
    return ok;
}

/* METIS takes ten times as long as AMD, and wins only where there is much fill. */
static bool plan(const sparse *a, int *order, double *bytes) {
    enum { MANY_ROWS = 4000, MUCH_FILL = 20 };
    double counts[AMD_INFO];
    if (amd_order(a->rows, a->start, a->column, order, NULL, counts) < AMD_OK) {
        return false;
    }
    double entries = counts[AMD_LNZ];
    const bool hopeless = entries > 4.0 * INT_MAX;
    const bool promising = a->rows >= MANY_ROWS && entries >= (double)MUCH_FILL * a->rows;
    const bool ok = hopeless || !promising || try_dissection(a, order, &entries);
    *bytes = 12 * entries + 56.0 * a->rows;
    return ok;
}

static bool pivots_are_positive(const cholesky *self, const sparse *matrix) {
    bool positive = true;
    for (int k = 0; positive && k < self->rows; k++) {
        const int i = self->order[k];
        positive = self->pivot[k] > least_pivot(self->rows) * sparse_entry(matrix, i, i);
    }
    return positive;
}

static void find_panels(cholesky *self, const structure *l) {
    for (int j = 0; j < self->rows; j++) {
        if (j == 0 || l->parent[j - 1] != j || l->count[j - 1] != l->count[j] + 1) {
            self->panel[self->panels++] = j;
        }
    }
    self->panel[self->panels] = self->rows;
}

static factor_status eliminate(cholesky *self, const sparse *a, arena *scratch) {
    const int n = self->rows;
    self->start = ARENA_NEW(&self->memory, int, n + 1);
    self->panel = ARENA_NEW(&self->memory, int, n + 1);
    self->pivot = ARENA_NEW(&self->memory, double, n);
    if (self->memory.failed) {
        return FACTOR_TOO_LARGE;
    }
    const structure l = find_structure(a, self->order, self->start, scratch);
    int *pattern = ARENA_NEW(scratch, int, n);
    double *work = ARENA_NEW(scratch, double, n);
    self->row = ARENA_NEW(&self->memory, int, l.entries);
    self->value = ARENA_NEW(&self->memory, double, l.entries);
    if (scratch->failed || self->memory.failed || l.entries > INT_MAX) {
        return FACTOR_TOO_LARGE;
    }
    find_panels(self, &l);
    const int done =
        ldl_numeric(n, a->start, a->column, a->value, self->start, l.parent, l.count, self->row,
                    self->value, self->pivot, work, pattern, l.flag, (int *)self->order, l.place);
    return done == n && pivots_are_positive(self, a) ? FACTOR_DONE : FACTOR_SINGULAR;
}

static factor_status compute(const sparse *matrix, const int *order, void **state) {
    cholesky *self = *state = NEW(cholesky, 1);
    if (!self) {
        return FACTOR_TOO_LARGE;
    }
    *self = (cholesky){.rows = matrix->rows, .order = order};
    arena scratch = {0};
    const factor_status status = eliminate(self, matrix, &scratch);
    arena_free(&scratch);
    return status;
}

/* In a fixed number of sums, so that it vectorizes with the same bits at any width. */
static inline double dot(const double *restrict u, const double *restrict v, int count) {
    enum { SUMS = 4 };
    double sums[SUMS] = {0};
    int k = 0;
    for (; k + SUMS <= count; k += SUMS) {
        for (int lane = 0; lane < SUMS; lane++) {
            sums[lane] += u[k + lane] * v[k + lane];
        }
    }
    for (; k < count; k++) {
        sums[0] += u[k] * v[k];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* y = inverse(L) y. In a panel, y's entries are gathered once, and each column is then dense. */
WIDEST static void solve_lower(const cholesky *self, double *restrict y, double *restrict near) {
    for (const int *panel = self->panel; *panel < self->rows; panel++) {
        const int first = panel[0];
        const int *row = self->row + self->start[first];
        const double *restrict value = self->value + self->start[first];
        const int count = self->start[first + 1] - self->start[first];
        if (panel[1] == first + 1) {
            const double known = y[first];
            for (int k = 0; k < count; k++) {
                y[row[k]] -= value[k] * known;
            }
            continue;
        }
        for (int k = 0; k < count; k++) {
            near[k] = y[row[k]];
        }
        int j = 0;
        for (; j + 1 < panel[1] - first; j += 2) { /* two columns in one pass, with the same bits */
            const double *restrict second = value + count - j;
            const double known = j ? near[j - 1] : y[first];
            const double next = near[j] -= value[0] * known;
            INDEPENDENT_ITERATIONS for (int k = j + 1; k < count; k++) {
                near[k] = near[k] - value[k - j] * known - second[k - j - 1] * next;
            }
            value += 2 * (count - j) - 1;
        }
        if (j < panel[1] - first) {
            const double known = near[j - 1];
            INDEPENDENT_ITERATIONS for (int k = j; k < count; k++) {
                near[k] -= value[k - j] * known;
            }
        }
        for (int k = 0; k < count; k++) {
            y[row[k]] = near[k];
        }
    }
}

/* The columns are taken from the last, but each is read forward, which no prefetcher follows. */
static inline void fetch_earlier(const double *column, int count) {
    enum { AHEAD = 512 };
    for (int k = 0; k < count; k += DOUBLES_PER_LINE) {
        __builtin_prefetch(column + k - AHEAD);
    }
}

/* y = inverse(D L') y. */
WIDEST static void solve_upper(const cholesky *self, double *restrict y, double *restrict near) {
    for (const int *panel = self->panel + self->panels; panel-- > self->panel;) {
        const int first = panel[0];
        const int width = panel[1] - first;
        const int *row = self->row + self->start[first];
        const int count = self->start[first + 1] - self->start[first];
        if (width == 1) {
            const double *value = self->value + self->start[first];
            fetch_earlier(value, count);
            double sum = y[first] / self->pivot[first];
            for (int k = count - 1; k >= 0; k--) { /* the newest entry last */
                sum -= value[k] * y[row[k]];
            }
            y[first] = sum;
            continue;
        }
        for (int k = width - 1; k < count; k++) {
            near[k + 1] = y[row[k]];
        }
        for (int j = width - 1; j >= 0; j--) {
            const int i = first + j;
            fetch_earlier(self->value + self->start[i], count - j);
            near[j] = y[i] =
                y[i] / self->pivot[i] - dot(self->value + self->start[i], near + j + 1, count - j);
        }
    }
}

/* x is spare until the end, and holds the panels' entries. */
static void solve(void *state, const double *b, double *x, double *y) {
    const cholesky *self = state;
    for (int j = 0; j < self->rows; j++) {
        y[j] = b[self->order[j]];
    }
    solve_lower(self, y, x);
    solve_upper(self, y, x);
    for (int j = 0; j < self->rows; j++) {
        x[self->order[j]] = y[j];
    }
}

const factor_method method_cholesky = {plan, compute, solve, release};
