/* Diffusion Kaczmarz. Agent i has row a of M, and an estimate v of the whole solution. It mixes v
 * with its neighbours' by Metropolis weights, and projects the mixture m onto its own equation:
 *
 *     m = v + sum_j (v_j - v) / (1 + max(d_i, d_j))        v = m + a (b - a'm) / |a|^2
 */
#include <dcg/solver.h>

enum { ESTIMATES };
enum { DEGREE, VECTOR }; /* a message is the sender's degree, and then its v */

/* The state is v, and then m. */
static size_t more_state(const dcg_shape *shape) {
    return 2 * (size_t)shape->unknowns * sizeof(double);
}

static size_t message_length(const dcg_shape *shape) {
    return VECTOR + (size_t)shape->unknowns;
}

static const char *declines(const dcg_shape *shape) {
    return shape->least_squares ? "needs a square system; try admm" : NULL;
}

static void mix(dcg_agent *me, const double *v, double *m, int n) {
    for (int at = 0; at < n; at++) {
        m[at] = v[at];
    }
    for (int j = 0; j < dcg_degree(me); j++) {
        const dcg_message heard = dcg_received(me, j);
        const double theirs = heard.values[DEGREE];
        const double weight = 1 / (1 + (theirs > dcg_degree(me) ? theirs : dcg_degree(me)));
        for (int at = 0; heard.count > 0 && at < n; at++) {
            m[at] += weight * (heard.values[VECTOR + at] - v[at]);
        }
    }
}

static dcg_next iterate(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const int own = dcg_unknown(me, DCG_SELF);
    double *v = dcg_state(me);
    double *m = v + n;
    mix(me, v, m, n);

    /* The row has an entry for the agent's own unknown, and one for each neighbour's. */
    double aa = dcg_diagonal(me) * dcg_diagonal(me);
    double am = dcg_diagonal(me) * m[own];
    for (int j = 0; j < dcg_degree(me); j++) {
        aa += dcg_coefficient(me, j) * dcg_coefficient(me, j);
        am += dcg_coefficient(me, j) * m[dcg_unknown(me, j)];
    }
    if (aa == 0) {
        return dcg_break_down(me, "its row is zero, so the system is singular");
    }
    const double length = (dcg_rhs(me) - am) / aa;
    for (int at = 0; at < n; at++) {
        v[at] = m[at];
    }
    v[own] += length * dcg_diagonal(me);
    for (int j = 0; j < dcg_degree(me); j++) {
        v[dcg_unknown(me, j)] += length * dcg_coefficient(me, j);
    }

    dcg_record_x(me, &v[own]);
    dcg_send_id(me, DCG_EVERYONE, dcg_degree(me));
    dcg_send(me, DCG_EVERYONE, v, n);
    return dcg_deliver(me, ESTIMATES, iterate);
}

const dcg_solver dcg_plugin = {
    .name = "diffusion",
    .summary = "Kaczmarz projections, mixed by Metropolis weights",
    .traits = DCG_NEEDS_SIZE | DCG_TOLERATES_STALE,
    .phases = {"estimates"},
    .start = iterate,
    .declines = declines,
    .more_state = more_state,
    .message_length = message_length,
};
