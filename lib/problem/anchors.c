#include "problem/anchors.h"

#include "base/ascii.h"
#include "base/limits.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Anchors whose thickness is below this part of their width lie on a line or plane. */
static const double THIN = 1e-6;

/* The point, line or plane through the corners picked so far. */
typedef struct {
    int dimension, axes;
    double origin[MAX_DIMENSION];
    double axis[MAX_DIMENSION][MAX_DIMENSION]; /* orthonormal */
} flat;

/* The distance from the flat to `point`, with the perpendicular in `offset`. */
static double height_above(const flat *span, const double *point, double *offset) {
    for (int k = 0; k < span->dimension; k++) {
        offset[k] = point[k] - span->origin[k];
    }
    for (int a = 0; a < span->axes; a++) {
        double along = 0;
        for (int k = 0; k < span->dimension; k++) {
            along += offset[k] * span->axis[a][k];
        }
        for (int k = 0; k < span->dimension; k++) {
            offset[k] -= along * span->axis[a][k];
        }
    }
    double squared = 0;
    for (int k = 0; k < span->dimension; k++) {
        squared += offset[k] * offset[k];
    }
    return sqrt(squared);
}

static int farthest(const dcg_problem *problem, const flat *span, const int *agents, int count) {
    double offset[MAX_DIMENSION];
    double record = -1;
    int best = agents[0];
    for (int k = 0; k < count; k++) {
        const double height =
            height_above(span, &problem->positions[agents[k] * span->dimension], offset);
        if (height > record * (1 + 1e-9)) { /* on a lattice, the first of equals wins */
            record = height;
            best = agents[k];
        }
    }
    return best;
}

/* Picks d + 1 of the agents, each the farthest from the flat through those before it, starting
 * with the farthest from their centroid. False if the agents do not span d dimensions. */
static bool pick_corners(const dcg_problem *problem, const int *agents, int count, int *corners) {
    const int d = problem->dimension;
    if (count <= d) {
        return false;
    }
    flat span = {.dimension = d};
    for (int k = 0; k < count * d; k++) {
        span.origin[k % d] += problem->positions[agents[k / d] * d + k % d] / count;
    }
    corners[0] = farthest(problem, &span, agents, count);
    memcpy(span.origin, &problem->positions[corners[0] * d], (size_t)d * sizeof(double));
    for (double width = 0; span.axes < d; span.axes++) {
        const int corner = corners[span.axes + 1] = farthest(problem, &span, agents, count);
        double *axis = span.axis[span.axes];
        const double height = height_above(&span, &problem->positions[corner * d], axis);
        width = fmax(width, height);
        if (height <= THIN * width) {
            return false;
        }
        for (int k = 0; k < d; k++) {
            axis[k] /= height;
        }
    }
    return true;
}

static bool has_position(const dcg_problem *problem, int agent) {
    return !isnan(problem->positions[agent * problem->dimension]);
}

static int largest_component(const dcg_problem *problem, int *sizes) {
    int largest = 0;
    for (int i = 0; i < problem->system.graph.agents; i++) {
        const int component = problem->survey.component[i];
        largest = ++sizes[component] > sizes[largest] ? component : largest;
    }
    return largest;
}

/* Drops the agents with the fewest links, up to attempt / SPREAD_ATTEMPTS of them, and returns how
 * many are left. */
static int keep_best_linked(const network *graph, int *agents, int count, int attempt) {
    const int wanted = count - (int)((int64_t)count * attempt / SPREAD_ATTEMPTS);
    for (int least = 1;; least++) {
        int better = 0;
        for (int k = 0; k < count; k++) {
            better += network_degree(graph, agents[k]) > least;
        }
        if (better < wanted) {
            return count;
        }
        for (int k = 0, kept = 0; kept < better; k++) {
            agents[kept] = agents[k];
            kept += network_degree(graph, agents[k]) > least;
        }
        count = better;
    }
}

/* An isolated agent is far from the others, but is useless as an anchor. So the choice is among the
 * agents of the largest component that have enough neighbours to be placed themselves. */
