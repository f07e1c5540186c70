#include "options/options.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = OPTION_COUNT + MAX_SETTING_NAMES };

struct dcg_options {
    char *value[SLOTS];
};

dcg_options *dcg_options_new(const dcg_options *original) {
    dcg_options *options = NEW(dcg_options, 1);
    for (int id = 0; options && original && id < SLOTS; id++) {
        options->value[id] = original->value[id] ? strdup(original->value[id]) : NULL;
        if (original->value[id] && !options->value[id]) {
            dcg_options_free(options);
            return NULL;
        }
    }
    return options;
}

void dcg_options_free(dcg_options *options) {
    for (int id = 0; options && id < SLOTS; id++) {
        free(options->value[id]);
    }
    free(options);
}

/* Takes 1e6 as well as 1000000. */
static bool parse_whole(const char *text, int64_t *value) {
    double real = 0;
    if (parse_integer(text, value)) {
        return true;
    }
    const bool whole = parse_real(text, &real) && real == floor(real) && fabs(real) <= 0x1p53;
    *value = whole ? (int64_t)real : 0;
    return whole;
}

static bool is_one_of(const char *word, const char *choices) {
    for (;;) {
        const size_t length = strcspn(choices, "|");
        if (strlen(word) == length && strncmp(word, choices, length) == 0) {
            return true;
        }
        if (!choices[length]) {
            return false;
        }
        choices += length + 1;
    }
}

bool option_name_is_reserved(const char *name) {
    /* The names that version 1.1 refused. Never add one: a released plugin may be using it. */
    return is_one_of(name, "graph|matrix|positions|radius|ranges|read-as|problem|shift|weighted|"
                           "rhs|anchors|weights|noise|seed|loss|burst|frame|delay|sleep|bits|radio|"
                           "on-loss|min-delivery|solver|omega|gamma|order|precondition|hops|tol|"
                           "abs-tol|max-iterations|time-limit|engine|workers|barrier|repeat|"
                           "latency|bandwidth|profile|plugin");
}

/* A copy in the spelling that is stored, so that equal runs get equal names; or NULL. */
static char *usual_spelling(int id, option_type type, const char *value) {
    static const char *const synonyms[][2] = {
        {"true|on|1", "yes"}, {"false|off|0", "no"}, {"color", "colour"}};
    char *copy = strdup(value);
    if (!copy || !(type == CHOICE || type == SWITCH || id == OPTION_SOLVER)) {
        return copy;
    }
    for (char *letter = copy; *letter; letter++) {
        *letter = to_lower(*letter);
    }
    for (int k = 0; k < COUNT_OF(synonyms); k++) {
        if ((type == SWITCH || id == OPTION_ORDER) && is_one_of(copy, synonyms[k][0])) {
            free(copy);
            return strdup(synonyms[k][1]);
        }
    }
    return copy;
}

static bool check_value(const option_row *row, const char *value, dcg_error *error) {
    const char *name = row->shown.name;
    const char *choices = row->choices ? row->choices : row->shown.argument;
    double real = 0;
    int64_t whole = 0;
    switch (row->type) {
    case ANY_TEXT:
        return *value || FAIL(error, "--%s needs a value", name);
    case CHOICE:
        return is_one_of(value, choices) ||
               FAIL(error, "--%s must be one of %s, not '%s'", name, choices, value);
    case SWITCH:
        return is_one_of(value, "yes|no") ||
               FAIL(error, "--%s must be yes or no, not '%s'", name, value);
    case REAL:
        return parse_real(value, &real) ||
               FAIL(error, "--%s must be a number, not '%s'", name, value);
    case NON_NEGATIVE:
        return (parse_real(value, &real) && real >= 0) ||
               FAIL(error, "--%s must be a number, 0 or more, not '%s'", name, value);
    case POSITIVE:
        return (parse_real(value, &real) && real > 0) ||
               FAIL(error, "--%s must be a number above 0, not '%s'", name, value);
    case CHANCE:
    case CHANCE_OR_FILE:
        return (row->type == CHANCE_OR_FILE && value[strspn(value, "0123456789.,%eE+- ")]) ||
               (parse_real(value, &real) && real >= 0 && real < 1) ||
               FAIL(error, "--%s must be at least 0 and below 1, not '%s'. For 10%%, write 0.1",
                    name, value);
    case RATIO:
        return (parse_real(value, &real) && real > 0 && real <= 1) ||
               FAIL(error, "--%s must be above 0 and at most 1, not '%s'. For 90%%, write 0.9",
                    name, value);
    case WHOLE:
    case WHOLE_OR_N:
        break;
    }
    return (row->type == WHOLE_OR_N && strcmp(value, "n") == 0) ||
           (parse_whole(value, &whole) && whole >= row->least && whole <= row->most) ||
           FAIL(error, "--%s must be %sa whole number from %" PRId64 " to %" PRId64 ", not '%s'",
                name, row->type == WHOLE_OR_N ? "n or " : "", row->least, row->most, value);
}

