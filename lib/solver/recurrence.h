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
    double gamma, curvature; /* of the last step */
} cg_memory;

typedef struct {
    enum { CG_STEP, CG_RESTART, CG_BREAKDOWN } advice;
    double alpha, beta;
} cg_lengths;

static inline cg_lengths cg_advance(cg_memory *last, double gamma, double delta, double rr,
                                    double bb) {
    const bool first = last->gamma == 0;
    const double beta = first ? 0 : gamma / last->gamma;
    const double curvature = delta - beta * beta * last->curvature; /* p'Ap */
    if (curvature > 0 && gamma > 0) {
        *last = (cg_memory){gamma, curvature};
        return (cg_lengths){CG_STEP, gamma / curvature, beta};
    }
    /* The formula cancels, and assumes an orthogonality that a tiny residual has lost. Only a
     * clearly negative value, well before that, shows an indefinite matrix. */
    const bool rounding = !first && (curvature >= -1e-4 * delta || rr < 1e-16 * bb);
    return (cg_lengths){.advice = rounding ? CG_RESTART : CG_BREAKDOWN};
}

#endif
