/* --ranges with --positions: two files that must agree on ids and on a unit of length. */
#include "base/memory.h"
#include "io/text/source.h"
#include "problem/builders.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    source ranges, positions;
    const position_set *anchors;
} inputs;

/* A matrix without labels counts its agents from 1, or from 0 if the anchors do. */
static void take_ids(dcg_problem *problem, const inputs *in, range_set *measured) {
    if (measured->numbered) {
        problem->first_id = names_find(in->anchors->ids, "0") < 0;
        remark_at(&in->ranges, 0, "the matrix has no labels, so its agents are numbered from %d",
                  problem->first_id);
    } else {
        problem->ids = measured->ids;
        measured->ids = NULL;
    }
}

static bool report_strangers(const dcg_problem *problem, const inputs *in, const id_match *match,
                             dcg_error *error) {
    const excerpt other = excerpt_of(agent_id(problem_ids(problem), match->like).text);
    if (match->strangers == names_count(in->anchors->ids)) {
        return FAIL_AT(&in->positions, 0, error,
                       "none of these anchors has a range; the two files must use the same ids, "
                       "but this one has \"%s\" where %s has \"%s\"",
                       SHOWN(match->stranger), in->ranges.path, other.text);
    }
    remark_at(
        &in->positions, 0,
        "left out %d of the anchors, such as '%s', that no range mentions; %s has ids such as "
        "'%s'",
        match->strangers, SHOWN(match->stranger), in->ranges.path, other.text);
    return true;
}

/* Gives the agents of the ranges file the positions that are listed for them. */
static bool match_positions(dcg_problem *problem, const inputs *in, dcg_error *error) {
    const int d = problem->dimension = in->anchors->dimension;
    id_match match;
    problem->positions = NEW(double, problem->system.graph.agents *d);
    const bool ok =
        ids_match(in->anchors->ids, problem_ids(problem), &in->positions, &match, error) &&
        (problem->positions || OUT_OF_MEMORY(error));
    for (int k = 0; ok && k < problem->system.graph.agents * d; k++) {
        const int listed = match.listed_as[k / d];
        problem->positions[k] =
            listed < 0 ? (double)NAN : in->anchors->coordinates[listed * d + k % d];
    }
    free(match.listed_as);
    return ok && (!match.stranger || report_strangers(problem, in, &match, error));
}

/* Into the anchors' unit, in which the positions are wanted. */
static bool convert_ranges(dcg_problem *problem, const inputs *in, const named_unit *from,
                           dcg_error *error) {
    const named_unit *to = in->anchors->unit;
    if (!from || !to) {
        const named_unit *named = from ? from : to;
        if (named && named->size != METRE) {
            remark_at(from ? &in->positions : &in->ranges, 0,
                      "no heading names a unit, so took the other file's, %s; if that is wrong, "
                      "name one, as in %s",
                      named->name, from ? "x_m" : "distance_m");
        }
        return true;
    }
    for (int arc = 0; arc < network_arcs(&problem->system.graph); arc++) {
        problem->distance[arc] = unit_convert(problem->distance[arc], from, to);
        if (!isfinite(problem->distance[arc])) {
            return FAIL_AT(&in->ranges, 0, error, "a distance is too large to convert into %s",
                           to->name);
        }
    }
    problem->range_scatter = unit_convert(problem->range_scatter, from, to);
    if (from->size != to->size) {
        remark_at(&in->ranges, 0, "converted the distances from %s into the anchors' %s",
                  from->name, to->name);
    }
    return true;
}

/* Degrees under no heading, or under x and y, make a site 100,000 times too small for its ranges.
 */
static bool refuse_degrees(const dcg_problem *problem, const inputs *in, dcg_error *error) {
    const position_set *anchors = in->anchors;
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
    return anchors->unit || !on_the_globe || span == 0 || span > 0.1 || 1000 * span > longest ||
           FAIL_AT(&in->positions, 0, error,
                   "the anchors span only %.2g where ranges reach %.3g, so they seem to be in "
                   "degrees; project them onto a map such as UTM, or if they are lengths, name "
                   "their unit in a header, as in id,x_m,y_m",
                   span, longest);
}

bool load_ranges(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    position_set anchors = {0};
    const inputs in = {.ranges = problem_open(problem, options, OPTION_RANGES),
                       .positions = problem_open(problem, options, OPTION_POSITIONS),
                       .anchors = &anchors};
    range_set measured;
    if (!read_ranges(&in.ranges, &measured, error)) {
        return false;
    }
    problem->system.graph = measured.graph;
    problem->distance = measured.distance;
    problem->range_scatter = measured.scatter;
    problem->moved = measured.moved;
    bool ok = read_positions(&in.positions, true, &anchors, error);
    if (ok) {
        take_ids(problem, &in, &measured);
        ok = match_positions(problem, &in, error) &&
             convert_ranges(problem, &in, measured.unit, error) &&
             refuse_degrees(problem, &in, error);
    }
    names_free(measured.ids);
    position_set_free(&anchors);
    return ok;
}