/* -1 if there is no such option or setting. */
static int slot_named(const char *name) {
    if (option_named(name) < OPTION_COUNT) {
        return (int)option_named(name);
    }
    return setting_slot(name) < 0 ? -1 : OPTION_COUNT + setting_slot(name);
}

bool dcg_options_set(dcg_options *options, const char *name, const char *value, dcg_error *error) {
    const int id = slot_named(name);
    if (id < 0) {
        return FAIL(error,
                    "there is no option '%s'. `dcgbench run --help` lists the options. A plugin's "
                    "settings also need its --plugin",
                    name);
    }
    /* A setting's range is its solver's, and is checked when a run is set up. */
    const option_row row =
        id < OPTION_COUNT ? option_table[id] : (option_row){.shown.name = name, .type = REAL};
    char *copy = value ? usual_spelling(id, row.type, value) : NULL;
    if (value && !(copy ? check_value(&row, copy, error) : OUT_OF_MEMORY(error))) {
        free(copy);
        return false;
    }
    free(options->value[id]);
    options->value[id] = copy;
    return true;
}

const char *dcg_options_get(const dcg_options *options, const char *name) {
    const int id = slot_named(name);
    return id < 0 ? NULL : options->value[id];
}

bool option_is_set(const dcg_options *options, option_id id) {
    return options->value[id] != NULL;
}

const char *option_text(const dcg_options *options, option_id id) {
    return options->value[id] ? options->value[id]
           : id == OPTION_ON_LOSS && options_describe_changes(options)
               ? "stale"
               : option_table[id].shown.fallback;
}

bool option_is(const dcg_options *options, option_id id, const char *word) {
    const char *text = option_text(options, id);
    return text && strcmp(text, word) == 0;
}

double option_real(const dcg_options *options, option_id id, double otherwise) {
    const char *text = option_text(options, id);
    double value = 0;
    return text && parse_real(text, &value) ? value : otherwise;
}

int64_t option_integer(const dcg_options *options, option_id id, int64_t otherwise) {
    const char *text = option_text(options, id);
    int64_t value = 0;
    return text && parse_whole(text, &value) ? value : otherwise;
}

bool options_describe_links(const dcg_options *options) {
    bool any = false;
    for (option_id id = OPTION_LOSS; id <= OPTION_ON_LOSS; id++) {
        any |= option_is_set(options, id);
    }
    return any;
}

bool options_describe_changes(const dcg_options *options) {
    return option_is_set(options, OPTION_OUTAGE) || option_is_set(options, OPTION_CRASH) ||
           option_is_set(options, OPTION_CHANGES) || option_is_set(options, OPTION_DIRECTED);
}

bool options_ask_localization(const dcg_options *options) {
    return option_is_set(options, OPTION_PROBLEM)
               ? option_is(options, OPTION_PROBLEM, "localization")
               : option_is_set(options, OPTION_POSITIONS);
}

bool options_ask_shared(const dcg_options *options) {
    return option_is_set(options, OPTION_PROBLEM)
               ? is_one_of(option_text(options, OPTION_PROBLEM), "shared|average")
               : option_is_set(options, OPTION_GRAPH) && option_is_set(options, OPTION_MATRIX);
}

bool options_ask_blocks(const dcg_options *options) {
    return option_is_set(options, OPTION_BLOCKS) ||
           (option_is_set(options, OPTION_OWNERS) && !options_ask_shared(options));
}
