/* NIDS (Li, Shi and Yan), from x = p = -a g(0):
 *
 *     y = x - a g(x)      v = y + x - p      x = (v + Wv) / 2      p = y
 */
#include <dcg/solver.h>

enum { X, P, V, SCRATCH, VECTORS };

static double step_length(const dcg_agent *me) {
    return dcg_setting_value(me, 0) / dcg_given(me, DCG_LIPSCHITZ);
}

static dcg_next average(dcg_agent *me);

static dcg_next descend(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const double a = step_length(me);
    const double *x = dcg_vector(me, X);
    double *p = dcg_vector(me, P);
    double *v = dcg_vector(me, V);
    double *g = dcg_vector(me, SCRATCH);
    dcg_record_x(me, x);
    dcg_gradient(me, x, g);
    for (int k = 0; k < n; k++) {
        const double y = x[k] - a * g[k];
        v[k] = y + x[k] - p[k];
        p[k] = y;
    }
    dcg_send(me, DCG_EVERYONE, v, n);
    return dcg_deliver(me, 0, average);
}

static dcg_next average(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const double *v = dcg_vector(me, V);
    double *x = dcg_vector(me, X);
    double *wv = dcg_vector(me, SCRATCH);
    dcg_mix(me, v, n, wv);
    for (int k = 0; k < n; k++) {
        x[k] = (v[k] + wv[k]) / 2;
    }
    return descend(me);
}

static dcg_next start(dcg_agent *me) {
    double *x = dcg_vector(me, X);
    double *p = dcg_vector(me, P);
    dcg_gradient(me, x, p);
    for (int k = 0; k < dcg_unknowns(me); k++) {
        x[k] = p[k] = -step_length(me) * p[k];
    }
    return descend(me);
}

const dcg_solver solver_nids = {
    .name = "nids",
    .summary = "an exact gradient method whose step does not depend on the network",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_MIXING | DCG_NEEDS_LIPSCHITZ | DCG_SENDS_TO_ALL,
    .phases = {"mix"},
    .start = start,
    .settings = {{"step", 1, 1e-30, 1e30, "the step length times the Lipschitz constant"}},
    .kept_vectors = VECTORS,
    .sent_vectors = 1,
};
