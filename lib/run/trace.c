/* Chrome's trace format, which Perfetto opens: a track for each agent, and a flow for each message.
 *
 * Times are in microseconds, and Perfetto may lose a nanosecond of each as it reads them. It drops
 * spans that then overlap, so each ends MARGIN before the next, and a flow's ends lie that far
 * inside their spans. */
#include "base/sort.h"
#include "link/volley.h"
#include "run/result.h"

#include <inttypes.h>

enum { MARGIN_NS = 2, SHORTEST_SPAN_NS = 2 * MARGIN_NS };

typedef struct {
    const dcg_run *run;
    FILE *stream;
    trace_event *spans;              /* by agent, and then by time */
    size_t *start;                   /* by agent, and one more */
    bool *awaits;                    /* by agent: some message reaches it after its last span */
    int64_t end;                     /* of all spans */
    const char *phases[PHASE_COUNT]; /* as JSON */
} tracing;

static int compare_events(const void *one, const void *other) {
    const trace_event *a = one;
    const trace_event *b = other;
    const int64_t keys[] = {(a->receiver >= 0) - (b->receiver >= 0), a->agent - b->agent,
                            a->rounds - b->rounds, a->begin - b->begin, a->end - b->end};
    for (int k = 0; k < COUNT_OF(keys); k++) {
        if (keys[k]) {
            return keys[k] < 0 ? -1 : 1;
        }
    }
    return 0;
}

/* The first of an agent's spans that begins after that time and round; or the end of its spans. */
static const trace_event *first_after(const tracing *out, int agent, int64_t time, int64_t rounds) {
    const trace_event *low = out->spans + out->start[agent];
    for (const trace_event *high = out->spans + out->start[agent + 1]; low < high;) {
        const trace_event *middle = low + (high - low) / 2;
        if (middle->begin > time && middle->rounds >= rounds) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* Takes over `json`, and returns its text as scratch. */
static const char *as_text(json_t *json) {
    char *text = json_dumps(json, JSON_ENCODE_ANY);
    json_decref(json);
    return task_hold(text, free);
}

static void write_name(const tracing *out, const char *what, int track, json_t *name) {
    fprintf(out->stream,
            "%s{\"ph\":\"M\",\"pid\":%d,\"tid\":%d,\"name\":\"%s\",\"args\":{\"name\":%s}}",
            track ? ",\n" : "", out->run->number + 1, track, what, as_text(name));
}

static void begin_event(const tracing *out, char kind, int agent, int64_t ns) {
    fprintf(out->stream, ",\n{\"ph\":\"%c\",\"pid\":%d,\"tid\":%d,\"ts\":%" PRId64 ".%03d", kind,
            out->run->number + 1, agent + 1, ns / 1000, (int)(ns % 1000));
}

static void write_span(const tracing *out, const trace_event *span, const char *name) {
    const int64_t last = outcome_own_rounds(&out->run->outcome) - 1;
    const int64_t ns = span->end - span->begin;
    begin_event(out, 'X', span->agent, span->begin);
    fprintf(
        out->stream,
        ",\"dur\":%" PRId64 ".%03d,\"name\":\"%s\",\"args\":{\"round\":%" PRId64 ",\"phase\":%s}}",
        ns / 1000, (int)(ns % 1000), name,
        trace_round(span) > last && last >= 0 ? last : trace_round(span), out->phases[span->phase]);
}

static void write_arrow_end(const tracing *out, const trace_event *message, char kind, int agent,
                            int64_t span_begin) {
    begin_event(out, kind, agent, span_begin + MARGIN_NS);
    fprintf(out->stream,
            "%s,\"id\":%" PRId64
            ",\"cat\":\"message\",\"name\":\"%s\",\"args\":{\"bytes\":%" PRId64,
            kind == 'f' ? ",\"bp\":\"e\"" : "",
            out->run->number * INT64_C(100000000) + (message - out->spans),
            message->delay == LOST ? "lost" : "message", message->bytes);
    if (message->transmissions > 1) {
        fprintf(out->stream, ",\"transmissions\":%" PRId64, message->transmissions);
    }
    fputs("}}", out->stream);
}

/* An arrow ends in the receiver's first span after the message has arrived. If that is beyond the
 * traced rounds, it ends in one that stands for them all. */
static void write_arrow(const tracing *out, const trace_event *message) {
    const trace_event *sent = first_after(out, message->agent, -1, message->rounds + 1) - 1;
    while (sent->what != IN_MESSAGES) {
        sent--;
    }
    const int to = message->receiver;
    const trace_event *read =
        first_after(out, to, sent->begin, message->rounds + 1 + max_int(message->delay, 0));
    const bool is_beyond = read == out->spans + out->start[to + 1];
    if (is_beyond && !out->awaits[to]) {
        trace_event later = *message;
        later.agent = to;
        later.begin = out->end + MARGIN_NS;
        later.end = later.begin + SHORTEST_SPAN_NS;
        write_span(out, &later, "later");
        out->awaits[to] = true;
    }
    write_arrow_end(out, message, 's', message->agent, sent->begin);
    write_arrow_end(out, message, 'f', to, is_beyond ? out->end + MARGIN_NS : read->begin);
}

/* Sorts the spans to the front, and moves them apart. */
static void arrange_spans(tracing *out) {
    const size_t count = out->run->outcome.event_count;
    const int agents = out->run->job.system.graph.agents;
    qsort(out->spans, count, sizeof *out->spans, compare_events);
    for (trace_event *span = out->spans; span < out->spans + count && span->receiver < 0; span++) {
        const bool follows = out->start[span->agent + 1]++ > 0;
        const int64_t earliest = follows ? span[-1].end + MARGIN_NS : 0;
        span->begin = span->begin > earliest ? span->begin : earliest;
        span->end -= MARGIN_NS;
        span->end =
            span->end > span->begin + SHORTEST_SPAN_NS ? span->end : span->begin + SHORTEST_SPAN_NS;
        out->end = span->end > out->end ? span->end : out->end;
    }
    for (int i = 0; i < agents; i++) {
        out->start[i + 1] += out->start[i];
    }
}

void write_trace(const dcg_run *run, FILE *stream) {
    const int agents = run->job.system.graph.agents;
    const size_t count = run->outcome.event_count;
    tracing out = {run, stream, SCRATCH(trace_event, count), SCRATCH(size_t, agents + 1),
                   .awaits = SCRATCH(bool, agents)};
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        const char *name = phase_name(run, phase_shown(run, phase));
        out.phases[phase] = as_text(json_from_text(name ? name : ""));
    }
    memcpy(out.spans, run->outcome.events, count * sizeof *out.spans);
    arrange_spans(&out);
    fputs("{\"displayTimeUnit\":\"ns\",\"traceEvents\":[\n", stream);
    write_name(&out, "process_name", 0,
               json_from_text(run->variant ? run->variant : run->job.solver->name));
    for (int i = 0; i < agents; i++) {
        if (run->job.instruments.traced[i]) {
            write_name(&out, "thread_name", i + 1,
                       json_sprintf("agent %s", ID_OF(run->problem, i)));
        }
    }
    for (const trace_event *event = out.spans; event < out.spans + count; event++) {
        if (event->receiver < 0) {
            write_span(&out, event, activity_names[event->what]);
        } else {
            write_arrow(&out, event);
        }
    }
    fputs("\n]}\n", stream);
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
