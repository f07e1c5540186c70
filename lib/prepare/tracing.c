/* Which agents and rounds a trace holds. */
#include "base/ascii.h"
#include "base/number.h"
#include "prepare/prepare.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_AGENTS = 128 };

/* About 3 MB and 300 MB of text. A viewer opens little more than the latter. */
enum { USUAL_EVENTS = 25000, MOST_EVENTS = 2500000 };

static bool choose_agents(const dcg_run *run, bool *traced, dcg_error *error) {
    const char *list = option_text(run->options, OPTION_TRACE_AGENTS);
    for (int i = 0; !list && i < run->job.system.graph.agents && i < USUAL_AGENTS; i++) {
        traced[i] = true;
    }
    char *copy = list ? strdup(list) : NULL;
    bool ok = !list || copy || OUT_OF_MEMORY(error);
    for (char *rest = copy; ok && rest;) {
        const char *id = trimmed(strsep(&rest, ","));
        const int agent = problem_agent(run->problem, id);
        if (agent < 0) {
            ok = FAIL(error,
                      "--trace-agents names '%s', but no agent has that id. Separate ids by "
                      "commas; the first agent's is '%s'",
                      id, problem_id(run->problem, 0, (char[ID_SIZE]){""}));
        } else {
            traced[agent] = true;
        }
    }
    free(copy);
    return ok;
}

bool plan_trace(dcg_run *run, dcg_error *error) {
    struct instruments *wanted = &run->job.instruments;
    wanted->traced = ARENA_NEW(&run->memory, bool, run->job.system.graph.agents);
    if (!(wanted->traced || OUT_OF_MEMORY(error)) || !choose_agents(run, wanted->traced, error)) {
        return false;
    }
    const char *rounds = option_text(run->options, OPTION_TRACE_ROUNDS);
    wanted->last_traced_round = INT64_MAX;
    if (rounds) {
        parse_span(rounds, &wanted->first_traced_round, &wanted->last_traced_round);
    }
    wanted->most_events = rounds ? MOST_EVENTS : USUAL_EVENTS;
    return true;
}

void warn_of_trace(const dcg_run *run, notes *warnings) {
    const struct instruments *kept = &run->job.instruments;
    const long long taken = outcome_own_rounds(&run->outcome);
    const long long last = run->outcome.last_traced_round;
    if (!kept->traced || !option_is_set(run->options, OPTION_TRACE_ROUNDS)) {
        return;
    }
    if (kept->first_traced_round >= taken && kept->first_traced_round > 0) {
        notes_add(warnings, "the trace is empty, since the run took only %lld rounds", taken);
    } else if (last < kept->last_traced_round && last < taken - 1) {
        notes_add(warnings,
                  "the trace ends with round %lld, or it would be too large to open. For more "
                  "rounds, give fewer --trace-agents",
                  last);
    }
}
