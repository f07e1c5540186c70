/* The right-hand side, and the solution if it is made from one. */
#include "base/memory.h"
#include "base/random.h"
#include "problem/builders.h"

#include <stdlib.h>
#include <unistd.h>

bool load_rhs(dcg_problem *problem, const dcg_options *options, agent_ids rows, int *columns,
              double **values, dcg_error *error) {
    const source file = problem_open(problem, options, OPTION_RHS);
    if (!file.array && access(file.path, F_OK) != 0) {
        return FAIL(error, "--rhs must be random, ones, row-sums or a file. There is no file '%s'",
                    file.path);
    }
    return read_rhs(&file, rows, columns, values, error);
}

bool load_answer(dcg_problem *problem, const dcg_options *options, agent_ids unknowns, int rows,
                 int columns, double **x, dcg_error *error) {
    const source file = problem_open(problem, options, OPTION_ANSWER);
    int found = 0;
    double *values = NULL;
    free(*x);
    *x = NEW(double, (size_t)rows *(size_t)columns);
    const bool ok =
        (*x || OUT_OF_MEMORY(error)) && read_rhs(&file, unknowns, &found, &values, error) &&
        (found == columns || FAIL_AT(&file, 0, error, "%d column%s of numbers, but x has %d", found,
                                     plural((size_t)found), columns));
    if (ok) {
        memcpy(*x, values, (size_t)unknowns.count * (size_t)columns * sizeof *values);
    }
    free(values);
    return ok;
}

bool build_truth(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    const equations *system = &problem->system;
    problem->has_given_answer = option_is_set(options, OPTION_ANSWER);
    return !problem->has_given_answer ||
           load_answer(problem, options, problem_unknowns(problem), system->graph.agents,
                       system->columns, &problem->truth, error);
}

void draw_solution(const dcg_options *options, double *x, int count) {
    const bool random = option_is(options, OPTION_RHS, "random");
    rng generator = rng_seeded(options_seed(options), STREAM_SOLUTION);
    for (int i = 0; i < count; i++) {
        x[i] = random ? rng_signed(&generator) : 1;
    }
}

bool build_rhs(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    equations *system = &problem->system;
    if (system->rhs) { /* from --target */
        system->columns = 1;
        return true;
    }
    if (option_is_file(options, OPTION_RHS)) {
        return load_rhs(problem, options, problem_rows(problem, problem_ids(problem)),
                        &system->columns, &system->rhs, error);
    }
    const int n = system->graph.agents;
    const bool ones = option_is(options, OPTION_RHS, "ones");
    system->columns = 1;
    system->rhs = NEW(double, n);
    problem->truth = ones ? NULL : NEW(double, n);
    if (!system->rhs || (!ones && !problem->truth)) {
        return OUT_OF_MEMORY(error);
    }
    if (ones) {
        draw_solution(options, system->rhs, n);
        return true;
    }
    draw_solution(options, problem->truth, system->unknowns);
    equations_apply_rows(system, problem->truth, system->rhs);
    return true;
}
