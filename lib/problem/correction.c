/* Conjugate gradients with a diagonal preconditioner, which takes away the differences of scale
 * behind which an error hides from the residual. Where A is not positive definite they minimize
 * |W(r - Ae)| instead (CGLS), with W scaling the rows of a square system. */
#include "problem/correction.h"

#include "base/memory.h"
#include "base/task.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const double ROUNDING = 8 * DBL_EPSILON;

typedef struct {
    const equations *system;
    int n;
    bool least_squares;
    bool has_ended;         /* at the least residual, and not at a limit */
    double *row_weight;     /* W squared */
    double *diagonal;       /* of A, or of A'WWA */
    double *first_residual; /* in units of x's largest entry, as e is */
    double *e, *r, *p, *ap; /* the correction, its residual, the direction and its product */
    double *weighted, *downhill;
} search;

static double dot(const double *a, const double *b, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

static double weighted_square(const double *v, const double *weight, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
        sum += weight[i] * v[i] * v[i];
    }
    return sum;
}

static double largest(const double *v, int n) {
    double most = 0;
    for (int i = 0; i < n; i++) {
        most = fabs(v[i]) > most ? fabs(v[i]) : most;
    }
    return most;
}

static void scale_for_least_squares(search *s) {
    const equations *system = s->system;
    const network *graph = &system->graph;
    s->least_squares = true;
    memset(s->diagonal, 0, (size_t)s->n * sizeof *s->diagonal);
    for (int i = 0; i < s->n; i++) {
        /* Weights would change what a true least-squares problem minimizes. */
        const double size = system->normal ? 0 : equations_row_size(system, i);
        const double w = s->row_weight[i] = size > 0 ? 1 / size / size : 1;
        s->diagonal[i] += w * system->diagonal[i] * system->diagonal[i];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const double a = equations_weight(system, arc);
            s->diagonal[graph->neighbour[arc]] += w * a * a;
        }
    }
}

/* Sets `downhill` to the preconditioned direction of steepest descent, and returns its square in
 * the preconditioner's norm. */
static double find_descent(search *s) {
    const double *gradient = s->r;
    if (s->least_squares) {
        for (int i = 0; i < s->n; i++) {
            s->weighted[i] = s->row_weight[i] * s->r[i];
        }
        equations_apply_columns(s->system, s->weighted, s->downhill);
        gradient = s->downhill;
    }
    for (int i = 0; i < s->n; i++) {
        s->downhill[i] = s->diagonal[i] > 0 ? gradient[i] / s->diagonal[i] : 0;
    }
    return weighted_square(s->downhill, s->diagonal, s->n);
}

/* Whether what is left of the gradient is no more than the rounding of its terms. */
static bool is_at_rounding(const search *s, double slope, double e_size) {
    if (s->least_squares) {
        return slope <= ROUNDING * ROUNDING * dot(s->weighted, s->r, s->n) ||
               largest(s->downhill, s->n) <= ROUNDING * ROUNDING;
    }
    return largest(s->downhill, s->n) <= ROUNDING * fmax(1, e_size);
}

/* Sets *change to the largest entry of e. False if A turns out to be indefinite. */
static bool descend(search *s, int64_t steps, double *change) {
    const size_t bytes = (size_t)s->n * sizeof(double);
    memset(s->e, 0, bytes);
    memset(s->p, 0, bytes);
    memcpy(s->r, s->first_residual, bytes);
    double previous = INFINITY;
    double least = INFINITY;
    for (int64_t step = 0;; step++) {
        const double slope = find_descent(s);
        const double e_size = largest(s->e, s->n);
        /* On a singular system e ends by running off along the null space, and the residual rises
         * as it does. Such an e is no error of x's. Least squares always has a solution. */
        least = fmin(least, slope);
        *change = s->least_squares || slope <= 100 * least ? e_size : *change;
        s->has_ended = is_at_rounding(s, slope, e_size);
        if (step == steps || s->has_ended) {
            return true;
        }
        for (int i = 0; i < s->n; i++) {
            s->p[i] = s->downhill[i] + slope / previous * s->p[i];
        }
        equations_apply_rows(s->system, s->p, s->ap);
        const double curvature =
            s->least_squares ? weighted_square(s->ap, s->row_weight, s->n) : dot(s->p, s->ap, s->n);
        const double flat = (s->least_squares ? 1e4 * ROUNDING * ROUNDING : ROUNDING) *
                            weighted_square(s->p, s->diagonal, s->n);
        if (!(curvature > flat)) {
            s->has_ended = true;
            return !(curvature < -1e3 * flat);
        }
        for (int i = 0; i < s->n; i++) {
            s->e[i] += slope / curvature * s->p[i];
            s->r[i] -= slope / curvature * s->ap[i];
        }
        previous = slope;
    }
}

static bool may_be_positive_definite(const equations *system) {
    bool may = !system->normal && equations_are_symmetric(system);
    for (int i = 0; may && i < system->graph.agents; i++) {
        may = system->diagonal[i] > 0 || equations_row_size(system, i) == 0;
    }
    return may;
}

static search search_new(const equations *system) {
    search s = {.system = system, .n = system->graph.agents};
    double **vectors[] = {&s.row_weight, &s.diagonal, &s.first_residual, &s.e,       &s.r,
                          &s.p,          &s.ap,       &s.weighted,       &s.downhill};
    for (int k = 0; k < COUNT_OF(vectors); k++) {
        *vectors[k] = SCRATCH(double, s.n);
    }
    return s;
}

correction correction_find(const equations *system, const double *x, int column,
                           int64_t max_steps) {
    const owned *mark = scratch_mark();
    search s = search_new(system);
    for (int i = 0; i < s.n; i++) {
        s.p[i] = equations_unknown(system, i) < 0 ? 0 : x[i * system->columns + column];
    }
    const double x_size = largest(s.p, s.n);
    const double unit = x_size > 0 ? x_size : 1;
    equations_apply_rows(system, s.p, s.ap);
    for (int i = 0; i < s.n; i++) {
        s.first_residual[i] = (system->rhs[i * system->columns + column] - s.ap[i]) / unit;
        s.diagonal[i] = system->diagonal[i];
    }
    double change = 0;
    if (!may_be_positive_definite(system) || !descend(&s, max_steps, &change)) {
        scale_for_least_squares(&s);
        descend(&s, max_steps, &change);
    }
    scratch_release(mark);
    return (correction){change * unit, x_size};
}

double correction_leftover(const equations *system, int column, int64_t max_steps) {
    const owned *mark = scratch_mark();
    search s = search_new(system);
    for (int i = 0; i < s.n; i++) {
        s.first_residual[i] = system->rhs[i * system->columns + column];
    }
    scale_for_least_squares(&s);
    descend(&s, max_steps, &(double){0});
    const double left = sqrt(weighted_square(s.r, s.row_weight, s.n) /
                             weighted_square(s.first_residual, s.row_weight, s.n));
    scratch_release(mark);
    return s.has_ended ? left : (double)NAN;
}
