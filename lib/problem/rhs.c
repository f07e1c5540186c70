/* The right-hand side, and the solution if it is made from one. */
#include "base/random.h"
#include "problem/builders.h"

#include <unistd.h>

double *load_rhs(dcg_problem *problem, const dcg_options *options, agent_ids rows, int *columns) {
    source file = problem_open(problem, options, OPTION_RHS);
    ENSURE(file.array || access(file.path, F_OK) == 0,
           "--rhs must be random, ones, row-sums or a file. There is no file '%s'", file.path);
    return read_rhs(&file, rows, columns);
}

double *load_answer(dcg_problem *problem, const dcg_options *options, int rows) {
    source file = problem_open(problem, options, OPTION_ANSWER);
    const agent_ids unknowns = problem_unknowns(problem);
    int columns = 0;
    double *values = read_rhs(&file, unknowns, &columns);
    ENSURE_AT(columns == problem->system.columns, &file, 0, "%d column%s of numbers, but x has %d",
              columns, plural((size_t)columns), problem->system.columns);
    double *x = KEPT(double, (size_t)rows *(size_t)columns);
    memcpy(x, values, (size_t)unknowns.count * (size_t)columns * sizeof *values);
    task_release(values);
    return x;
}

void draw_solution(const dcg_options *options, double *x, int count) {
    const bool random = option_is(options, OPTION_RHS, "random");
    rng generator = rng_seeded(options_seed(options), STREAM_SOLUTION);
    for (int i = 0; i < count; i++) {
        x[i] = random ? rng_signed(&generator) : 1;
    }
}

void build_rhs(dcg_problem *problem, const dcg_options *options) {
    equations *system = &problem->system;
    const int n = system->graph.agents;
    system->columns = 1;
    if (system->rhs) { /* from --target */
        return;
    }
    if (option_is_file(options, OPTION_RHS)) {
        system->rhs = load_rhs(problem, options, problem_rows(problem, problem_ids(problem)),
                               &system->columns);
    } else if (option_is(options, OPTION_RHS, "ones")) {
        system->rhs = KEPT(double, n);
        draw_solution(options, system->rhs, n);
    } else {
        system->rhs = KEPT(double, n);
        problem->truth = KEPT(double, n);
        draw_solution(options, problem->truth, system->unknowns);
        equations_apply_rows(system, problem->truth, system->rhs);
    }
}
