/* --slow: how many times slower than the rest each agent is. */
#include "base/memory.h"
#include "base/random.h"
#include "base/sort.h"
#include "problem/builders.h"

#include <stdlib.h>
#include <unistd.h>

/* Floyd's way to draw without repeats. A factor of 0 stands for an agent not yet drawn. */
static void draw_slow_agents(const dcg_options *options, int *factor, int agents) {
    const int count = max_int(1, share_of(option_real(options, OPTION_SLOW_SHARE, 0), agents));
    rng draws = rng_seeded(options_seed(options), STREAM_SLOW);
    for (int last = agents - count; last < agents; last++) {
        const int drawn = rng_below(&draws, last + 1);
        factor[factor[drawn] ? last : drawn] = (int)option_integer(options, OPTION_SLOW, 1);
    }
}

bool build_slowness(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct link_model *model = &problem->links;
    const int agents = problem->system.graph.agents;
    const source file = problem_open(problem, options, OPTION_SLOW);
    if (!file.path) {
        return true;
    }
    int *factor = model->slowness = NEW(int, agents);
    if (!factor) {
        return OUT_OF_MEMORY(error);
    }
    if (!option_is_file(options, OPTION_SLOW)) {
        draw_slow_agents(options, factor, agents);
    } else if (access(file.path, F_OK) != 0) {
        return FAIL(error,
                    "--slow must be a whole number, such as 10, or a file of `agent factor`. There "
                    "is no file '%s'",
                    file.path);
    } else if (!read_slowness(&file, problem_ids(problem), factor, error)) {
        return false;
    }
    for (int i = 0; i < agents; i++) {
        factor[i] = max_int(factor[i], 1);
        model->slow_agents += factor[i] > 1;
    }
    if (model->slow_agents == 0) {
        free(factor);
        model->slowness = NULL;
    }
    return true;
}
