/* Gradient tracking (Nedic, Olshevsky and Shi; Qu and Li), from y = g(0):
 *
 *     x' = Wx - a y      y = Wy + g(x') - g(x)
 */
#include <dcg/solver.h>

#include <string.h>

/* x and y lie together, and travel and mix as one. */
enum { X, Y, WX, WY, G, VECTORS };

static dcg_next update(dcg_agent *me);

static dcg_next share(dcg_agent *me) {
    dcg_record_x(me, dcg_vector(me, X));
    dcg_send(me, DCG_EVERYONE, dcg_vector(me, X), 2 * dcg_unknowns(me));
    return dcg_deliver(me, 0, update);
}

static dcg_next update(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const double a = dcg_setting_value(me, 0) / dcg_given(me, DCG_LIPSCHITZ);
    double *x = dcg_vector(me, X);
    double *y = dcg_vector(me, Y);
    double *wx = dcg_vector(me, WX);
    const double *wy = dcg_vector(me, WY);
    double *g = dcg_vector(me, G);
    dcg_mix(me, x, 2 * n, wx);
    for (int k = 0; k < n; k++) {
        x[k] = wx[k] - a * y[k];
        y[k] = wy[k] - g[k];
    }
    dcg_gradient(me, x, g);
    for (int k = 0; k < n; k++) {
        y[k] += g[k];
    }
    return share(me);
}

static dcg_next start(dcg_agent *me) {
    dcg_gradient(me, dcg_vector(me, X), dcg_vector(me, G));
    memcpy(dcg_vector(me, Y), dcg_vector(me, G), (size_t)dcg_unknowns(me) * sizeof(double));
    return share(me);
}

const dcg_solver solver_gradient_tracking = {
    .name = "gradient-tracking",
    .summary = "gradient descent along a running estimate of the mean gradient",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_MIXING | DCG_NEEDS_LIPSCHITZ | DCG_SENDS_TO_ALL |
              DCG_TOLERATES_STALE,
    .phases = {"mix"},
    .start = start,
    .settings = {{"step", 0.1, 1e-30, 1e30, "the step length times the Lipschitz constant"}},
    .kept_vectors = VECTORS,
    .sent_vectors = 2,
};
