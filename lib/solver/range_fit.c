/* Localization by a non-linear fit to the measured ranges D.
 *
 * First each agent learns its shortest measured path to the nearest anchors, and multilaterates
 * from those lengths. Then the agents minimize the sum of (|p_i - p_j| - D_ij)^2 by accelerated
 * majorization. In round k each sends y = p + k / (k + 3) (p - p_previous), and sets
 *
 *     p_i = y_i - sum_j (y_i - y_j) (1 - D_ij / |y_i - y_j|) / (2 d_i)
 *
 * Two things are added. For the first `lift` rounds positions have one more coordinate, which is
 * pressed to zero, so that a part that starts folded over can turn through it. And k starts again
 * every `restart` rounds, which damps the ringing of an ever-growing momentum. */
#include <dcg/solver.h>

#include <math.h>
#include <string.h>

enum { PATHS, FIT };
enum { LIFT, RESTART };
enum { NEAREST = 8, MOST_AXES = 4 };

/* A path as it is sent: the anchor's id, the length, and the anchor's position. */
enum { ID, LENGTH, POSITION };

/* The extra coordinate starts within this much of a mean range of zero. By the end of the lift it
 * loses PRESSURE of itself in each round. */
static const double HEIGHT = 0.5;
static const double PRESSURE = 0.05;

typedef struct {
    double words[POSITION + MOST_AXES];
    bool is_news;
} path;

struct state {
    path paths[NEAREST];
    int path_count;
    double p[MOST_AXES], y[MOST_AXES];
    double round, k;
};

static double distance(const double *p, const double *q, int axes) {
    double sum = 0;
    for (int axis = 0; axis < axes; axis++) {
        sum += (p[axis] - q[axis]) * (p[axis] - q[axis]);
    }
    return sqrt(sum);
}

static bool is_free(const dcg_agent *me) {
    return dcg_unknown(me, DCG_SELF) >= 0;
}

/* ---- The fit ---- */

static dcg_next fit(dcg_agent *me);

static int axes_in_use(const dcg_agent *me, const struct state *s) {
    return dcg_columns(me) + (s->round < dcg_setting_value(me, LIFT));
}

/* An agent that cannot be placed stays silent, and so out of its neighbours' sums. */
static dcg_next send_position(dcg_agent *me, const struct state *s, double moved) {
    dcg_record_fit(me, s->p, moved);
    if (is_free(me) || dcg_anchor(me)) {
        dcg_send(me, DCG_EVERYONE, s->y, axes_in_use(me, s));
    }
    return dcg_deliver(me, FIT, fit);
}

static void majorize(const dcg_agent *me, const double *y, int axes, double *p) {
    double pull[MOST_AXES] = {0};
    int heard = 0;
    for (int j = 0; j < dcg_degree(me); j++) {
        const dcg_message other = dcg_received(me, j);
        const double apart = other.fresh ? distance(y, other.values, axes) : 0;
        for (int axis = 0; apart > 0 && axis < axes; axis++) {
            pull[axis] += (y[axis] - other.values[axis]) * (1 - dcg_range(me, j) / apart);
        }
        heard += other.fresh;
    }
    for (int axis = 0; axis < axes; axis++) {
        p[axis] = y[axis] - pull[axis] / (2 * heard);
    }
}

static dcg_next fit(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const int d = dcg_columns(me);
    const int axes = axes_in_use(me, s);
    const double lifted = s->round / dcg_setting_value(me, LIFT);
    s->round++;
    if (!is_free(me)) {
        return send_position(me, s, 0);
    }
    double p[MOST_AXES] = {0};
    majorize(me, s->y, axes, p);
    if (axes > d) {
        p[d] /= 1 + PRESSURE * lifted * lifted * lifted;
    }
    const double restart = dcg_setting_value(me, RESTART);
    const bool landed = axes_in_use(me, s) < axes;
    s->k = landed || (axes == d && restart > 0 && s->k + 1 >= restart) ? 0 : s->k + 1;
    for (int axis = 0; axis < axes; axis++) {
        s->y[axis] = p[axis] + s->k / (s->k + 3) * (p[axis] - s->p[axis]);
    }
    const double moved = fmax(distance(p, s->p, axes), fabs(p[d])); /* it has yet to come down */
    memcpy(s->p, p, sizeof p);
    return send_position(me, s, moved);
}

/* ---- The start ---- */

/* With c the anchors' mean and u = anchor - c, (p - c)'u = (|u|^2 - length^2) / 2 but for a
 * constant, which least squares ignores since the u sum to zero. */
