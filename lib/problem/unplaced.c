#include "problem/unplaced.h"

#include "base/memory.h"
#include "problem/placeable.h"

#include <string.h>

typedef struct {
    int count;
    char ids[256];
} id_list;

static id_list left_out_by(const dcg_problem *problem, const int *unknown) {
    enum { NAMED = 12 };
    id_list left = {0};
    for (int i = 0; i < problem->system.graph.agents; i++) {
        char buffer[ID_SIZE];
        const size_t used = strlen(left.ids);
        if (unknown[i] < 0 && problem_role(problem, i) != ROLE_ANCHOR &&
            ++left.count <= NAMED + 1) {
            snprintf(left.ids + used, sizeof left.ids - used, "%s%s", used ? ", " : "",
                     left.count > NAMED ? "..." : problem_id(problem, i, buffer));
        }
    }
    return left;
}

/* A fit uses every link. Removing one agent may leave others with too few paths. */
static bool mark_unfittable(const dcg_problem *problem, role *roles, double *usable,
                            dcg_error *error) {
    const network *graph = &problem->system.graph;
    for (bool changed = true, first = true; changed; first = false) {
        changed = first;
        for (int i = 0; i < graph->agents; i++) {
            for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
                const bool now =
                    roles[i] == ROLE_FREE && roles[graph->neighbour[arc]] != ROLE_UNPLACED;
                changed |= now != (usable[arc] != 0);
                usable[arc] = now;
            }
        }
        if (changed && !mark_unplaceable(graph, usable, problem->dimension + 1, roles, error)) {
            return false;
        }
    }
    return true;
}

static bool find_fitted(dcg_problem *problem, bool any_left, dcg_error *error) {
    const network *graph = &problem->system.graph;
    arena scratch = {0};
    role *roles = ARENA_NEW(&scratch, role, graph->agents);
    double *usable = ARENA_NEW(&scratch, double, any_left ? network_arcs(graph) : 0);
    problem->fitted = NEW(int, graph->agents);
    bool ok = (problem->fitted && !scratch.failed) || OUT_OF_MEMORY(error);
    for (int i = 0; ok && i < graph->agents; i++) {
        roles[i] = problem_role(problem, i) == ROLE_ANCHOR ? ROLE_ANCHOR : ROLE_FREE;
    }
    ok = ok && (!any_left || mark_unfittable(problem, roles, usable, error));
    for (int i = 0; ok && i < graph->agents; i++) {
        problem->fitted[i] = roles[i] == ROLE_FREE ? problem->fitted_count++ : -1;
    }
    arena_free(&scratch);
    return ok;
}

bool refuse_unplaced(const dcg_problem *problem, dcg_error_kind kind, dcg_error *error) {
    const id_list left = left_out_by(problem, problem->system.unknown);
    const int paths = problem->dimension + 1;
    if (problem->fitted_count > 0) {
        return FAIL_AS(
            error, kind,
            "none of the %d agents can be placed (%s) by a linear solver, which needs %d "
            "disjoint paths to anchors through sets of %d mutually linked neighbours. "
            "--solver range-fit needs no such sets, and can place %d",
            left.count, left.ids, paths, paths, problem->fitted_count);
    }
    return FAIL_AS(error, kind,
                   "none of the %d agents can be placed (%s): localization needs %d disjoint paths "
                   "to anchors. Raise the radius, measure more ranges or choose other anchors",
                   left.count, left.ids, paths);
}

bool settle_unplaced(dcg_problem *problem, bool for_fit, dcg_error *error) {
    const id_list linear = left_out_by(problem, problem->system.unknown);
    if (!find_fitted(problem, linear.count > 0, error)) {
        return false;
    }
    if ((for_fit ? problem->fitted_count : problem->system.unknowns) == 0) {
        return refuse_unplaced(problem, DCG_BAD_INPUT, error);
    }
    const id_list any = left_out_by(problem, problem->fitted);
    if (any.count > 0) {
        notes_add(&problem->remarks,
                  "left %d unlocalized (%s). To be placed, an agent needs %d disjoint paths to "
                  "anchors. Raise the radius, measure more ranges or add anchors",
                  any.count, any.ids, problem->dimension + 1);
    }
    if (linear.count > any.count) {
        notes_add(
            &problem->remarks,
            "the linear solvers leave %d unlocalized (%s), since their paths must run through "
            "mutually linked neighbours; range-fit places %d of those",
            linear.count, linear.ids, linear.count - any.count);
    }
    return true;
}
