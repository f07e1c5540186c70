/* The x that minimizes |Mx - b|. Agent i holds row i, and answers for x_i if there is one. */
#include "judge/doubts.h"
#include "kind/rows.h"
#include "problem/json.h"

static bool is_wanted(const dcg_problem *problem, const dcg_solver *solver) {
    (void)solver;
    return problem->system.normal;
}

static void describe(json_t **result, const dcg_run *run) {
    json_put(result, "least_squares_residual", json_from_real(run->check.row_residual));
    rows_describe(result, run);
}

static bool has_unknown(const dcg_run *run, int agent) {
    return equations_unknown(&run->job.system, agent) >= 0;
}

const struct kind kind_least_squares = {
    .is_wanted = is_wanted,
    .layout = DCG_FOR_ROWS,
    .hold = rows_hold,
    .judged = BY_EQUATIONS,
    .tolerance = 1e-8,
    .add_rhs = residual_add_entry,
    .add_residual = residual_add_rows,
    .assess = rows_assess,
    .doubts = {[DOUBT_ERROR] = warn_of_error, [DOUBT_ESTIMATE] = warn_of_estimate},
    .advice = &rows_advice,
    .value = rows_value,
    .is_listed = has_unknown,
    .describe = describe,
};
