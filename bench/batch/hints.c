#include "batch/hints.h"

#include "console/format.h"
#include "system/json.h"
#include "system/memory.h"

#include <math.h>

enum { MANY_THREADS = 1000, MANY_ROUNDS = 1000000 };

/* A residual may rise for a while before it falls, as SOR's does. */
enum { ITERATIONS_TO_SETTLE = 1000 };

static const double DIVERGED = 1e10; /* the residual at which the library stops a run */

static bool is_on_threads(const json_t *planned) {
    return text_is(json_object_get(planned, "options"), "engine", "threads");
}

char *hint_at_engine(const json_t *planned, const dcg_run *run) {
    const double agents = dcg_run_forecast(run, "agents");
    if (!is_on_threads(planned) || agents < MANY_THREADS) {
        return NULL;
    }
    return text_of("the threads engine runs %s agents as %s threads; --engine pool gives the same "
                   "counts and answer, and is much faster",
                   count_text(agents).s, count_text(agents).s);
}

double iterations_to_end(double tol, progress_point earlier, progress_point now) {
    if (earlier.iterations < 1 || now.iterations <= earlier.iterations) {
        return NAN;
    }
    const double rate =
        log(now.residual / earlier.residual) / (now.iterations - earlier.iterations);
    if (rate >= 0 && earlier.iterations < ITERATIONS_TO_SETTLE) {
        return NAN;
    }
    if (rate == 0) {
        return INFINITY;
    }
    return now.iterations + fmax(0, log((rate < 0 ? tol : DIVERGED) / now.residual) / rate);
}

char *hint_at_solver(const json_t *planned, const dcg_run *run, progress_point earlier,
                     progress_point now) {
    const double needed = iterations_to_end(dcg_run_forecast(run, "tol"), earlier, now);
    const double limit = dcg_run_forecast(run, "max_iterations");
    const double rounds =
        (needed > limit ? limit : needed) * dcg_run_forecast(run, "iteration_rounds");
    const json_t *options = json_object_get(planned, "options");
    const bool needs_robustness = *text_at(options, "crash") || *text_at(options, "changes") ||
                                  text_is(options, "directed", "yes");
    if (!(rounds >= MANY_ROUNDS) || needs_robustness) { /* which no solver on a tree has */
        return NULL;
    }
    const bool from_matrix = *text_at(options, "matrix");
    const bool shared =
        text_is(options, "problem", "average") || (from_matrix && *text_at(options, "graph"));
    const bool blocks = *text_at(options, "blocks") || *text_at(options, "owners");
    const bool in_suite = *text_at(planned, "section");
    return text_of("at this rate it will take %s million rounds or more%s; %s%s%s usually needs "
                   "far fewer%s%s",
                   count_text(floor(rounds / 1e6)).s,
                   needed > limit ? ", and will stop at its limit on iterations" : "",
                   in_suite ? "`solver = " : "--solver ",
                   shared   ? "shared-cg"
                   : blocks ? "block-cg"
                            : "dcg-tree",
                   in_suite ? "`" : "",
                   !from_matrix || shared ? ""
                   : blocks               ? " on a symmetric system"
                                          : " on a symmetric or least-squares system",
                   is_on_threads(planned) ? ", and --engine pool runs each round faster" : "");
}
