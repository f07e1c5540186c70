/* Chrome's trace format, which Perfetto opens: one track per agent. */
#include "problem/json.h"
#include "run/result.h"

static bool write_event(json_t *event, const char *before, FILE *stream) {
    const bool made = event != NULL;
    fputs(before, stream);
    json_dumpf(event, stream, JSON_COMPACT | JSON_REAL_PRECISION(12));
    json_decref(event);
    return made;
}

static json_t *naming(const char *what, int track, json_t *name) {
    return json_pack("{ss ss si si s{so}}", "ph", "M", "name", what, "pid", 1, "tid", track, "args",
                     "name", name);
}

static json_t *slice(const dcg_run *run, int track, const span *time) {
    static const char *const activities[ACTIVITY_COUNT] = {"compute", "move", "wait"};
    return json_pack("{ss ss++ ss si si sf sf}", "ph", "X", "name", activities[time->what], ": ",
                     phase_name(run, time->phase), "cat", activities[time->what], "pid", 1, "tid",
                     track, "ts", (double)time->begin_ns / 1e3, "dur",
                     (double)(time->end_ns - time->begin_ns) / 1e3);
}

bool write_trace(const dcg_run *run, FILE *stream, dcg_error *error) {
    const int agents = run->job.system.graph.agents;
    const int tracks = agents < TRACED_AGENTS ? agents : TRACED_AGENTS;
    fprintf(stream,
            "{\"displayTimeUnit\":\"ns\",\"otherData\":{\"agents\":%d,\"agents_traced\":%d,\"most_"
            "events_per_agent\":%d},\n",
            agents, tracks, SPANS_PER_AGENT);
    bool ok = write_event(naming("process_name", 0, json_string(run->job.solver->name)),
                          "\"traceEvents\":[\n", stream);
    for (int agent = 0; ok && agent < tracks; agent++) {
        char id[ID_SIZE];
        json_t *name = json_sprintf("agent %s", problem_id(run->problem, agent, id));
        ok = write_event(naming("thread_name", agent + 1, name), ",\n", stream);
        const span *spans = &run->outcome.spans[agent * SPANS_PER_AGENT];
        for (int k = 0; ok && k < SPANS_PER_AGENT && spans[k].end_ns; k++) {
            ok = write_event(slice(run, agent + 1, &spans[k]), ",\n", stream);
        }
    }
    fputs("\n]}\n", stream);
    return ok || OUT_OF_MEMORY(error);
}
