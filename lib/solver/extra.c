/* EXTRA (Shi, Ling, Wu and Yin): x' = Wx - a g(x) + c, and c += (Wx - x) / 2. */
#include <dcg/solver.h>

enum { X, C, WX, G, VECTORS };

static dcg_next update(dcg_agent *me);

static dcg_next share(dcg_agent *me) {
    dcg_record_x(me, dcg_vector(me, X));
    dcg_send(me, DCG_EVERYONE, dcg_vector(me, X), dcg_unknowns(me));
    return dcg_deliver(me, 0, update);
}

static dcg_next update(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const double a = dcg_setting_value(me, 0) / dcg_given(me, DCG_LIPSCHITZ);
    double *x = dcg_vector(me, X);
    double *c = dcg_vector(me, C);
    double *wx = dcg_vector(me, WX);
    double *g = dcg_vector(me, G);
    dcg_mix(me, x, n, wx);
    dcg_gradient(me, x, g);
    for (int k = 0; k < n; k++) {
        const double next = wx[k] - a * g[k] + c[k];
        c[k] += (wx[k] - x[k]) / 2;
        x[k] = next;
    }
    return share(me);
}

const dcg_solver solver_extra = {
    .name = "extra",
    .summary = "gradient descent with a correction that makes it exact",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_MIXING | DCG_NEEDS_LIPSCHITZ | DCG_SENDS_TO_ALL,
    .phases = {"mix"},
    .start = share,
    .settings = {{"step", 0.5, 1e-30, 1e30, "the step length times the Lipschitz constant"}},
    .kept_vectors = VECTORS,
    .sent_vectors = 1,
};
