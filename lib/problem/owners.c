/* Which agent holds each row. */
#include "problem/builders.h"

bool find_owners(dcg_problem *problem, const dcg_options *options, agent_ids agents, int rows,
                 int *owner, dcg_error *error) {
    if (option_is_set(options, OPTION_OWNERS)) {
        const source file = problem_open(problem, options, OPTION_OWNERS);
        return read_owners(&file, agents,
                           problem_rows(problem, (agent_ids){.first = 1, .count = rows}), owner,
                           error);
    }
    for (int i = 0, row = 0; i < agents.count; i++) {
        for (int left = rows / agents.count + (i < rows % agents.count); left > 0; left--) {
            owner[row++] = i;
        }
    }
    return true;
}
