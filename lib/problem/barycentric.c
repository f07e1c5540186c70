/* For each set of d + 1 mutually linked neighbours v_0 .. v_d of agent l, with D the distances:
 *
 *     G_rs = (D_0r^2 + D_0s^2 - D_rs^2) / 2     h_r = (D_0r^2 + D_0l^2 - D_rl^2) / 2
 *     G a = h                                   a_0 = 1 - sum(a)
 */
#include "problem/barycentric.h"

#include "base/limits.h"
#include "network/geometric.h"

#include <math.h>
#include <stdint.h>

/* Sets are drawn from at most this many neighbours, which bounds the work of a crowded agent. */
enum { MAX_CHOSEN = 32, MAX_CHOSEN_ANCHORS = 8 };

/* det G, over the longest edge to the power 2d, below which a set counts as flat. */
static const double FLAT = 1e-10;

/* Smaller weights are rounding errors of 0, and must not pass for paths to an anchor. */
static const double NEGLIGIBLE = 1e-11;

typedef struct {
    const row_rule *rule;
    int count;
    int neighbour[MAX_CHOSEN];
    uint32_t linked[MAX_CHOSEN]; /* a bit for each later one that it has a range to */
    double squared[MAX_CHOSEN][MAX_CHOSEN], squared_to_me[MAX_CHOSEN];
    double sum[MAX_CHOSEN], total_share;
} neighbourhood;

static role role_of(const double *announcement) {
    return (role)announcement[ANNOUNCED_ROLE];
}

static int degree_of(const double *announcement) {
    return (int)announcement[ANNOUNCED_DEGREE];
}

static const double *distances_of(const double *announcement) {
    return announcement + ANNOUNCED_IDS + degree_of(announcement);
}

static const double *position_of(const double *announcement) {
    return announcement + announcement_size(degree_of(announcement), 0);
}

/* Negative if the announcer has no range to that agent. */
static double announced_distance(const double *announcement, double id) {
    const double *ids = announcement + ANNOUNCED_IDS;
    int low = 0;
    for (int end = degree_of(announcement); low < end;) {
        const int middle = (low + end) / 2;
        if (ids[middle] == id) {
            return distances_of(announcement)[middle];
        }
        *(ids[middle] < id ? &low : &end) = middle + (ids[middle] < id);
    }
    return -1;
}

/* Takes all usable neighbours if there is room; otherwise anchors and others evenly by id. */
static void choose_neighbours(neighbourhood *near, const hearing *me) {
    const int degree = degree_of(me->own);
    int64_t present[ROLE_UNPLACED + 1] = {0};
    for (int k = 0; k < degree; k++) {
        present[role_of(me->heard(me->inbox, k))]++;
    }
    int64_t room[ROLE_UNPLACED + 1] = {0};
    const int64_t spare = MAX_CHOSEN - present[ROLE_FREE];
    room[ROLE_ANCHOR] = spare > MAX_CHOSEN_ANCHORS ? spare : MAX_CHOSEN_ANCHORS;
    room[ROLE_ANCHOR] =
        present[ROLE_ANCHOR] < room[ROLE_ANCHOR] ? present[ROLE_ANCHOR] : room[ROLE_ANCHOR];
    room[ROLE_FREE] = MAX_CHOSEN - room[ROLE_ANCHOR];

    int64_t seen[ROLE_UNPLACED + 1] = {0};
    for (int k = 0; k < degree; k++) {
        const role kind = role_of(me->heard(me->inbox, k));
        const int64_t before = seen[kind]++ * room[kind] / present[kind];
        if (seen[kind] * room[kind] / present[kind] > before) {
            near->neighbour[near->count++] = k;
        }
    }
}

