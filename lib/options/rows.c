/* The table of options, and the conditions that its rows name. */
#include "base/ascii.h"
#include "base/limits.h"
#include "network/spec.h"
#include "options/options.h"

#include <dcg/solver.h>

#include <string.h>
#include <unistd.h>

static bool is_matrix_spec(const char *value) {
    return strncmp(value, "regression:", strlen("regression:")) == 0 ||
           (strcmp(value, "regression") == 0 && access(value, F_OK) != 0);
}

static bool is_rhs_kind(const char *value) {
    return is_in_list(value, "random|ones|row-sums", '|');
}

static bool reads_file(const dcg_options *options) {
    bool any = false;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        any |= option_is_file(options, id);
    }
    return any;
}

static bool has_rhs(const dcg_options *options) {
    return !options_ask_localization(options) &&
           (option_is_set(options, OPTION_RHS) || !option_is_set(options, OPTION_TARGET) ||
            !option_is_file(options, OPTION_MATRIX));
}

static bool is_laplacian(const dcg_options *options) {
    return !options_ask_localization(options) && !options_ask_shared(options) &&
           !option_is_set(options, OPTION_MATRIX);
}

static bool has_rows_to_deal(const dcg_options *options) {
    return !options_ask_shared(options) || option_is_set(options, OPTION_MATRIX);
}

static bool draws_slow_agents(const dcg_options *options) {
    return option_is_set(options, OPTION_SLOW) && !option_is_file(options, OPTION_SLOW);
}

#define SCOPE_OF(group)                                   \
    ((group) < DCG_GROUP_SOLVER   ? DCG_OPTION_OF_PROBLEM \
     : (group) < DCG_GROUP_ENGINE ? DCG_OPTION_OF_SOLVER  \
                                  : DCG_OPTION_OF_ENGINE)

#define OPTION(id, in_group, its_name, its_argument, its_default, its_help, ...) \
    {.shown.name = (its_name),                                                   \
     .shown.argument = (its_argument),                                           \
     .shown.fallback = (its_default),                                            \
     .shown.help = (its_help),                                                   \
     .shown.scope = SCOPE_OF(DCG_GROUP_##in_group),                              \
     .shown.group = DCG_GROUP_##in_group,                                        \
     __VA_ARGS__},

const option_row option_table[OPTION_COUNT] = {
#include "options/rows.inc"
};
