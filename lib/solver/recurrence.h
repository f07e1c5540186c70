/* The scalar recurrences that more than one solver uses. */
#ifndef SOLVER_RECURRENCE_H
#define SOLVER_RECURRENCE_H

#include <stdbool.h>

/* Chebyshev's iteration for eigenvalues in [low, high]. */
typedef struct {
    double centre, half_width;
    double weight; /* of the last residual; 0 before the first */
    double move;
} chebyshev;

static inline chebyshev chebyshev_on(double low, double high) {
    return (chebyshev){.centre = (high + low) / 2, .half_width = (high - low) / 2};
}

/* The next change of x, given the preconditioned residual z. Never divides by the width, which is
 * zero for a multiple of the identity. */
static inline double chebyshev_move(chebyshev *c, double z) {
    const double spread = c->half_width * c->half_width;
    if (c->weight == 0) {
        c->weight = 2 / c->centre;
        c->move = z / c->centre;
    } else {
        c->weight = 1 / (c->centre - spread * c->weight / 4);
        c->move = (c->centre * c->weight - 1) * c->move + c->weight * z;
    }
    return c->move;
}

/* Chronopoulos and Gear's step lengths, which need only gamma = r'u and delta = u'Au for the
 * preconditioned residual u, and so only one reduction. Zero it to start, or to start again. */
typedef struct {
    double alpha, beta, gamma;
} cg_lengths;

typedef enum { CG_STEP, CG_RESTART, CG_BREAKDOWN } cg_outlook;

static inline cg_outlook cg_advance(cg_lengths *c, double gamma, double delta) {
    const bool first = c->gamma == 0;
    const double beta = first ? 0 : gamma / c->gamma;
    const double curvature = first ? delta : delta - beta * gamma / c->alpha; /* d'Ad */
    if (curvature > 0 && gamma > 0) {
        *c = (cg_lengths){.alpha = gamma / curvature, .beta = beta, .gamma = gamma};
        return CG_STEP;
    }
    /* A curvature that is only just negative is cancellation, not an indefinite matrix. */
    return !first && curvature > -1e-4 * delta ? CG_RESTART : CG_BREAKDOWN;
}

#endif
