/* DCG as Ping, Wang and Li give it: conjugate gradients, with each inner product taken on whole
 * vectors that have been flooded to every agent. The redundant traffic is kept, because this is
 * the baseline for the cheaper solvers.
 *
 *     r = Ax - b      d = -r + (r'r / r_prev'r_prev) d      x += -(d'r / d'Ad) d
 */
#include <dcg/solver.h>

enum { EXCHANGE_X, FLOOD_R, FLOOD_PREVIOUS_R, FLOOD_D, EXCHANGE_D, FLOOD_T };
enum { ALL_R, ALL_D, ALL_OTHER, VECTORS };

struct state {
    double x, d, r, previous_r;
    double rr, bb;
    bool moved;
};

static dcg_next exchange_x(dcg_agent *me);

static dcg_next update_state(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const double curvature = dcg_dot(me, ALL_D, ALL_OTHER);
    if (curvature <= 0) {
        return dcg_finish(me, DCG_BREAKDOWN);
    }
    s->x += -dcg_dot(me, ALL_D, ALL_R) / curvature * s->d;
    s->previous_r = s->r;
    s->moved = true;
    return exchange_x(me);
}

static dcg_next share_curvature(dcg_agent *me) {
    return dcg_synchronize(me, dcg_product(me), ALL_OTHER, FLOOD_T, update_state);
}

static dcg_next exchange_direction(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    return dcg_multiply(me, s->d, EXCHANGE_D, share_curvature);
}

static dcg_next update_direction(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->d = -s->r + s->rr / dcg_dot(me, ALL_OTHER, ALL_OTHER) * s->d;
    return dcg_synchronize(me, s->d, ALL_D, FLOOD_D, exchange_direction);
}

static dcg_next check_residual(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->rr = dcg_dot(me, ALL_R, ALL_R);
    if (!s->moved) {
        s->bb = s->rr;
    }
    const dcg_verdict verdict = dcg_judge(me, s->rr, s->bb);
    if (verdict != DCG_RUNNING) {
        return dcg_finish(me, verdict);
    }
    return dcg_synchronize(me, s->previous_r, ALL_OTHER, FLOOD_PREVIOUS_R, update_direction);
}

static dcg_next update_residual(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->r = dcg_product(me) - dcg_rhs(me);
    dcg_record(me, s->x, s->r);
    return dcg_synchronize(me, s->r, ALL_R, FLOOD_R, check_residual);
}

static dcg_next exchange_x(dcg_agent *me) {
    const struct state *s = dcg_state(me);
    return dcg_multiply(me, s->x, EXCHANGE_X, update_residual);
}

static dcg_next start(dcg_agent *me) {
    struct state *s = dcg_state(me);
    s->previous_r = -dcg_rhs(me);
    return exchange_x(me);
}

const dcg_solver solver_dcg = {
    .name = "dcg",
    .summary = "distributed conjugate gradient (Ping, Wang and Li), which floods whole vectors",
    .traits = DCG_STOPS_ITSELF | DCG_NEEDS_SYMMETRY,
    .phases = {"exchange x", "synchronize r", "synchronize previous r", "synchronize d",
               "exchange d", "synchronize T"},
    .state_size = sizeof(struct state),
    .start = start,
    .vectors = VECTORS,
};
