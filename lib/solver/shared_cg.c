/* Conjugate gradients on M'Mx = M'b. Every agent holds all the vectors, and each product is the sum
 * of the agents' M_i'M_i d:
 *
 *     alpha = r'r / d'q      x += alpha d      r -= alpha q      d = r + beta d
 */
#include <dcg/solver.h>

enum { X, R, D, PART, VECTORS };
enum { RHS, PRODUCT };

static double dot(const double *u, const double *v, int n) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
        sum += u[k] * v[k];
    }
    return sum;
}

static dcg_next update(dcg_agent *me);

static dcg_next multiply(dcg_agent *me) {
    dcg_record_x(me, dcg_vector(me, X));
    dcg_gram_product(me, dcg_vector(me, D), dcg_vector(me, PART));
    return dcg_sum(me, DCG_UP_AND_DOWN, dcg_vector(me, PART), dcg_unknowns(me), PRODUCT, update);
}

static dcg_next update(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const double *q = dcg_summed(me);
    double *x = dcg_vector(me, X);
    double *r = dcg_vector(me, R);
    double *d = dcg_vector(me, D);
    const double rr = dot(r, r, n);
    const double curvature = dot(d, q, n);
    if (!(rr > 0 && curvature > 0)) {
        return multiply(me); /* rounding has left it no direction, and the observer will stop it */
    }
    const double alpha = rr / curvature;
    for (int k = 0; k < n; k++) {
        x[k] += alpha * d[k];
        r[k] -= alpha * q[k];
    }
    const double beta = dot(r, r, n) / rr;
    for (int k = 0; k < n; k++) {
        d[k] = r[k] + beta * d[k];
    }
    return multiply(me);
}

static dcg_next take_rhs(dcg_agent *me) {
    for (int k = 0; k < dcg_unknowns(me); k++) {
        dcg_vector(me, D)[k] = dcg_vector(me, R)[k] = -dcg_summed(me)[k];
    }
    return multiply(me);
}

/* The gradient at 0 is -M_i'b_i. */
static dcg_next start(dcg_agent *me) {
    dcg_gradient(me, dcg_vector(me, X), dcg_vector(me, PART));
    return dcg_sum(me, DCG_UP_AND_DOWN, dcg_vector(me, PART), dcg_unknowns(me), RHS, take_rhs);
}

static size_t sum_length(const dcg_shape *shape) {
    return (size_t)shape->unknowns;
}

const dcg_solver solver_shared_cg = {
    .name = "shared-cg",
    .summary = "conjugate gradient on shared unknowns, with one sum over the tree per iteration",
    .traits = DCG_FOR_SHARED | DCG_KRYLOV,
    .phases = {"right-hand side", "product"},
    .start = start,
    .kept_vectors = VECTORS,
    .sum_length = sum_length,
};
