/* Typed access to options. Values were checked when they were set. */
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include <dcg/options.h>

#include <stdint.h>

typedef enum {
    OPTION_GRAPH,
    OPTION_MATRIX,
    OPTION_POSITIONS,
    OPTION_RADIUS,
    OPTION_RANGES,
    OPTION_PROBLEM,
    OPTION_SHIFT,
    OPTION_RHS,
    OPTION_ANCHORS,
    OPTION_WEIGHTS,
    OPTION_NOISE,
    OPTION_SEED,
    OPTION_SOLVER,
    OPTION_OMEGA,
    OPTION_GAMMA,
    OPTION_ORDER,
    OPTION_PRECONDITION,
    OPTION_HOPS,
    OPTION_TOL,
    OPTION_ABS_TOL,
    OPTION_MAX_ITERATIONS,
    OPTION_TIME_LIMIT,
    OPTION_ENGINE,
    OPTION_WORKERS,
    OPTION_BARRIER,
    OPTION_REPEAT,
    OPTION_LATENCY,
    OPTION_BANDWIDTH,
    OPTION_PROFILE,
    OPTION_COUNT
} option_id;

/* OPTION_COUNT if there is none. */
option_id option_named(const char *name);

bool option_is_set(const dcg_options *options, option_id id);

/* The value that was set, else the default, else NULL. */
const char *option_text(const dcg_options *options, option_id id);

bool option_is(const dcg_options *options, option_id id, const char *word);

/* `otherwise` stands in if the option has no value that is a number. */
double option_real(const dcg_options *options, option_id id, double otherwise);
int64_t option_integer(const dcg_options *options, option_id id, int64_t otherwise);

bool options_ask_localization(const dcg_options *options);

#endif
