/* Traces, read as Perfetto reads them: each time is cut to whole nanoseconds. */
#include "bench/support/made_up.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double arrows, bytes, first_round, last_round, tracks;
} contents;

static long long ns_of(const json_t *event, const char *field) {
    return (long long)(number_at(event, field) * 1000);
}

static const char *track_of(const json_t *event) {
    return format("%g/%g", number_at(event, "pid"), number_at(event, "tid"));
}

static const json_t *span_around(const json_t *spans, const json_t *end) {
    size_t k = 0;
    const json_t *span = NULL;
    const json_t *track = json_object_get(spans, track_of(end));
    json_array_foreach(track, k, span) {
        if (ns_of(span, "ts") <= ns_of(end, "ts") &&
            ns_of(end, "ts") < ns_of(span, "ts") + ns_of(span, "dur")) {
            return span;
        }
    }
    cr_assert_fail("an arrow ends in no span");
    return NULL;
}

static void add_span(json_t *spans, json_t *span, contents *found) {
    if (!json_object_get(spans, track_of(span))) {
        json_object_set_new(spans, track_of(span), json_array());
    }
    json_t *track = json_object_get(spans, track_of(span));
    const json_t *last = json_array_get(track, json_array_size(track) - 1);
    cr_assert(!last || ns_of(last, "ts") + ns_of(last, "dur") <= ns_of(span, "ts"));
    json_array_append(track, span);
    const json_t *args = json_object_get(span, "args");
    cr_assert(*text_at(args, "phase") && number_at(args, "round") >= 0);
    const double round = number_at(args, "round");
    found->first_round = round < found->first_round ? round : found->first_round;
    found->last_round = round > found->last_round ? round : found->last_round;
}

/* Checks the whole trace, and counts what one process has. */
static contents read_trace(const char *file, int pid) {
    contents found = {.first_round = 1e9};
    json_t *spans = json_object();
    json_t *starts = json_object();
    size_t k = 0;
    json_t *event = NULL;
    const json_t *events = json_object_get(load_json(file), "traceEvents");
    json_array_foreach(events, k, event) {
        const char *id = format("%.0f", number_at(event, "id"));
        if (text_is(event, "ph", "s")) {
            cr_assert(!json_object_get(starts, id), "two arrows have one id");
            json_object_set(starts, id, event);
        }
        if (number_at(event, "pid") != pid) {
            continue;
        }
        found.tracks += text_is(event, "name", "thread_name");
        if (text_is(event, "ph", "X")) {
            add_span(spans, event, &found);
        } else if (text_is(event, "ph", "f")) {
            const json_t *start = json_object_get(starts, id);
            cr_assert(start && ns_of(start, "ts") < ns_of(event, "ts"));
            cr_assert(text_is(span_around(spans, start), "name", "messages"));
            span_around(spans, event);
            found.arrows++;
            found.bytes += number_at(json_object_get(start, "args"), "bytes");
        }
    }
    json_decref(spans);
    json_decref(starts);
    return found;
}

static void expect_every_message(const char *command, int solvers) {
    shell(1, format("%s --max-iterations 2 --trace t.json --json r.json", command));
    const json_t *results = load_json("r.json");
    cr_assert(run_count(results) == (size_t)solvers);
    for (int k = 0; k < solvers; k++) {
        const json_t *run = run_at(results, (size_t)k);
        const contents found = read_trace("t.json", k + 1);
        cr_assert(found.arrows == number_at(run, "messages"), "%s: %s", command,
                  text_at(run, "solver"));
        EXPECT_SAME(found.bytes, number_at(run, "bytes"));
        EXPECT_SAME(found.tracks, number_at(run, "agents"));
        EXPECT_SAME(found.last_round, number_at(run, "rounds") - 1);
    }
}

#define SIX "dcgbench run --graph grid:3x2 --solver jacobi,dcg,dcg-tree,dcg-poly,ssor,gabp "

Test(trace, has_an_arrow_for_every_message_of_every_solver) {
    expect_every_message(SIX, 6);
    expect_every_message(SIX "--engine pool --workers 2 --profile", 6);
    expect_every_message("dcgbench run --graph ring:5 --problem average --solver "
                         "consensus,aggregate,gossip --engine pool",
                         3);
    expect_every_message("dcgbench run --graph grid:6x6 --blocks 3 --solver block-cg,block-jacobi",
                         2);
    expect_every_message(
        "dcgbench run --graph ring:5 --solver jacobi --loss 0.4 --delay 2 --on-loss stale", 1);
}

