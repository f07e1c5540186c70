/* Relaxed ADMM (Bastianello, Carli, Schenato and Todescato), which minimizes |Mx - b|. Agent i has
 * degree d, and keeps a whole vector z_j for each neighbour:
 *
 *     z_j = (1 - alpha) z_j + alpha q_ji             when q_ji arrives
 *     (M_i'M_i + rho d I) v = M_i'b_i + sum_j z_j
 *     q_ij = 2 rho v - z_j
 *
 * When a link goes for good, the agent drops that z_j and lowers d.
 */
#include <dcg/solver.h>

#include <string.h>

enum { DUALS };
enum { RHO, ALPHA };

/* The state is these whole vectors, and then a z for each neighbour. With shared unknowns, M_i'b_i
 * and the matrix's factor follow, and then which neighbours have been dropped. */
enum { V, Q, Z };

static void relax_duals(dcg_agent *me, double *z, int n) {
    const double alpha = dcg_setting_value(me, ALPHA);
    for (int j = 0; j < dcg_degree(me); j++, z += n) {
        const dcg_message q = dcg_received(me, j);
        for (int at = 0; q.fresh && at < n; at++) {
            z[at] = (1 - alpha) * z[at] + alpha * q.values[at];
        }
    }
}

/* With one row a, and m = sum_j z_j / (rho d), that is v = m + a (b - a'm) / (rho d + |a|^2). */
static void minimize_row(dcg_agent *me, double *v, const double *z, int n) {
    const int degree = dcg_degree(me);
    const double weight = dcg_setting_value(me, RHO) * degree;
    for (int at = 0; at < n; at++) {
        v[at] = 0;
    }
    for (int j = 0; j < degree; j++, z += n) {
        for (int at = 0; at < n; at++) {
            v[at] += z[at] / weight;
        }
    }
    /* Entry `degree` of the row is the agent's own. */
    double aa = 0;
    double am = 0;
    for (int k = 0; k <= degree; k++) {
        const int unknown = dcg_unknown(me, k < degree ? k : DCG_SELF);
        const double a = k < degree ? dcg_coefficient(me, k) : dcg_diagonal(me);
        aa += a * a;
        am += unknown < 0 ? 0 : a * v[unknown];
    }
    for (int k = 0; k <= degree && aa > 0; k++) {
        const int unknown = dcg_unknown(me, k < degree ? k : DCG_SELF);
        const double a = k < degree ? dcg_coefficient(me, k) : dcg_diagonal(me);
        if (unknown >= 0) {
            v[unknown] += a * (dcg_rhs(me) - am) / (weight + aa);
        }
    }
}

static double *moment_of(dcg_agent *me) {
    return (double *)dcg_state(me) + (Z + (size_t)dcg_degree(me)) * (size_t)dcg_unknowns(me);
}

static bool *dropped_of(dcg_agent *me) {
    return (bool *)(moment_of(me) + dcg_unknowns(me) +
                    DCG_PACKED((int)dcg_given(me, DCG_GRAM_ORDER)));
}

/* Returns the new degree, or -1 if it has not changed. */
static int drop_lost_links(dcg_agent *me) {
    bool *dropped = dropped_of(me);
    bool changed = false;
    int degree = 0;
    for (int j = 0; j < dcg_degree(me); j++) {
        const bool gone = dcg_link_to(me, j) == DCG_LINK_GONE;
        changed |= gone != dropped[j];
        dropped[j] = gone;
        degree += !gone;
    }
    return changed ? degree : -1;
}

static bool factor_matrix(dcg_agent *me, int degree) {
    const int order = (int)dcg_given(me, DCG_GRAM_ORDER);
    double *matrix = moment_of(me) + dcg_unknowns(me);
    dcg_gram(me, matrix, moment_of(me));
    for (int k = 1; k <= order; k++) {
        matrix[DCG_PACKED(k) - 1] += dcg_setting_value(me, RHO) * degree;
    }
    return dcg_factor(matrix, order);
}

static void minimize_rows(dcg_agent *me, double *v, const double *z, int n) {
    memcpy(v, moment_of(me), (size_t)n * sizeof *v);
    const bool *dropped = dropped_of(me);
    for (int j = 0; j < dcg_degree(me); j++, z += n) {
        for (int at = 0; !dropped[j] && at < n; at++) {
            v[at] += z[at];
        }
    }
    dcg_solve(moment_of(me) + n, (int)dcg_given(me, DCG_GRAM_ORDER), v, n);
}

static dcg_next give_up(dcg_agent *me) {
    return dcg_break_down(me, "rho is too small beside its rows for it to factor their matrix. "
                              "Raise rho");
}

static dcg_next iterate(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const double rho = dcg_setting_value(me, RHO);
    double *state = dcg_state(me);
    double *v = state + V * (size_t)n;
    double *q = state + Q * (size_t)n;
    double *z = state + Z * (size_t)n;

    relax_duals(me, z, n);
    if (dcg_given(me, DCG_SHARED) != 0) {
        minimize_rows(me, v, z, n);
        dcg_record_x(me, v);
        const int degree = drop_lost_links(me);
        if (degree >= 0) {
            /* One that is about to crash has no link left, and may have too few rows of its own. */
            if (!factor_matrix(me, degree) && !(degree == 0 && factor_matrix(me, 1))) {
                return give_up(me);
            }
            minimize_rows(me, v, z, n);
        }
    } else {
        const int own = dcg_unknown(me, DCG_SELF);
        minimize_row(me, v, z, n);
        dcg_record_x(me, own < 0 ? NULL : &v[own]);
    }
    for (int j = 0; j < dcg_degree(me); j++, z += n) {
        for (int at = 0; at < n; at++) {
            q[at] = 2 * rho * v[at] - z[at];
        }
        dcg_send(me, j, q, n);
    }
    return dcg_deliver(me, DUALS, iterate);
}

static dcg_next start(dcg_agent *me) {
    if (dcg_given(me, DCG_SHARED) != 0 && !factor_matrix(me, dcg_degree(me))) {
        return give_up(me);
    }
    return iterate(me);
}

static size_t more_state(const dcg_shape *shape) {
    const size_t n = (size_t)shape->unknowns;
    const size_t factored = shape->shared ? n + DCG_PACKED(shape->gram_order) : 0;
    return ((Z + (size_t)shape->degree) * n + factored) * sizeof(double) +
           (shape->shared ? (size_t)shape->degree * sizeof(bool) : 0);
}

static const char *declines(const dcg_shape *shape) {
    return shape->shared && shape->gram_order > 2000 ? "factors M'M at each agent, so it takes at "
                                                       "most 2,000 unknowns; try gradient-tracking"
                                                     : NULL;
}

const dcg_solver solver_admm = {
    .name = "admm",
    .summary = "relaxed ADMM on whole vectors, for any problem",
    .traits = DCG_FOR_ROWS | DCG_FOR_SHARED | DCG_BY_ROWS | DCG_NEEDS_SIZE | DCG_TOLERATES_STALE,
    .phases = {"duals"},
    .start = start,
    .declines = declines,
    .settings = {[RHO] = {"rho", 1, 1e-30, 1e30, "the penalty on disagreement between neighbours"},
                 [ALPHA] = {"alpha", 0.5, 1e-6, 1, "the relaxation; 0.5 is the classical method"}},
    .more_state = more_state,
    .sent_vectors = 1,
};
