/* A square system Ax = b, or the x that minimizes |Mx - b|. Agent i holds row i, and answers for
 * x_i if there is one. */
#include "kind/table.h"

const struct kind_advice rows_advice = {
    .usual_solvers = "For this problem, try admm or dcg",
    .smaller_messages =
        "it keeps whole vectors at every agent, so try --solver dcg-tree or dcg-poly",
    .sweeping = "gauss-seidel",
    .krylov = "dcg-tree",
    .least_squares = "--problem least-squares",
};

void rows_hold(struct rows *rows, const struct subdomain *subdomain) {
    rows_copy(rows, subdomain);
    rows_make_planes(rows, subdomain);
}

/* With noise on A and b, the known solution is that of another system. */
void rows_assess(dcg_run *run) {
    assess_equations(run);
    if (isnan(run->check.error) || problem_undivided(run->problem)->noise != 0) {
        estimate_error(run, 0);
    }
}

static bool has_unknown(const dcg_run *run, int agent) {
    return equations_unknown(&run->job.system, agent) >= 0;
}

double rows_value(const dcg_run *run, int agent, int column) {
    return has_unknown(run, agent) ? run->outcome.x[agent * run->job.system.columns + column]
                                   : (double)NAN;
}

void rows_describe(json_t **result, const dcg_run *run) {
    const dcg_problem *problem = problem_undivided(run->problem);
    if (problem->noise > 0) {
        json_put(result, "noise_norm", json_from_real(problem->noise_norm));
        json_put(result, "lambda_min", json_from_real(problem->lambda_min));
    }
}

const struct kind kind_rows = {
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
    .describe = rows_describe,
};
