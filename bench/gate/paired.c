#include "gate/paired.h"

#include "results/record.h"
#include "system/cores.h"
#include "system/memory.h"
#include "system/signals.h"

#include <dcg/dcg.h>

#include <math.h>
#include <sys/random.h>

enum { OLD, NOW, SIDES };
enum { FIRST_PAIRS = 12 };

static const double TIMING_SECONDS = 0.02;

/* However short a solve is, starting its threads makes it last about this long. */
static const double LEAST_SOLVE_SECONDS = 5e-5;

typedef struct {
    const rival *sides[SIDES];
    const json_t *run;
    json_t *seconds[SIDES];
    double shortest; /* solve so far */
    char *failure;   /* of `failed` */
    int failed;
} contest;

/* The order is random, so that no rhythm of the machine can favour one side. */
static void add_pair(contest *both) {
    const int repeats = (int)ceil(TIMING_SECONDS / fmax(LEAST_SOLVE_SECONDS, both->shortest));
    unsigned char draw = 0;
    const int first = getrandom(&draw, 1, 0) == 1 ? draw % SIDES : OLD;
    for (int turn = 0; turn < SIDES && !both->failure; turn++) {
        const int side = (first + turn) % SIDES;
        const double seconds = rival_time(both->sides[side], both->run, repeats, &both->failure);
        json_array_append_new(both->seconds[side], json_real(seconds));
        both->shortest = fmin(both->shortest, seconds);
        both->failed = side;
    }
}

static time_change settle(contest *both, double limit, double budget) {
    const double deadline = seconds_elapsed() + budget;
    size_t wanted = FIRST_PAIRS;
    for (size_t pairs = 1; !signals_interrupted(); pairs++) {
        progress_show("timing pair %zu of %zu: %s", pairs, wanted, text_at(both->run, "name"));
        add_pair(both);
        if (both->failure) {
            return time_unsure("%s cannot repeat the run: %s",
                               both->failed == OLD ? "the other side" : "a new process",
                               both->failure);
        }
        const bool is_late = pairs >= FIRST_PAIRS && seconds_elapsed() > deadline;
        if (pairs < wanted && !is_late) {
            continue;
        }
        time_change found = time_of_pairs(both->seconds[OLD], both->seconds[NOW], limit);
        if (found.verdict == TIME_UNSURE) {
            snprintf(found.why, sizeof found.why,
                     "the interval of the ratio still includes %g; raise --time-budget or "
                     "--time-ratio%s",
                     limit,
                     text_is(both->run, "engine", "threads")
                         ? ", or use --engine pool, whose times vary less"
                         : "");
        }
        if (found.verdict != TIME_UNSURE || is_late) {
            return found;
        }
        wanted *= 2;
    }
    return time_unsure("the check was interrupted");
}

time_change time_in_pairs(const rival *other, const json_t *results, const json_t *run,
                          double limit, double budget) {
    if (text_is(run, "engine", "mpi") && dcg_mpi_launcher()) {
        return time_unsure("the other side cannot join this MPI job; use --time, or --engine pool");
    }
    contest both = {.sides = {other, &(rival){0}},
                    .run = run,
                    .seconds = {json_array(), json_array()},
                    .shortest = record_seconds(run)};
    const json_t *used = json_object_get(run, "cpus");
    const json_t *allowed = json_object_get(json_object_get(results, "machine"), "allowed_cpus");
    cores_keep(used, 0, json_array_size(used)); /* both sides inherit these CPUs */
    const time_change found = settle(&both, limit, budget);
    cores_keep(allowed, 0, json_array_size(allowed));
    progress_hide();
    json_decref(both.seconds[OLD]);
    json_decref(both.seconds[NOW]);
    free(both.failure);
    return found;
}
