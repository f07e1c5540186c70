/* Anchors that are nearly flat cannot tell a position from its mirror image.
 *
 * A cluster is a connected set of placed agents, with the anchors that they have ranges to. Each
 * cluster can be mirrored on its own, in the line or plane nearest to its anchors. The positions
 * and their mirror image are both fitted to the ranges, and the two sums of squares compared. */
#include "base/sort.h"
#include "judge/ranges.h"
#include "network/geometric.h"

#include <math.h>

/* Anchors are well spread if their thickness is over this part of their width. */
static const double THICK = 0.15;

/* The mirror image is ruled out if it fits worse by this many standard deviations. */
static const double DEVIATIONS = 3;

/* The most noise, as a part of the longest link, that is assumed where the ranges show less. */
static const double MOST_HIDDEN_NOISE = 0.01;

typedef double point[MAX_DIMENSION]; /* the third is 0 in 2-D */

typedef struct {
    const dcg_run *run;
    int *agents, count;
    int *anchors, anchor_count;
    int *visited_by;      /* by agent: one more than the first agent of its latest cluster */
    point *found, *image; /* by agent */
} cluster;

typedef struct {
    point centre, normal;
} plane;

static double dot(const point u, const point v) {
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

static double height_above(const plane *flat, const point p) {
    return dot(p, flat->normal) - dot(flat->centre, flat->normal);
}

static void visit(cluster *group, int agent, int first) {
    const double *estimate = estimate_of(group->run, agent);
    if (!estimate || group->visited_by[agent] == first + 1) {
        return;
    }
    group->visited_by[agent] = first + 1;
    memcpy(group->found[agent], estimate, (size_t)group->run->problem->dimension * sizeof(double));
    memcpy(group->image[agent], group->found[agent], sizeof(point));
    if (run_role(group->run, agent) == ROLE_ANCHOR) {
        group->anchors[group->anchor_count++] = agent;
    } else {
        group->agents[group->count++] = agent;
    }
}

static void gather_cluster(cluster *group, int first) {
    const network *graph = &group->run->job.system.graph;
    group->count = group->anchor_count = 0;
    visit(group, first, first);
    for (int k = 0; k < group->count; k++) {
        const int i = group->agents[k];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            visit(group, graph->neighbour[arc], first);
        }
    }
}

/* Repeated squaring of a symmetric matrix leaves v v', for its dominant eigenvector v. */
static void find_dominant_axis(point m[MAX_DIMENSION], point axis) {
    enum { SQUARINGS = 40 };
    for (int k = 0; k < SQUARINGS; k++) {
        point was[MAX_DIMENSION];
        memcpy(was, m, sizeof was);
        const double trace = dot(m[0], m[0]) + dot(m[1], m[1]) + dot(m[2], m[2]);
        for (int at = 0; at < MAX_DIMENSION * MAX_DIMENSION; at++) {
            const int i = at / MAX_DIMENSION;
            m[i][at % MAX_DIMENSION] = dot(was[i], was[at % MAX_DIMENSION]) / trace;
        }
    }
    int row = m[1][1] > m[0][0];
    row = m[2][2] > m[row][row] ? 2 : row;
    for (int k = 0; k < MAX_DIMENSION; k++) {
        axis[k] = m[row][k] / sqrt(dot(m[row], m[row]));
    }
}

/* The least-squares plane through the anchors. False if they are well spread about it. */
static bool find_plane(const cluster *group, plane *flat) {
    const int d = group->run->problem->dimension;
    *flat = (plane){0};
    for (int k = 0; k < group->anchor_count * d; k++) {
        flat->centre[k % d] += group->found[group->anchors[k / d]][k % d] / group->anchor_count;
    }
    point inertia[MAX_DIMENSION] = {{0}}; /* greatest about the normal */
    double width = 0;
    for (int k = 0; k < group->anchor_count; k++) {
        const double *anchor = group->found[group->anchors[k]];
        const point u = {anchor[0] - flat->centre[0], anchor[1] - flat->centre[1],
                         anchor[2] - flat->centre[2]};
        width += dot(u, u);
        for (int at = 0; at < d * d; at++) {
            inertia[at / d][at % d] += (at / d == at % d ? dot(u, u) : 0) - u[at / d] * u[at % d];
        }
    }
    find_dominant_axis(inertia, flat->normal);
    double thickness = 0;
    for (int k = 0; k < group->anchor_count; k++) {
        const double height = height_above(flat, group->found[group->anchors[k]]);
        thickness += height * height;
    }
    return thickness < THICK * THICK * width;
}

typedef struct {
    double squares, links; /* a link between two agents counts half at each */
    double largest_move;
} strain;

