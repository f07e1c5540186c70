/* What the root of `gather` does with the rows: serial conjugate gradients with a diagonal
 * preconditioner. It is a header so that gather.c alone still builds as a plugin. */
#ifndef SOLVER_GATHER_ROOT_H
#define SOLVER_GATHER_ROOT_H

#include <dcg/solver.h>

#include <stdlib.h>
#include <string.h>

/* A row travels as these words:
 *
 *     COUNT | 1 + COUNT unknowns | their coefficients | b
 *
 * The first unknown is the agent's own, or -1 if it has none. */
enum { COUNT, UNKNOWNS };

static size_t row_size(const dcg_agent *me, double count) {
    return UNKNOWNS + 2 * (1 + (size_t)count) + (size_t)dcg_columns(me);
}

typedef struct {
    double *unknown, *a, *b;
    size_t entries;
} row;

typedef struct {
    dcg_agent *me;
    row *rows, *end;
    size_t n;
    bool normal; /* A is M'M, since M is not square or not positive definite */
    double *ids, *b, *diagonal, *x, *r, *p, *q;
} central;

static central central_of(dcg_agent *me, double *words, const double *end) {
    size_t count = 0;
    for (const double *word = words; word < end; word += row_size(me, word[COUNT])) {
        count++;
    }
    central m = {.me = me, .rows = dcg_allocate(me, count * sizeof(row))};
    for (m.end = m.rows; words < end; words += row_size(me, words[COUNT])) {
        const size_t entries = 1 + (size_t)words[COUNT];
        double *unknown = words + UNKNOWNS;
        *m.end++ = (row){unknown, unknown + entries, unknown + 2 * entries, entries};
    }
    double **vectors[] = {&m.ids, &m.b, &m.diagonal, &m.x, &m.r, &m.p, &m.q};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++) {
        *vectors[k] = dcg_allocate(me, (count + 1) * sizeof(double));
    }
    return m;
}

static int compare_ids(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

/* Numbers the component's unknowns from 0. Where there is none, it puts n: each vector has a spare
 * entry there, which stays 0 in those that are multiplied. */
static void renumber(central *m) {
    for (const row *r = m->rows; r < m->end; r++) {
        m->ids[m->n] = r->unknown[0];
        m->n += r->unknown[0] >= 0;
    }
    qsort(m->ids, m->n, sizeof *m->ids, compare_ids);
    for (const row *r = m->rows; r < m->end; r++) {
        for (double *id = r->unknown; id < r->unknown + r->entries; id++) {
            const double *found = bsearch(id, m->ids, m->n, sizeof *id, compare_ids);
            *id = found ? (double)(found - m->ids) : (double)m->n;
        }
    }
}

static void clear(const central *m, double *v) {
    memset(v, 0, m->n * sizeof *v);
}

static double dot(const central *m, const double *u, const double *v) {
    double sum = 0;
    for (size_t i = 0; i < m->n; i++) {
        sum += u[i] * v[i];
    }
    return sum;
}

/* Adds a row's `value` to y: at its own unknown, or by way of M' on the normal equations. */
static void add_share(const central *m, const row *r, double value, double *y) {
    for (size_t k = 0; k < (m->normal ? r->entries : 1); k++) {
        y[(int)r->unknown[k]] += m->normal ? r->a[k] * value : value;
    }
}

/* y = Av */
static void apply(const central *m, const double *v, double *y) {
    clear(m, y);
    for (const row *r = m->rows; r < m->end; r++) {
        double sum = 0;
        for (size_t k = 0; k < r->entries; k++) {
            sum += r->a[k] * v[(int)r->unknown[k]];
        }
        add_share(m, r, sum, y);
    }
}

static void form_diagonal(const central *m) {
    clear(m, m->diagonal);
    for (const row *r = m->rows; r < m->end; r++) {
        for (size_t k = 0; k < (m->normal ? r->entries : 1); k++) {
            m->diagonal[(int)r->unknown[k]] += m->normal ? r->a[k] * r->a[k] : r->a[k];
        }
    }
}

/* r = b - Ax. Returns b'b. */
static double form_residual(const central *m, int column) {
    clear(m, m->b);
    for (const row *r = m->rows; r < m->end; r++) {
        add_share(m, r, r->b[column], m->b);
    }
    apply(m, m->x, m->r);
    for (size_t i = 0; i < m->n; i++) {
        m->r[i] = m->b[i] - m->r[i];
    }
    return dot(m, m->b, m->b);
}

/* Improves x until r is a tenth of what would pass the test against `bb`. False if it cannot. */
static bool descend(const central *m, double bb) {
    double rz = 0;
    form_diagonal(m);
    clear(m, m->p);
    for (size_t steps = 100 * m->n + 100; steps > 0; steps--) {
        const double last = rz;
        rz = 0;
        for (size_t i = 0; i < m->n; i++) {
            rz += m->r[i] * m->r[i] / m->diagonal[i];
        }
        for (size_t i = 0; i < m->n; i++) {
            m->p[i] = m->r[i] / m->diagonal[i] + (last > 0 ? rz / last : 0) * m->p[i];
        }
        apply(m, m->p, m->q);
        const double curvature = dot(m, m->p, m->q);
        if (!(curvature > 0 && rz > 0)) {
            return last > 0 && rz == 0;
        }
        for (size_t i = 0; i < m->n; i++) {
            m->x[i] += rz / curvature * m->p[i];
            m->r[i] -= rz / curvature * m->q[i];
        }
        const double rr = dot(m, m->r, m->r);
        if (dcg_judge(m->me, 100 * rr, bb) == DCG_CONVERGED || !(rr < 1e20 * bb)) {
            return rr < 1e20 * bb;
        }
    }
    return false;
}

/* Restarts from the true residual. A square system that defeats conjugate gradients takes a detour
 * by its normal equations, ever more strictly, since it is still judged by its own residual. */
static bool solve_column(central *m, int column) {
    enum { ATTEMPTS = 8 };
    const bool square = dcg_given(m->me, DCG_LEAST_SQUARES) == 0;
    bool detour = false;
    double strictness = 1;
    clear(m, m->x);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        m->normal = !square;
        double bb = form_residual(m, column);
        if (dcg_judge(m->me, dot(m, m->r, m->r), bb) == DCG_CONVERGED) {
            return true;
        }
        if (detour) {
            m->normal = true;
            strictness *= 1e-4;
            bb = strictness * form_residual(m, column);
        }
        if (!descend(m, bb) && !m->normal) {
            detour = true;
            clear(m, m->x);
        }
    }
    return false;
}

/* Puts each row's answer in place of its b. */
static bool solve_rows(central *m) {
    renumber(m);
    for (int column = 0; column < dcg_columns(m->me); column++) {
        if (!solve_column(m, column)) {
            return false;
        }
        for (const row *r = m->rows; r < m->end; r++) {
            r->b[column] = m->x[(int)r->unknown[0]];
        }
    }
    return true;
}

#endif
