/* --problem average: agent i holds the rows x = u_i. */
#include "base/memory.h"
#include "problem/builders.h"

#include <math.h>

static bool load_values(dcg_problem *problem, const dcg_options *options, int *n,
                        dcg_error *error) {
    struct shared *data = &problem->shared;
    const int agents = problem->system.graph.agents;
    if (option_is_file(options, OPTION_RHS)) {
        return load_rhs(problem, options, problem_ids(problem), n, &data->rhs, error);
    }
    data->rhs = NEW(double, agents);
    if (data->rhs) {
        draw_solution(options, data->rhs, agents);
    }
    return data->rhs || OUT_OF_MEMORY(error);
}

/* By way of u_0, so that equal values give exactly that value. */
static void find_mean(struct shared *data, int agents, int n) {
    const double *u = data->rhs;
    for (int k = n; k < agents * n; k++) {
        data->answer[k % n] += u[k] - u[k % n];
    }
    for (int j = 0; j < n; j++) {
        data->answer[j] = u[j] + data->answer[j] / agents;
    }
    for (int i = 0; i < agents; i++) {
        data->scale = fmax(data->scale, shared_distance(&u[i * n], data->answer, n));
    }
}

bool build_average(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct shared *data = &problem->shared;
    const int agents = problem->system.graph.agents;
    int n = 1;
    problem->kind = "average";
    data->average = true;
    if (!load_values(problem, options, &n, error) ||
        !sparse_new_full(&data->rows, (double)agents * n, 1, error)) {
        return false;
    }
    data->rows.columns = n;
    data->first_row = NEW(int, agents + 1);
    data->answer = NEW(double, n);
    if (!data->first_row || !data->answer) {
        return OUT_OF_MEMORY(error);
    }
    for (int row = 0; row < agents * n; row++) {
        data->rows.column[row] = row % n;
        data->rows.value[row] = 1;
        data->first_row[row / n + 1] = row + 1;
    }
    find_mean(data, agents, n);
    return true;
}
