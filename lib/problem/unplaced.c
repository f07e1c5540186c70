/* The agents that the linear equations leave out, and which of them a fit can still place. */
#include "problem/builders.h"

typedef struct {
    int count;
    char ids[256];
} id_list;

static id_list left_out_by(const dcg_problem *problem, const int *unknown) {
    enum { NAMED = 12 };
    id_list left = {0};
    for (int i = 0; i < problem->system.graph.agents; i++) {
        if (unknown[i] < 0 && problem_role(problem, i) != ROLE_ANCHOR &&
            ++left.count <= NAMED + 1) {
            ADD_TEXT(left.ids, "%s%s", *left.ids ? ", " : "",
                     left.count > NAMED ? "..." : ID_OF(problem, i));
        }
    }
    return left;
}

/* A fit uses every link. */
static void find_fitted(dcg_problem *problem, bool any_left) {
    const int agents = problem->system.graph.agents;
    role *roles = SCRATCH(role, agents);
    for (int i = 0; i < agents; i++) {
        roles[i] = problem_role(problem, i) == ROLE_ANCHOR ? ROLE_ANCHOR : ROLE_FREE;
    }
    for (bool again = any_left; again;) {
        again = mark_unplaceable(&problem->system.graph, NULL, problem->dimension + 1, roles);
    }
    problem->fitted = KEPT(int, agents);
    for (int i = 0; i < agents; i++) {
        problem->fitted[i] = roles[i] == ROLE_FREE ? problem->fitted_count++ : -1;
    }
}

void refuse_unplaced(const dcg_problem *problem, dcg_error_kind kind) {
    const id_list left = left_out_by(problem, problem->system.unknown);
    const int paths = problem->dimension + 1;
    if (problem->fitted_count > 0) {
        REFUSE_AS(kind,
                  "none of the %d agents can be placed (%s) by a linear solver, which needs %d "
                  "disjoint paths to anchors through sets of %d mutually linked neighbours. "
                  "--solver range-fit needs no such sets, and can place %d",
                  left.count, left.ids, paths, paths, problem->fitted_count);
    }
    REFUSE_AS(kind,
              "none of the %d agents can be placed (%s): localization needs %d disjoint paths "
              "to anchors. Raise the radius, measure more ranges or choose other anchors",
              left.count, left.ids, paths);
}

void settle_unplaced(dcg_problem *problem, bool for_fit) {
    const id_list linear = left_out_by(problem, problem->system.unknown);
    find_fitted(problem, linear.count > 0);
    if ((for_fit ? problem->fitted_count : problem->system.unknowns) == 0) {
        refuse_unplaced(problem, DCG_BAD_INPUT);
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
}