Test(trace, covers_every_rank) {
    need_mpi();
    expect_every_message("ranks 2 " SIX "--engine mpi", 6);
}

Test(trace, holds_the_chosen_agents_and_rounds) {
    shell(1, "dcgbench run --graph ring:5000 --engine pool --solver jacobi --max-iterations 50 "
             "--trace t.json --trace-agents '4000, 4001,4002,17' --trace-rounds 20..24");
    const contents found = read_trace("t.json", 1);
    EXPECT_SAME(found.tracks, 4);
    EXPECT_SAME(found.first_round, 20);
    EXPECT_SAME(found.last_round, 24);
    EXPECT_SAME(found.arrows, 5 * 4);
    EXPECT_TEXT(text_of_file("t.json"), "\"agent 4001\"");
}

/* Untraced agents are metered in bulk beside them. dcg-poly's sums ride on its exchanges. */
Test(trace, of_a_few_agents_has_their_links_totals_and_changes_no_count) {
    shell(1,
          "run='dcgbench run --graph ring:600 --engine pool --solver dcg-poly --max-iterations 1'\n"
          "$run --json plain.json --traffic plain.csv || true\n"
          "$run --json r.json --traffic l.csv --trace t.json --trace-agents 7,8 --trace-rounds "
          "0..99999");
    shell(0, "cmp plain.csv l.csv; dcgbench check --exact plain.json r.json");
    const contents found = read_trace("t.json", 1);
    const char *link = shell(0, "awk -F, 'NR == 1 || ($3 == 7 && $4 == 8)' l.csv").out;
    cr_assert(found.arrows > 0);
    EXPECT_SAME(found.arrows, number_in(link, 0, "messages"));
    EXPECT_SAME(found.bytes, number_in(link, 0, "bytes"));
}

Test(trace, is_small_by_default) {
    shell(1, "dcgbench run --graph ring:200 --engine pool --solver jacobi --max-iterations 900 "
             "--trace t.json");
    EXPECT_SAME(read_trace("t.json", 1).tracks, 128);
    cr_assert(strlen(text_of_file("t.json")) < 4000000);
    /* Few agents act in each round of a reduction, so many more of its rounds fit. */
    shell(1, "dcgbench run --graph path:400 --engine pool --solver dcg-tree --max-iterations 2 "
             "--trace t.json --json r.json");
    EXPECT_SAME(read_trace("t.json", 1).last_round,
                number_at(run_at(load_json("r.json"), 0), "rounds") - 1);
}

Test(trace, refuses_what_it_cannot_hold) {
#define RING "dcgbench run --graph ring:5 --shift 1 --solver jacobi "
    EXPECT_TEXT(shell(2, RING "--trace t --trace-agents 1,9").err,
                "names '9', but no agent has that id");
    EXPECT_TEXT(shell(2, RING "--trace t --trace-rounds 5..2").err, "must be A..B");
    EXPECT_TEXT(shell(2, RING "--trace-rounds 1..2").err, "needs --trace FILE");
    EXPECT_TEXT(shell(0, RING "--trace t --trace-rounds 900..910").err, "the trace is empty");
}

Test(trace, is_chosen_only_on_the_command_line_of_run) {
    shell(0, RING "--trace t --trace-agents 1,2 --trace-rounds 1..2 --json r.json\n"
                  "dcgbench check r.json --exact");
    scratch_file("s.ini", "[a]\ngraph = ring:5\nsolver = dcg\ntrace-rounds = 1..2\n");
    shell(0, "dcgbench suite s.ini --out o");
    EXPECT_TEXT(shell(2, "dcgbench suite s.ini --trace-rounds 1..2").err,
                "suite has no option --trace-rounds");
    EXPECT_TEXT(shell(2, "dcgbench check r.json --trace-agents 1").err,
                "check has no option --trace-agents");
    shell(0, "(dcgbench suite --help; dcgbench check --help) >help; differs grep trace help\n"
             "dcgbench run --help >help; grep trace-agents help");
}
