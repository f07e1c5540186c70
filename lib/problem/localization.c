/* DCG-Loc. With C the barycentric weights on free agents and B those on anchors, the positions P
 * solve (I - C) P = B P_anchors in the least-squares sense.
 *
 * The rows are found here so that unplaceable agents can be removed and results checked. In a run,
 * each agent finds its row again from the messages that it receives. */
#include "base/memory.h"
#include "base/random.h"
#include "network/geometric.h"
#include "problem/anchors.h"
#include "problem/builders.h"
#include "problem/placeable.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool measure_distances(dcg_problem *problem, uint64_t seed, dcg_error *error) {
    const network *graph = &problem->system.graph;
    const int d = problem->dimension;
    const bool measured = problem->distance != NULL;
    if (!measured) {
        problem->distance = NEW(double, network_arcs(graph));
    }
    if (!problem->distance) {
        return OUT_OF_MEMORY(error);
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
    return true;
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

static bool write_announcements(dcg_problem *problem, const role *roles, dcg_error *error) {
    const network *graph = &problem->system.graph;
    const int d = problem->dimension;
    announcements *known = &problem->known;
    free(known->start);
    free(known->values);
    known->start = NEW(size_t, graph->agents + 1);
    for (int i = 0; known->start && i < graph->agents; i++) {
        const int size =
            announcement_size(network_degree(graph, i), roles[i] == ROLE_ANCHOR ? d : 0);
        known->start[i + 1] = known->start[i] + (size_t)size;
    }
    known->values = known->start ? NEW(double, known->start[graph->agents]) : NULL;
    if (!known->values) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < graph->agents; i++) {
        double *out = known->values + known->start[i];
        const int degree = network_degree(graph, i);
        out[ANNOUNCED_ROLE] = roles[i];
        out[ANNOUNCED_DEGREE] = degree;
        for (int k = 0; k < degree; k++) {
            out[ANNOUNCED_IDS + k] = graph->neighbour[graph->start[i] + k];
            out[ANNOUNCED_IDS + degree + k] = problem->distance[graph->start[i] + k];
        }
        for (int axis = 0; roles[i] == ROLE_ANCHOR && axis < d; axis++) {
            out[announcement_size(degree, 0) + axis] =
                problem->positions[i * d + axis] - problem->origin[axis];
        }
    }
    return true;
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
static bool settle_weights(dcg_problem *problem, role *roles, dcg_error *error) {
    equations *system = &problem->system;
    bool *current = NEW(bool, system->graph.agents);
    if (!current) {
        return OUT_OF_MEMORY(error);
    }
    bool ok = true;
    do {
        for (int i = 0; i < system->graph.agents; i++) {
            if (roles[i] == ROLE_FREE && !current[i]) {
                const hearing me = hearing_from(&(viewpoint){problem, i});
                barycentric_weights(&problem->known.rule, &me,
                                    system->weight + system->graph.start[i]);
                current[i] = true;
            }
        }
        ok = mark_unplaceable(&system->graph, system->weight, problem->dimension + 1, roles, error);
    } while (ok && withdraw_unplaced(problem, roles, current));
    free(current);
    return ok;
}

static bool any_is_free(const role *roles, int agents) {
    for (int i = 0; i < agents; i++) {
        if (roles[i] == ROLE_FREE) {
            return true;
        }
    }
    return false;
}

/* An anchor in a thin corner may be of use to no agent that can be placed, and then none can. */
static bool anchor_and_settle(dcg_problem *problem, const dcg_options *options, role *roles,
                              dcg_error *error) {
    const network *graph = &problem->system.graph;
    const int attempts = anchors_are_spread(options) ? SPREAD_ATTEMPTS : 1;
    for (int attempt = 0;
         attempt < attempts && (attempt == 0 || !any_is_free(roles, graph->agents)); attempt++) {
        if (!choose_anchors(problem, options, attempt, roles, error)) {
            return false;
        }
        choose_origin(problem, roles);
        if (!write_announcements(problem, roles, error) || !settle_weights(problem, roles, error)) {
            return false;
        }
    }
    return true;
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

bool build_localization(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    if (!problem->positions) {
        return FAIL(
            error,
            "localization needs positions. Give --positions FILE, or use --graph geometric:N");
    }
    if (problem->noise >= 1) {
        return FAIL(error, "--noise on distances must be below 1, or some would be negative");
    }
    equations *system = &problem->system;
    const int n = system->graph.agents;
    const int d = problem->dimension;
    problem->kind = "localization";
    problem->known.rule = (row_rule){d, option_is(options, OPTION_WEIGHTS, "volume"),
                                     option_is_set(options, OPTION_RANGES)};
    system->normal = true;
    system->columns = d;
    system->diagonal = NEW(double, n);
    system->weight = NEW(double, network_arcs(&system->graph));
    system->rhs = NEW(double, n *d);
    system->unknown = NEW(int, n);
    problem->truth = NEW(double, n *d);
    role *roles = NEW(role, n);
    const bool allocated = system->diagonal && system->weight && system->rhs && system->unknown &&
                           problem->truth && roles;
    const bool ok = (allocated || OUT_OF_MEMORY(error)) &&
                    measure_distances(problem, options_seed(options), error) &&
                    anchor_and_settle(problem, options, roles, error);
    free(roles);
    if (!ok) {
        return false;
    }
    for (int k = 0; k < n * d; k++) {
        problem->truth[k] = problem->positions[k] - problem->origin[k % d];
    }
    if (problem_has_moved_origin(problem)) {
        notes_add(&problem->remarks, "the anchors are far from the origin, so the system is solved "
                                     "relative to the first of them");
    }
    write_rows(problem);
    return true;
}
