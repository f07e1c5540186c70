/* DCG-Loc. With C the barycentric weights on free agents and B those on anchors, the positions P
 * solve (I - C) P = B P_anchors in the least-squares sense.
 *
 * The rows are found here so that unplaceable agents can be removed and results checked. In a run,
 * each agent finds its row again from the messages that it receives. */
#include "base/random.h"
#include "network/geometric.h"
#include "problem/builders.h"

#include <math.h>

static void measure_distances(dcg_problem *problem, uint64_t seed) {
    const network *graph = &problem->system.graph;
    const int d = problem->dimension;
    const bool measured = problem->distance != NULL;
    if (!measured) {
        problem->distance = KEPT(double, network_arcs(graph));
    }
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const double exact = measured ? problem->distance[arc]
                                          : distance_between(&problem->positions[i * d],
                                                             &problem->positions[j * d], d);
            problem->distance[arc] =
                exact * (1 + problem->noise * rng_signed_at(seed, STREAM_MATRIX_NOISE, i, j));
        }
    }
}

/* The stop test is relative to b, which grows with the anchors' distance from the origin. So map
 * coordinates, millions of metres out, would leave the positions rough. */
static void choose_origin(dcg_problem *problem, const role *roles) {
    enum { FAR = 10 };
    static const double zero[MAX_DIMENSION];
    const int d = problem->dimension;
    const double *first = NULL;
    double extent = 0;
    for (int i = 0; i < problem->system.graph.agents; i++) {
        if (roles[i] == ROLE_ANCHOR) {
            first = first ? first : &problem->positions[i * d];
            extent = fmax(extent, distance_between(first, &problem->positions[i * d], d));
        }
    }
    const bool far = first && distance_between(first, zero, d) > FAR * extent;
    memcpy(problem->origin, far ? first : zero, (size_t)d * sizeof(double));
}

static void write_announcements(dcg_problem *problem, const role *roles) {
    const network *graph = &problem->system.graph;
    const int d = problem->dimension;
    const announcements *known = &problem->known;
    for (int i = 0; i < graph->agents; i++) {
        double *out = known->values + known->start[i];
        const int degree = network_degree(graph, i);
        const int axes = roles[i] == ROLE_ANCHOR ? d : 0;
        out[ANNOUNCED_ROLE] = roles[i];
        out[ANNOUNCED_DEGREE] = degree;
        for (int k = 0; k < degree; k++) {
            out[ANNOUNCED_IDS + k] = graph->neighbour[graph->start[i] + k];
            out[ANNOUNCED_IDS + degree + k] = problem->distance[graph->start[i] + k];
        }
        for (int axis = 0; axis < axes; axis++) {
            out[announcement_size(degree, 0) + axis] =
                problem->positions[i * d + axis] - problem->origin[axis];
        }
        known->start[i + 1] = known->start[i] + (size_t)announcement_size(degree, axes);
    }
}

typedef struct {
    const dcg_problem *problem;
    int agent;
} viewpoint;

static const double *neighbours_announcement(const void *inbox, int neighbour) {
    const viewpoint *from = inbox;
    const network *graph = &from->problem->system.graph;
    const announcements *known = &from->problem->known;
    return known->values + known->start[graph->neighbour[graph->start[from->agent] + neighbour]];
}

static hearing hearing_from(const viewpoint *from) {
    const announcements *known = &from->problem->known;
    return (hearing){known->values + known->start[from->agent], neighbours_announcement, from};
}

/* Announces each newly unplaced agent, and marks the rows that used it. False if there was none. */
static bool withdraw_unplaced(dcg_problem *problem, const role *roles, bool *current) {
    const network *graph = &problem->system.graph;
    bool any = false;
    for (int i = 0; i < graph->agents; i++) {
        if (roles[i] == problem_role(problem, i)) {
            continue;
        }
        any = true;
        problem->known.values[problem->known.start[i] + ANNOUNCED_ROLE] = roles[i];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            problem->system.weight[arc] = 0;
            current[graph->neighbour[arc]] = false;
        }
    }
    return any;
}

/* One unplaceable agent spoils every position, and removing it may make others unplaceable. */
static void settle_weights(dcg_problem *problem, role *roles) {
    equations *system = &problem->system;
    bool *current = SCRATCH(bool, system->graph.agents);
    do {
        for (int i = 0; i < system->graph.agents; i++) {
            if (roles[i] == ROLE_FREE && !current[i]) {
                const hearing me = hearing_from(&(viewpoint){problem, i});
                barycentric_weights(&problem->known.rule, &me,
                                    system->weight + system->graph.start[i]);
                current[i] = true;
            }
        }
        mark_unplaceable(&system->graph, system->weight, problem->dimension + 1, roles);
    } while (withdraw_unplaced(problem, roles, current));
}

static void write_rows(dcg_problem *problem) {
    equations *system = &problem->system;
    for (int i = 0; i < system->graph.agents; i++) {
        system->unknown[i] = -1;
        if (problem_role(problem, i) == ROLE_FREE) {
            const hearing me = hearing_from(&(viewpoint){problem, i});
            barycentric_row(&problem->known.rule, &me, system->weight + system->graph.start[i],
                            &system->rhs[i * system->columns]);
            system->diagonal[i] = 1;
            system->unknown[i] = system->unknowns++;
        }
    }
}

/* An anchor in a thin corner may be of use to no agent that can be placed, and then none can. */
static void find_rows(dcg_problem *problem, const dcg_options *options) {
    role *roles = SCRATCH(role, problem->system.graph.agents);
    const int attempts = anchors_are_spread(options) ? SPREAD_ATTEMPTS : 1;
    for (int attempt = 0; attempt < attempts && problem->system.unknowns == 0; attempt++) {
        choose_anchors(problem, options, attempt, roles);
        choose_origin(problem, roles);
        write_announcements(problem, roles);
        settle_weights(problem, roles);
        write_rows(problem);
    }
}

void build_localization(dcg_problem *problem, const dcg_options *options) {
    ENSURE(problem->positions,
           "localization needs positions. Give --positions FILE, or use --graph geometric:N");
    ENSURE(problem->noise < 1, "--noise on distances must be below 1, or some would be negative");
    equations *system = &problem->system;
    const int n = system->graph.agents;
    const int arcs = network_arcs(&system->graph);
    const int d = problem->dimension;
    problem->kind = "localization";
    problem->known.rule = (row_rule){d, option_is(options, OPTION_WEIGHTS, "volume"),
                                     option_is_set(options, OPTION_RANGES)};
    problem->known.start = KEPT(size_t, n + 1);
    problem->known.values = KEPT(double, n *announcement_size(0, d) + 2 * arcs); /* at most */
    system->normal = true;
    system->columns = d;
    system->diagonal = KEPT(double, n);
    system->weight = KEPT(double, arcs);
    system->rhs = KEPT(double, n *d);
    system->unknown = KEPT(int, n);
    measure_distances(problem, options_seed(options));
    find_rows(problem, options);
    problem->truth = KEPT(double, n *d);
    for (int k = 0; k < n * d; k++) {
        problem->truth[k] = problem->positions[k] - problem->origin[k % d];
    }
    if (problem_has_moved_origin(problem)) {
        notes_add(&problem->remarks, "the anchors are far from the origin, so the system is solved "
                                     "relative to the first of them");
    }
}