static void gather_distances(neighbourhood *near, const hearing *me) {
    for (int r = 0; r < near->count; r++) {
        const double *first = me->heard(me->inbox, near->neighbour[r]);
        const double to_me = distances_of(me->own)[near->neighbour[r]];
        near->squared_to_me[r] = to_me * to_me;
        for (int s = r + 1; s < near->count; s++) {
            const double *second = me->heard(me->inbox, near->neighbour[s]);
            double distance =
                announced_distance(first, me->own[ANNOUNCED_IDS + near->neighbour[s]]);
            if (distance < 0 && near->rule->anchor_ranges_implied &&
                role_of(first) == ROLE_ANCHOR && role_of(second) == ROLE_ANCHOR) {
                distance = distance_between(position_of(first), position_of(second),
                                            near->rule->dimension);
            }
            near->linked[r] |= (uint32_t)(distance >= 0) << s;
            near->squared[r][s] = near->squared[s][r] = distance * distance;
        }
    }
}

static double cofactor(double g[3][3], int r, int s) {
    return g[(r + 1) % 3][(s + 1) % 3] * g[(r + 2) % 3][(s + 2) % 3] -
           g[(r + 1) % 3][(s + 2) % 3] * g[(r + 2) % 3][(s + 1) % 3];
}

static void add_set(neighbourhood *near, const int *v) {
    const int d = near->rule->dimension;
    const double *from_first = near->squared[v[0]];
    double g[3][3] = {[2][2] = 1}; /* in the plane, the third row is that of the identity */
    double h[3] = {0};
    double longest = 0;
    for (int r = 0; r < d; r++) {
        const int vr = v[r + 1];
        h[r] = (from_first[vr] + near->squared_to_me[v[0]] - near->squared_to_me[vr]) / 2;
        for (int s = 0; s < d; s++) {
            const double edge = r == s ? from_first[vr] : near->squared[vr][v[s + 1]];
            g[r][s] = r == s ? edge : (from_first[vr] + from_first[v[s + 1]] - edge) / 2;
            longest = edge > longest ? edge : longest;
        }
    }
    const double det =
        g[0][0] * cofactor(g, 0, 0) + g[0][1] * cofactor(g, 0, 1) + g[0][2] * cofactor(g, 0, 2);
    if (det <= FLAT * longest * longest * (d == 3 ? longest : 1)) {
        return;
    }
    const double share = near->rule->by_volume ? det : 1;
    double first = 1;
    for (int r = 0; r < d; r++) {
        const double a =
            (cofactor(g, 0, r) * h[0] + cofactor(g, 1, r) * h[1] + cofactor(g, 2, r) * h[2]) / det;
        near->sum[v[r + 1]] += share * a;
        first -= a;
    }
    near->sum[v[0]] += share * first;
    near->total_share += share;
}

/* Visits every way to complete `set` from `candidates`, which are linked to all its members. */
static void add_sets(neighbourhood *near, int *set, int size, uint32_t candidates) {
    if (size > near->rule->dimension || size > MAX_DIMENSION) {
        add_set(near, set);
        return;
    }
    for (; candidates; candidates &= candidates - 1) {
        set[size] = __builtin_ctz(candidates);
        add_sets(near, set, size + 1, candidates & near->linked[set[size]]);
    }
}

void barycentric_weights(const row_rule *rule, const hearing *me, double *weight) {
    neighbourhood near = {.rule = rule};
    int set[MAX_DIMENSION + 1] = {0};
    choose_neighbours(&near, me);
    gather_distances(&near, me);
    add_sets(&near, set, 0, (uint32_t)((UINT64_C(1) << near.count) - 1));
    for (int k = 0; k < degree_of(me->own); k++) {
        weight[k] = 0;
    }
    for (int r = 0; near.total_share > 0 && r < near.count; r++) {
        const double mean = near.sum[r] / near.total_share;
        weight[near.neighbour[r]] = fabs(mean) > NEGLIGIBLE ? mean : 0;
    }
}

void barycentric_row(const row_rule *rule, const hearing *me, double *weight, double *rhs) {
    for (int axis = 0; axis < rule->dimension; axis++) {
        rhs[axis] = 0;
    }
    for (int k = 0; k < degree_of(me->own); k++) {
        const double *other = me->heard(me->inbox, k);
        const bool anchor = role_of(other) == ROLE_ANCHOR;
        for (int axis = 0; anchor && axis < rule->dimension; axis++) {
            rhs[axis] += weight[k] * position_of(other)[axis];
        }
        weight[k] = anchor ? 0 : 0 - weight[k];
    }
}
