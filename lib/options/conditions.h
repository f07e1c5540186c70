/* The conditions that the rows of options/rows.inc name. */
#ifndef OPTIONS_CONDITIONS_H
#define OPTIONS_CONDITIONS_H

#include "base/number.h"
#include "network/spec.h"
#include "options/options.h"

#include <string.h>
#include <unistd.h>

/* ---- Whether a value is a file's path ---- */

static inline bool always(const char *value) {
    (void)value;
    return true;
}

static inline bool is_graph_file(const char *value) {
    return !is_graph_spec(value);
}

static inline bool is_matrix_file(const char *value) {
    const size_t length = strlen("regression");
    return strncmp(value, "regression", length) != 0 ||
           (value[length] != ':' && (value[length] || access(value, F_OK) == 0));
}

static inline bool is_rhs_file(const char *value) {
    return !is_one_of(value, "random|ones|row-sums");
}

static inline bool is_no_number(const char *value) {
    return !parse_real(value, &(double){0});
}

/* ---- Whether an option has an effect ---- */

static inline bool has_graph_file(const dcg_options *options) {
    return option_is_file(options, OPTION_GRAPH);
}

static inline bool has_matrix_file(const dcg_options *options) {
    return option_is_file(options, OPTION_MATRIX);
}

static inline bool reads_file(const dcg_options *options) {
    bool any = false;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        any |= option_is_file(options, id);
    }
    return any;
}

static inline bool has_second_file(const dcg_options *options) {
    return option_is_set(options, OPTION_GRAPH) && has_matrix_file(options);
}

static inline bool links_by_radius(const dcg_options *options) {
    return option_is_set(options, OPTION_POSITIONS) && !option_is_set(options, OPTION_RANGES);
}

static inline bool has_rhs(const dcg_options *options) {
    return !options_ask_localization(options) &&
           (option_is_set(options, OPTION_RHS) || !option_is_set(options, OPTION_TARGET) ||
            !has_matrix_file(options));
}

static inline bool takes_noise(const dcg_options *options) {
    return !options_ask_shared(options);
}

static inline bool is_laplacian(const dcg_options *options) {
    return !options_ask_localization(options) && !options_ask_shared(options) &&
           !option_is_set(options, OPTION_MATRIX);
}

static inline bool is_shared_fit(const dcg_options *options) {
    return options_ask_shared(options) && option_is_set(options, OPTION_MATRIX);
}

static inline bool has_rows_to_deal(const dcg_options *options) {
    return !options_ask_shared(options) || is_shared_fit(options);
}

static inline bool splits_rows(const dcg_options *options) {
    return option_is_set(options, OPTION_BLOCKS) && !option_is_set(options, OPTION_OWNERS);
}

static inline bool has_no_blocks(const dcg_options *options) {
    return !options_ask_blocks(options);
}

static inline bool has_linear_answer(const dcg_options *options) {
    return !options_ask_localization(options);
}

static inline bool draws_slow_agents(const dcg_options *options) {
    return option_is_set(options, OPTION_SLOW) && !option_is_file(options, OPTION_SLOW);
}

static inline bool has_outages(const dcg_options *options) {
    return option_is_set(options, OPTION_OUTAGE);
}

static inline bool has_crashes(const dcg_options *options) {
    return option_is_set(options, OPTION_CRASH);
}

#endif
