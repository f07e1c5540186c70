/* Shared unknowns: an average, and what it has in common with a fit. The network's own equations
 * stay empty. */
#include "base/sort.h"
#include "problem/builders.h"

#include <math.h>

/* By way of one agent's value, so that equal values give exactly that value. */
static void find_means(const struct shared *data, const row_stages *stages) {
    const int n = shared_unknowns(data);
    const double *origin = &data->rhs[stages->order[0]];
    double *sum = SCRATCH(double, n);
    for (int stage = 0, at = 0; stage < stages->count; stage++) {
        for (; at < stages->end[stage]; at++) {
            sum[at % n] += data->rhs[stages->order[at]] - origin[at % n];
        }
        const int agents = at / n;
        for (int k = 0; k < n; k++) {
            stages->x[stage][k] = origin[k] + sum[k] / agents;
        }
    }
}

column_facts solve_stages(const struct shared *data, const row_stages *stages) {
    if (!data->average) {
        return orthogonal_solve(&data->rows, data->rhs, stages);
    }
    find_means(data, stages);
    return (column_facts){.dependent = -1};
}

column_facts solve_all_rows(struct shared *data) {
    int *order = identity_order(data->rows.rows);
    return solve_stages(data, &(row_stages){1, order, &data->rows.rows, &data->answer});
}

/* Agent i holds the rows x = u_i. */
static void build_average(dcg_problem *problem, const dcg_options *options) {
    struct shared *data = &problem->shared;
    const int agents = problem->system.graph.agents;
    int n = 1;
    problem->kind = "average";
    data->average = true;
    if (option_is_file(options, OPTION_RHS)) {
        data->rhs = load_rhs(problem, options, problem_ids(problem), &n);
    } else {
        data->rhs = KEPT(double, agents);
        draw_solution(options, data->rhs, agents);
    }
    data->rows = sparse_new_full((double)agents * n, 1);
    data->rows.columns = n;
    data->first_row = KEPT(int, agents + 1);
    for (int row = 0; row < agents * n; row++) {
        data->rows.column[row] = row % n;
        data->rows.value[row] = 1;
        data->first_row[row / n + 1] = row + 1;
    }
    data->answer = KEPT(double, n);
    solve_all_rows(data);
    for (int i = 0; i < agents; i++) {
        data->scale = fmax(data->scale, shared_distance(&data->rhs[i * n], data->answer, n));
    }
}

void build_shared(dcg_problem *problem, const dcg_options *options) {
    struct shared *data = &problem->shared;
    equations *system = &problem->system;
    for (int i = 0; i < system->graph.agents; i++) {
        ENSURE(problem->survey.component[i] == 0,
               "the network is not connected: it has %d components, so agents %.64s and %.64s can "
               "never agree on x. Link the components, or keep only one",
               problem->survey.components, ID_OF(problem, 0), ID_OF(problem, i));
    }
    (option_is(options, OPTION_PROBLEM, "average") ? build_average : build_shared_fit)(problem,
                                                                                       options);
    const int n = system->unknowns = shared_unknowns(data);
    system->columns = 1;
    system->diagonal = KEPT(double, system->graph.agents);
    system->rhs = KEPT(double, system->graph.agents);
    if (problem->has_given_answer) {
        double *given = load_answer(problem, options, n);
        problem->answer_gap = data->undetermined ? NAN : shared_distance(given, data->answer, n);
        data->answer = given;
    }
    const double size = shared_distance(data->answer, NULL, n);
    ENSURE(isfinite(size) && isfinite(data->scale),
           "the answer is too large for a double; scale the values down");
    /* Only an average has a scale of its own, and equal values leave even that one 0. */
    data->scale = data->scale > 0 ? data->scale : size > 0 ? size : 1;
    problem->answer_gap /= data->scale;
}
