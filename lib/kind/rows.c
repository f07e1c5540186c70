/* A square system Ax = b. Agent i holds row i, and answers for x_i. */
#include "kind/rows.h"

#include "judge/diagnosis.h"
#include "judge/doubts.h"
#include "problem/json.h"
#include "run/result.h"

#include <math.h>

static bool is_wanted(const dcg_problem *problem, const dcg_solver *solver) {
    (void)problem, (void)solver;
    return true;
}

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
bool rows_assess(dcg_run *run, dcg_error *error) {
    return assess_equations(run, error) &&
           ((!isnan(run->check.error) && run->problem->noise == 0) ||
            estimate_error(run, 0, error));
}

double rows_value(const dcg_run *run, int agent, int column) {
    const equations *system = &run->job.system;
    return equations_unknown(system, agent) >= 0 ? run->outcome.x[agent * system->columns + column]
                                                 : (double)NAN;
}

void rows_describe(json_t **result, const dcg_run *run) {
    if (run->problem->noise > 0) {
        json_put(result, "noise_norm", json_from_real(run->problem->noise_norm));
        json_put(result, "lambda_min", json_from_real(run->problem->lambda_min));
    }
}

const struct kind kind_rows = {
    .is_wanted = is_wanted,
    .layout = DCG_FOR_ROWS,
    .hold = rows_hold,
    .judged = BY_EQUATIONS,
    .tolerance = 1e-8,
    .add_rhs = residual_add_entry,
    .add_residual = residual_add_rows,
    .assess = rows_assess,
    .doubts = {[DOUBT_ERROR] = warn_of_error, [DOUBT_ESTIMATE] = warn_of_estimate},
    .explain_unsolvable = explain_imbalance,
    .advice = &rows_advice,
    .value = rows_value,
    .describe = rows_describe,
};
