#include "factor/triangles.h"

#include "base/memory.h"
#include "base/vector.h"

/* y = inverse(L) y. In a panel, y's entries are gathered once, and each column is then dense. */
WIDEST static void solve_lower(const triangles *self, double *restrict y, double *restrict near) {
    for (const int *panel = self->panel; *panel < self->rows; panel++) {
        const int first = panel[0];
        const int *row = self->row + self->start[first];
        const double *restrict value = self->lower + self->start[first];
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

/* y = inverse(D U) y. */
WIDEST static void solve_upper(const triangles *self, double *restrict y, double *restrict near) {
    for (const int *panel = self->panel + self->panels; panel-- > self->panel;) {
        const int first = panel[0];
        const int width = panel[1] - first;
        const int *row = self->row + self->start[first];
        const int count = self->start[first + 1] - self->start[first];
        if (width == 1) {
            const double *value = self->upper + self->start[first];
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
            fetch_earlier(self->upper + self->start[i], count - j);
            near[j] = y[i] = y[i] / self->pivot[i] -
                             dot_product(self->upper + self->start[i], near + j + 1, count - j);
        }
    }
}

/* x is spare until the end, and holds the panels' entries. */
void triangles_solve(const triangles *self, const double *b, double *x, double *y) {
    for (int j = 0; j < self->rows; j++) {
        y[j] = b[self->order[j]];
    }
    solve_lower(self, y, x);
    solve_upper(self, y, x);
    for (int j = 0; j < self->rows; j++) {
        x[self->order[j]] = y[j];
    }
}
