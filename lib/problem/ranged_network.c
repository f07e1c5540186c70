/* --ranges with --positions: two files that must agree on ids and on a unit of length. */
#include "problem/builders.h"

#include <math.h>

typedef struct {
    source ranges, positions;
    position_set anchors;
} inputs;

static void report_strangers(const dcg_problem *problem, const inputs *in, const id_match *match) {
    const excerpt other = excerpt_of(ID_OF(problem, match->like));
    ENSURE_AT(match->strangers < names_count(in->anchors.ids), &in->positions, 0,
              "none of these anchors has a range; the two files must use the same ids, "
              "but this one has \"%s\" where %s has \"%s\"",
              SHOWN(match->stranger), in->ranges.path, other.text);
    remark_at(
        &in->positions, 0,
        "left out %d of the anchors, such as '%s', that no range mentions; %s has ids such as "
        "'%s'",
        match->strangers, SHOWN(match->stranger), in->ranges.path, other.text);
}

/* Gives the agents of the ranges file the positions that are listed for them. */
static void match_positions(dcg_problem *problem, const inputs *in) {
    const int d = problem->dimension = in->anchors.dimension;
    const id_match match = match_ids(&in->positions, in->anchors.ids, problem_ids(problem));
    problem->positions = KEPT(double, problem->system.graph.agents *d);
    for (int k = 0; k < problem->system.graph.agents * d; k++) {
        const int listed = match.listed_as[k / d];
        problem->positions[k] =
            listed < 0 ? (double)NAN : in->anchors.coordinates[listed * d + k % d];
    }
    if (match.stranger) {
        report_strangers(problem, in, &match);
    }
}

/* Into the anchors' unit, in which the positions are wanted. */
static void convert_ranges(dcg_problem *problem, const inputs *in, const named_unit *from) {
    const named_unit *to = in->anchors.unit;
    if (!from || !to) {
        const named_unit *named = from ? from : to;
        if (named && named->size != METRE) {
            remark_at(from ? &in->positions : &in->ranges, 0,
                      "no heading names a unit, so took the other file's, %s; if that is wrong, "
                      "name one, as in %s",
                      named->name, from ? "x_m" : "distance_m");
        }
        return;
    }
    for (int arc = 0; arc < network_arcs(&problem->system.graph); arc++) {
        problem->distance[arc] = unit_convert(problem->distance[arc], from, to);
        ENSURE_AT(isfinite(problem->distance[arc]), &in->ranges, 0,
                  "a distance is too large to convert into %s", to->name);
    }
    problem->range_scatter = unit_convert(problem->range_scatter, from, to);
    if (from->size != to->size) {
        remark_at(&in->ranges, 0, "converted the distances from %s into the anchors' %s",
                  from->name, to->name);
    }
}

/* Degrees under no heading, or under x and y, make a site 100,000 times too small for its ranges.
 */
static void refuse_degrees(const dcg_problem *problem, const inputs *in) {
    const position_set *anchors = &in->anchors;
    double span = 0;
    bool on_the_globe = true;
    for (int k = 0; k < names_count(anchors->ids); k++) {
        for (int axis = 0; axis < 2; axis++) {
            const double value = anchors->coordinates[k * anchors->dimension + axis];
            span = fmax(span, fabs(value - anchors->coordinates[axis]));
            on_the_globe &= fabs(value) <= 180;
        }
    }
    double longest = 0;
    for (int arc = 0; arc < network_arcs(&problem->system.graph); arc++) {
        longest = fmax(longest, problem->distance[arc]);
    }
    if (!anchors->unit && on_the_globe && span > 0 && span <= 0.1 && 1000 * span <= longest) {
        REFUSE_AT(&in->positions, 0,
                  "the anchors span only %.2g where ranges reach %.3g, so they seem to be in "
                  "degrees; project them onto a map such as UTM, or if they are lengths, name "
                  "their unit in a header, as in id,x_m,y_m",
                  span, longest);
    }
}

void load_ranges(dcg_problem *problem, const dcg_options *options) {
    inputs in = {.ranges = problem_open(problem, options, OPTION_RANGES),
                 .positions = problem_open(problem, options, OPTION_POSITIONS)};
    const range_set measured = read_ranges(&in.ranges);
    problem->system.graph = measured.graph;
    problem->ids = measured.ids;
    problem->distance = measured.distance;
    problem->range_scatter = measured.scatter;
    problem->moved = measured.moved;
    in.anchors = read_positions(&in.positions, true);
    if (measured.numbered) { /* from 1, or from 0 if the anchors are */
        task_release(problem->ids);
        problem->ids = NULL;
        problem->first_id = names_find(in.anchors.ids, "0") < 0;
        remark_at(&in.ranges, 0, "the matrix has no labels, so its agents are numbered from %d",
                  problem->first_id);
    }
    match_positions(problem, &in);
    convert_ranges(problem, &in, measured.unit);
    refuse_degrees(problem, &in);
    task_release(in.anchors.ids);
    task_release(in.anchors.coordinates);
}
