/* How the solve went: the "history" and "trails" fields. */
#include "run/json.h"
#include "run/result.h"

#include <math.h>

/* Always the sampled iterations, so that asking for a full history changes no result. */
json_t *describe_history(const dcg_run *run) {
    enum { ITERATION, ROUNDS, BYTES, RESIDUAL, MSE, SERIES };
    static const char *const keys[SERIES] = {"iteration", "rounds", "bytes", "residual", "mse"};
    json_t *series[SERIES];
    for (int k = 0; k < SERIES; k++) {
        series[k] = json_array();
    }
    int64_t wanted = 0;
    for (int k = 0; k < run->outcome.samples; k++) {
        const sample *point = &run->outcome.history[k];
        if (point->iteration == wanted || k + 1 == run->outcome.samples) {
            json_push(&series[ITERATION], json_integer(point->iteration));
            json_push(&series[ROUNDS], json_integer(point->so_far.rounds));
            json_push(&series[BYTES], json_integer(point->so_far.bytes));
            json_push(&series[RESIDUAL], json_from_real(point->residual));
            json_push(&series[MSE], json_from_real(point->mse));
            wanted = next_sample(wanted, SAMPLE_SPACING);
        }
    }
    json_t *history = json_object();
    for (int k = 0; k < SERIES; k++) {
        if (k == MSE && isnan(run->outcome.history[0].mse)) {
            json_decref(series[k]);
        } else {
            json_put(&history, keys[k], series[k]);
        }
    }
    return history;
}

static json_t *describe_agent(const dcg_problem *problem, int agent) {
    const double *position = &problem->positions[agent * problem->dimension];
    return json_pack("{so so}", "id", json_from_id(problem, agent), "position",
                     isnan(*position) ? json_null()
                                      : json_from_reals(position, problem->dimension));
}

json_t *describe_trails(const dcg_run *run) {
    const dcg_problem *problem = run->problem;
    const int d = problem->dimension;
    json_t *anchors = json_array();
    json_t *agents = json_array();
    for (int i = 0; i < problem->system.graph.agents; i++) {
        const int unknown = run->job.system.unknown[i];
        if (problem_role(problem, i) == ROLE_ANCHOR && json_array_size(anchors) < TRAILED_AGENTS) {
            json_push(&anchors, describe_agent(problem, i));
        } else if (unknown >= 0 && unknown < TRAILED_AGENTS) {
            json_t *path = json_array();
            for (int point = 0; point < run->outcome.trail_points; point++) {
                double place[MAX_DIMENSION];
                for (int axis = 0; axis < d; axis++) {
                    place[axis] =
                        run->outcome.trails[(point * TRAILED_AGENTS + unknown) * d + axis] +
                        problem->origin[axis];
                }
                json_push(&path, json_from_reals(place, d));
            }
            json_t *agent = describe_agent(problem, i);
            json_put(&agent, "path", path);
            json_push(&agents, agent);
        }
    }
    return json_pack("{so so}", "anchors", anchors, "agents", agents);
}