static void multilaterate(const struct state *s, int d, double *p) {
    double rows[MOST_AXES][MOST_AXES] = {{0}}; /* the normal equations, with b in column d */
    for (int k = 0; k < s->path_count; k++) {
        for (int axis = 0; axis < d; axis++) {
            p[axis] += s->paths[k].words[POSITION + axis] / s->path_count;
        }
    }
    for (int k = 0; k < s->path_count; k++) {
        const double *anchor = &s->paths[k].words[POSITION];
        const double length = s->paths[k].words[LENGTH];
        const double reach = distance(anchor, p, d);
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                rows[i][j] += (anchor[i] - p[i]) * (anchor[j] - p[j]);
            }
            rows[i][i] += 1e-6 * reach * reach; /* the nearest anchors may lie in a line */
            rows[i][d] += (anchor[i] - p[i]) * (reach * reach - length * length) / 2;
        }
    }
    for (int pivot = 0; pivot < d && rows[pivot][pivot] > 0; pivot++) {
        for (int i = 0; i < d; i++) {
            const double factor = i == pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
            for (int j = 0; j <= d; j++) {
                rows[i][j] -= factor * rows[pivot][j];
            }
        }
    }
    for (int axis = 0; axis < d && rows[axis][axis] > 0; axis++) {
        p[axis] += rows[axis][d] / rows[axis][axis];
    }
}

static dcg_next start_fit(dcg_agent *me, struct state *s) {
    const int d = dcg_columns(me);
    double mean_range = 0;
    s->round = 0;
    if (dcg_anchor(me)) {
        memcpy(s->p, dcg_anchor(me), (size_t)d * sizeof *s->p);
    } else if (is_free(me)) {
        multilaterate(s, d, s->p);
        for (int j = 0; j < dcg_degree(me); j++) {
            mean_range += dcg_range(me, j) / dcg_degree(me);
        }
        s->p[d] = axes_in_use(me, s) > d ? HEIGHT * mean_range * (2 * dcg_random(me) - 1) : 0;
    }
    memcpy(s->y, s->p, sizeof s->y);
    return send_position(me, s, mean_range); /* a guess is no better than that */
}

static void consider(struct state *s, const double *offered, double length, int d) {
    int at = 0;
    while (at < s->path_count && s->paths[at].words[ID] != offered[ID]) {
        at++;
    }
    if (at == NEAREST) { /* it must displace the longest */
        at = 0;
        for (int k = 1; k < NEAREST; k++) {
            at = s->paths[k].words[LENGTH] > s->paths[at].words[LENGTH] ? k : at;
        }
    }
    if (at == s->path_count || length < s->paths[at].words[LENGTH]) {
        s->path_count += at == s->path_count;
        memcpy(s->paths[at].words, offered, (POSITION + (size_t)d) * sizeof *offered);
        s->paths[at].words[LENGTH] = length;
        s->paths[at].is_news = true;
    }
}

/* A shortest path can have more hops than the fewest, so this allows twice as many rounds. */
static dcg_next find_paths(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const int d = dcg_columns(me);
    const double *anchor = dcg_anchor(me);
    for (int j = 0; j < dcg_degree(me); j++) {
        const dcg_message news = dcg_received(me, j);
        for (int at = 0; news.fresh && at < news.count; at += POSITION + d) {
            const double *offered = &news.values[at];
            consider(s, offered,
                     anchor ? distance(anchor, &offered[POSITION], d)
                            : offered[LENGTH] + dcg_range(me, j),
                     d);
        }
    }
    if (s->round++ >= 2 * dcg_given(me, DCG_HOPS)) {
        return start_fit(me, s);
    }
    for (path *own = s->paths; own < s->paths + s->path_count; own++) {
        if (own->is_news) {
            dcg_send_id(me, DCG_EVERYONE, (int)own->words[ID]);
            dcg_send(me, DCG_EVERYONE, &own->words[LENGTH], 1 + d);
        }
        own->is_news = false;
    }
    return dcg_deliver(me, PATHS, find_paths);
}

static dcg_next start(dcg_agent *me) {
    if (dcg_anchor(me)) {
        double itself[POSITION + MOST_AXES] = {[ID] = dcg_index(me, DCG_SELF)};
        memcpy(&itself[POSITION], dcg_anchor(me), (size_t)dcg_columns(me) * sizeof *itself);
        consider(dcg_state(me), itself, 0, dcg_columns(me));
    }
    return find_paths(me);
}

static size_t message_length(const dcg_shape *shape) {
    return NEAREST * (POSITION + (size_t)shape->columns);
}

const dcg_solver solver_range_fit = {
    .name = "range-fit",
    .summary = "localization by a non-linear fit to the ranges; best when they are noisy",
    .traits = DCG_FITS_RANGES | DCG_ALL_COLUMNS | DCG_NEEDS_HOPS,
    .phases = {"paths to anchors", "fit"},
    .state_size = sizeof(struct state),
    .start = start,
    .settings = {[LIFT] = {"lift", 200, 0, 1e9,
                           "rounds with an extra dimension, in which folds can open"},
                 [RESTART] = {"restart", 150, 0, 1e9,
                              "rounds until momentum restarts; 0 is never"}},
    .message_length = message_length,
};
