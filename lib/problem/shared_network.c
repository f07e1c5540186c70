/* What both problems with shared unknowns need. The network's own equations stay empty. */
#include "base/memory.h"
#include "problem/builders.h"

#include <math.h>
#include <stdlib.h>

static bool check_connected(const dcg_problem *problem, dcg_error *error) {
    int apart = 0;
    while (problem->survey.components > 1 && problem->survey.component[apart] == 0) {
        apart++;
    }
    char ids[2][ID_SIZE];
    return apart == 0 ||
           FAIL(error,
                "the network is not connected: it has %d components, so agents %.64s and %.64s can "
                "never agree on x. Link the components, or keep only one",
                problem->survey.components, problem_id(problem, 0, ids[0]),
                problem_id(problem, apart, ids[1]));
}

static bool take_given_answer(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct shared *data = &problem->shared;
    const int n = shared_unknowns(data);
    double *given = NULL;
    const bool ok = load_answer(problem, options, problem_unknowns(problem), n, 1, &given, error);
    problem->answer_gap = ok && !data->undetermined ? shared_distance(given, data->answer, n) : NAN;
    free(data->answer);
    data->answer = given;
    return ok;
}

bool build_shared(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct shared *data = &problem->shared;
    equations *system = &problem->system;
    const bool average = option_is(options, OPTION_PROBLEM, "average");
    problem->noise = 0;
    problem->has_given_answer = option_is_set(options, OPTION_ANSWER);
    if (!check_connected(problem, error) ||
        !(average ? build_average : build_shared_fit)(problem, options, error)) {
        return false;
    }
    system->unknowns = shared_unknowns(data);
    if (problem->has_given_answer && !take_given_answer(problem, options, error)) {
        return false;
    }
    const double size = shared_distance(data->answer, NULL, shared_unknowns(data));
    if (!isfinite(size) || !isfinite(data->scale)) {
        return FAIL(error, "the answer is too large for a double; scale the values down");
    }
    /* Only an average has a scale of its own, and equal values leave even that one 0. */
    data->scale = data->scale > 0 ? data->scale : size > 0 ? size : 1;
    problem->answer_gap /= data->scale;
    system->columns = 1;
    system->diagonal = NEW(double, system->graph.agents);
    system->rhs = NEW(double, system->graph.agents);
    return (system->diagonal && system->rhs) || OUT_OF_MEMORY(error);
}
