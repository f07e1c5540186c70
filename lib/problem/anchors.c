/* Which agents know their positions. */
#include "problem/builders.h"

#include <math.h>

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

static int largest_component(const dcg_problem *problem) {
    int *sizes = SCRATCH(int, problem->survey.components);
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
static void spread_anchors(const dcg_problem *problem, int attempt, bool *is_anchor) {
    const network *graph = &problem->system.graph;
    const int d = problem->dimension;
    const int largest = largest_component(problem);
    int *agents = SCRATCH(int, graph->agents);
    int count = 0;
    for (int i = 0; i < graph->agents; i++) {
        if (problem->survey.component[i] == largest && network_degree(graph, i) > d) {
            agents[count++] = i;
        }
    }
    int corners[MAX_DIMENSION + 1] = {0};
    ENSURE(pick_corners(problem, agents, count, corners),
           "no anchors can be chosen. Localization needs %d well-linked agents that do "
           "not lie on one %s. Raise the radius%s",
           d + 1, d == 2 ? "line" : "plane", d == 2 ? "" : ", or drop z if the site is flat");
    int inner[MAX_DIMENSION + 1] = {0};
    const bool moved_in =
        attempt > 0 &&
        pick_corners(problem, agents, keep_best_linked(graph, agents, count, attempt), inner);
    for (int k = 0; k <= d; k++) {
        is_anchor[moved_in ? inner[k] : corners[k]] = true;
    }
}

static void check_anchors(const dcg_problem *problem, const bool *is_anchor) {
    const int d = problem->dimension;
    int *anchors = SCRATCH(int, problem->system.graph.agents);
    int count = 0;
    for (int i = 0; i < problem->system.graph.agents; i++) {
        if (is_anchor[i]) {
            ENSURE(has_position(problem, i), "--anchors names '%s', but its position is not given",
                   ID_OF(problem, i));
            anchors[count++] = i;
        }
    }
    ENSURE(count > d, "%d-D localization needs at least %d anchors, and there are %d", d, d + 1,
           count);
    ENSURE(count < problem->system.graph.agents,
           "every agent is an anchor, so there is nothing to localize; with --ranges, --positions "
           "holds the anchors alone");
    int corners[MAX_DIMENSION + 1];
    ENSURE(
        pick_corners(problem, anchors, count, corners),
        "the anchors lie on one %s, so positions could be mirrored in it; choose an anchor off it",
        d == 2 ? "line" : "plane");
}

bool anchors_are_spread(const dcg_options *options) {
    return option_is(options, OPTION_ANCHORS, "spread") && !option_is_set(options, OPTION_RANGES);
}

void choose_anchors(const dcg_problem *problem, const dcg_options *options, int attempt,
                    role *roles) {
    const int n = problem->system.graph.agents;
    bool *is_anchor = SCRATCH(bool, n);
    if (anchors_are_spread(options)) {
        spread_anchors(problem, attempt, is_anchor);
    } else if (!option_is(options, OPTION_ANCHORS, "spread")) {
        mark_listed_agents(problem, options, OPTION_ANCHORS, is_anchor);
    } else { /* with ranges, the positions file holds the anchors */
        for (int i = 0; i < n; i++) {
            is_anchor[i] = has_position(problem, i);
        }
    }
    check_anchors(problem, is_anchor);
    for (int i = 0; i < n; i++) {
        roles[i] = is_anchor[i] ? ROLE_ANCHOR : ROLE_FREE;
    }
}