static bool spread_anchors(const dcg_problem *problem, int attempt, int *scratch, role *roles,
                           dcg_error *error) {
    const network *graph = &problem->system.graph;
    const int d = problem->dimension;
    const int largest = largest_component(problem, scratch);
    int count = 0;
    for (int i = 0; i < graph->agents; i++) {
        if (problem->survey.component[i] == largest && network_degree(graph, i) > d) {
            scratch[count++] = i;
        }
    }
    int corners[MAX_DIMENSION + 1] = {0};
    if (!pick_corners(problem, scratch, count, corners)) {
        return FAIL(error,
                    "no anchors can be chosen. Localization needs %d well-linked agents that do "
                    "not lie on one %s. Raise the radius%s",
                    d + 1, d == 2 ? "line" : "plane",
                    d == 2 ? "" : ", or drop z if the site is flat");
    }
    int inner[MAX_DIMENSION + 1] = {0};
    const bool moved_in =
        attempt > 0 &&
        pick_corners(problem, scratch, keep_best_linked(graph, scratch, count, attempt), inner);
    for (int k = 0; k <= d; k++) {
        roles[moved_in ? inner[k] : corners[k]] = ROLE_ANCHOR;
    }
    return true;
}

static bool named_anchors(const dcg_problem *problem, const char *list, role *roles,
                          dcg_error *error) {
    char *copy = strdup(list);
    bool ok = copy || OUT_OF_MEMORY(error);
    for (char *rest = copy; ok && rest;) {
        const char *id = trimmed(strsep(&rest, ","));
        const int agent = problem_agent(problem, id);
        if (agent < 0 || !has_position(problem, agent)) {
            ok = FAIL(error, "--anchors names '%s', but %s", id,
                      agent < 0 ? "no agent has that id" : "its position is not given");
        } else {
            roles[agent] = ROLE_ANCHOR;
        }
    }
    free(copy);
    return ok;
}

/* With ranges, the positions file holds the anchors. */
static void listed_anchors(const dcg_problem *problem, role *roles) {
    for (int i = 0; i < problem->system.graph.agents; i++) {
        if (has_position(problem, i)) {
            roles[i] = ROLE_ANCHOR;
        }
    }
}

static bool check_anchors(const dcg_problem *problem, const role *roles, int *scratch,
                          dcg_error *error) {
    const int d = problem->dimension;
    int count = 0;
    for (int i = 0; i < problem->system.graph.agents; i++) {
        if (roles[i] == ROLE_ANCHOR) {
            scratch[count++] = i;
        }
    }
    int corners[MAX_DIMENSION + 1];
    if (count <= d) {
        return FAIL(error, "%d-D localization needs at least %d anchors, and there are %d", d,
                    d + 1, count);
    }
    if (count == problem->system.graph.agents) {
        return FAIL(error, "every agent is an anchor, so there is nothing to localize; with "
                           "--ranges, --positions holds the anchors alone");
    }
    return pick_corners(problem, scratch, count, corners) ||
           FAIL(error,
                "the anchors lie on one %s, so positions could be mirrored in it; choose an anchor "
                "off it",
                d == 2 ? "line" : "plane");
}

bool anchors_are_spread(const dcg_options *options) {
    return option_is(options, OPTION_ANCHORS, "spread") && !option_is_set(options, OPTION_RANGES);
}

bool choose_anchors(const dcg_problem *problem, const dcg_options *options, int attempt,
                    role *roles, dcg_error *error) {
    const int n = problem->system.graph.agents;
    int *scratch = NEW(int, n);
    if (!scratch) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < n; i++) {
        roles[i] = ROLE_FREE;
    }
    bool ok = true;
    if (anchors_are_spread(options)) {
        ok = spread_anchors(problem, attempt, scratch, roles, error);
    } else if (option_is(options, OPTION_ANCHORS, "spread")) {
        listed_anchors(problem, roles);
    } else {
        ok = named_anchors(problem, option_text(options, OPTION_ANCHORS), roles, error);
    }
    ok = ok && check_anchors(problem, roles, scratch, error);
    free(scratch);
    return ok;
}
