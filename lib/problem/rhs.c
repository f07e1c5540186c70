/* The right-hand side, and the solution if it is made from one. */
#include "base/memory.h"
#include "base/random.h"
#include "problem/builders.h"

#include <unistd.h>

bool rhs_is_file(const dcg_options *options) {
    return !option_is(options, OPTION_RHS, "random") && !option_is(options, OPTION_RHS, "ones") &&
           !option_is(options, OPTION_RHS, "row-sums");
}

static bool load_rhs(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    equations *system = &problem->system;
    source file = problem_open(problem, options, OPTION_RHS);
    if (access(file.path, F_OK) != 0) {
        return FAIL(error, "--rhs is random, ones, row-sums or a file, and there is no file '%s'",
                    file.path);
    }
    agent_ids rows = problem_ids(problem);
    rows.named = problem->row_labels ? problem->row_labels : rows.named;
    return read_rhs(&file, rows, &system->columns, &system->rhs, error) &&
           problem_remember(problem, OPTION_RHS, &file);
}

bool build_rhs(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    if (rhs_is_file(options)) {
        return load_rhs(problem, options, error);
    }
    equations *system = &problem->system;
    const int n = system->graph.agents;
    const bool ones = option_is(options, OPTION_RHS, "ones");
    system->columns = 1;
    system->rhs = NEW(double, n);
    problem->truth = ones ? NULL : NEW(double, n);
    if (!system->rhs || (!ones && !problem->truth)) {
        return OUT_OF_MEMORY(error);
    }
    if (ones) {
        for (int i = 0; i < n; i++) {
            system->rhs[i] = 1;
        }
        return true;
    }
    const bool random = option_is(options, OPTION_RHS, "random");
    rng generator = rng_seeded((uint64_t)option_integer(options, OPTION_SEED, 0), STREAM_SOLUTION);
    for (int i = 0; i < system->unknowns; i++) {
        problem->truth[i] = random ? rng_signed(&generator) : 1;
    }
    equations_apply_rows(system, problem->truth, system->rhs);
    return true;
}