/* One sweep of over-relaxed majorization, which never raises the sum of squares. */
static strain relax(const cluster *group, point *at) {
    const double omega = 1.7;
    const dcg_problem *problem = group->run->problem;
    const network *graph = &problem->system.graph;
    strain total = {0};
    for (int k = 0; k < group->count; k++) {
        const int i = group->agents[k];
        point pull = {0};
        int heard = 0;
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const role other = run_role(group->run, j);
            if (other == ROLE_UNPLACED) {
                continue;
            }
            const double apart = distance_between(at[i], at[j], MAX_DIMENSION);
            const double gap = apart - problem->distance[arc];
            for (int axis = 0; apart > 0 && axis < MAX_DIMENSION; axis++) {
                pull[axis] += (at[j][axis] - at[i][axis]) * gap / apart;
            }
            const double share = other == ROLE_ANCHOR ? 1 : 0.5;
            total.squares += share * gap * gap;
            total.links += share;
            heard++;
        }
        for (int axis = 0; axis < MAX_DIMENSION; axis++) {
            at[i][axis] += omega * pull[axis] / heard;
        }
        total.largest_move = fmax(total.largest_move, sqrt(dot(pull, pull)) / heard);
    }
    return total;
}

/* The work is counted, so that every machine gives the same warning. */
static strain settle(const cluster *group, point *at) {
    enum { LEAST_SWEEPS = 30, MOST_SWEEPS = 3000, WORK = 10000000 };
    const int arcs = network_arcs(&group->run->job.system.graph);
    const int sweeps = min_int(LEAST_SWEEPS + WORK / arcs, MOST_SWEEPS);
    strain left = relax(group, at);
    for (int k = 1; k < sweeps && left.largest_move > 1e-7 * group->run->check.scale; k++) {
        left = relax(group, at);
    }
    return left;
}

/* A standard deviation. A fit with few spare ranges can match them closely by luck, so its own
 * estimate is raised, roughly as Student's t is. Measured ranges are never taken to be exact. */
static double plausible_noise(const cluster *group, strain best) {
    const dcg_run *run = group->run;
    const double scale = run->check.scale;
    const double spare = fmax(1, best.links - group->count * run->problem->dimension);
    const double seen = sqrt(best.squares / spare);
    const double raised = fmin(seen * (1 + 9 / (spare * spare)), MOST_HIDDEN_NOISE * scale);
    const double known = fmax(run->problem->range_scatter, run->problem->noise * scale / 3);
    const double least = option_is_set(run->options, OPTION_RANGES) ? EXACT * scale : 0;
    return fmax(fmax(seen, raised), fmax(known, least));
}

static void compare_with_image(const cluster *group, const plane *flat, ambiguity *mirrored) {
    settle(group, group->found); /* a linear solver's positions can be far from any best fit */
    for (int k = 0; k < group->count; k++) {
        const int i = group->agents[k];
        const double height = height_above(flat, group->found[i]);
        for (int axis = 0; axis < MAX_DIMENSION; axis++) {
            group->image[i][axis] = group->found[i][axis] - 2 * height * flat->normal[axis];
        }
    }
    const strain found = settle(group, group->found); /* so that both have had as many sweeps */
    const strain image = settle(group, group->image);
    const double margin = DEVIATIONS * plausible_noise(group, found);
    if (image.squares > found.squares + margin * margin) {
        return;
    }
    for (int k = 0; k < group->count; k++) {
        const int i = group->agents[k];
        const double apart = distance_between(group->found[i], group->image[i], MAX_DIMENSION);
        if (apart > ORDINARY * group->run->check.scale &&
            height_above(flat, group->found[i]) * height_above(flat, group->image[i]) < 0) {
            mirrored->agents++;
            mirrored->worst_agent = apart > mirrored->apart ? i : mirrored->worst_agent;
            mirrored->apart = fmax(mirrored->apart, apart);
        }
    }
}

void assess_mirror(dcg_run *run) {
    const int n = run->job.system.graph.agents;
    cluster group = {.run = run,
                     .agents = SCRATCH(int, n),
                     .anchors = SCRATCH(int, n),
                     .visited_by = SCRATCH(int, n),
                     .found = SCRATCH(point, n),
                     .image = SCRATCH(point, n)};
    for (int i = 0; i < n; i++) {
        if (run_role(run, i) == ROLE_FREE && !group.visited_by[i]) {
            plane flat;
            gather_cluster(&group, i);
            if (find_plane(&group, &flat)) {
                compare_with_image(&group, &flat, &run->check.mirrored);
            }
        }
    }
}

void warn_of_mirror(const dcg_run *run, notes *warnings) {
    const ambiguity *mirrored = &run->check.mirrored;
    if (mirrored->agents == 0) {
        return;
    }
    const char *flat = run->problem->dimension == 2 ? "line" : "plane";
    notes_add(warnings,
              "%d position%s may be mirrored: the anchors in reach lie so near one %s that the "
              "ranges fit about as well on its other side. Agent %.64s has two such places, %.3g "
              "apart. Measure ranges to an anchor well off that %s",
              mirrored->agents, plural((size_t)mirrored->agents), flat,
              ID_OF(run->problem, mirrored->worst_agent), mirrored->apart, flat);
}
