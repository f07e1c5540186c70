#include "options/options.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "options/settings.h"

#include <float.h>
#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct dcg_options {
    char *value[OPTION_COUNT];
    input_array *array[OPTION_COUNT];
    json_t *settings; /* the values of solvers' own, by name */
};

dcg_options *dcg_options_new(const dcg_options *original) {
    dcg_options *options = NEW(dcg_options, 1);
    bool ok = options &&
              (options->settings = original ? json_deep_copy(original->settings) : json_object());
    for (int id = 0; ok && original && id < OPTION_COUNT; id++) {
        options->array[id] = array_share(original->array[id]);
        ok = !original->value[id] || (options->value[id] = strdup(original->value[id]));
    }
    if (!ok) {
        dcg_options_free(options);
    }
    return ok ? options : NULL;
}

void dcg_options_free(dcg_options *options) {
    if (options) {
        for (int id = 0; id < OPTION_COUNT; id++) {
            free(options->value[id]);
            array_release(options->array[id]);
        }
        json_decref(options->settings);
        free(options);
    }
}

option_id option_named(const char *name) {
    option_id id = 0;
    while (id < OPTION_COUNT && strcmp(option_table[id].shown.name, name) != 0) {
        id++;
    }
    return id;
}

const dcg_option *dcg_option_at(int index) {
    return index >= 0 && index < OPTION_COUNT
               ? &option_table[index].shown
               : setting_at(index < 0 ? index : index - OPTION_COUNT);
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

/* A copy in the spelling that is stored, so that equal runs get equal names; or NULL. */
static char *usual_spelling(option_id id, const char *value) {
    const option_type type = option_table[id].type;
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
        if ((type == SWITCH || id == OPTION_ORDER) && is_in_list(copy, synonyms[k][0], '|')) {
            free(copy);
            return strdup(synonyms[k][1]);
        }
    }
    return copy;
}

static bool check_real(const char *name, option_type type, const char *value, dcg_error *error) {
    static const struct {
        double least, most;
        const char *rule, *hint;
    } ranges[] = {
        [REAL] = {-DBL_MAX, DBL_MAX, "a number", ""},
        [NON_NEGATIVE] = {0, DBL_MAX, "a number, 0 or more", ""},
        [POSITIVE] = {DBL_TRUE_MIN, DBL_MAX, "a number above 0", ""},
        [CHANCE] = {0, 1 - DBL_EPSILON / 2, "at least 0 and below 1", ". For 10%, write 0.1"},
        [RATIO] = {DBL_TRUE_MIN, 1, "above 0 and at most 1", ". For 90%, write 0.9"}};
    double real = 0;
    return (parse_real(value, &real) && real >= ranges[type].least && real <= ranges[type].most) ||
           FAIL(error, "--%s must be %s, not '%s'%s", name, ranges[type].rule, value,
                ranges[type].hint);
}

static bool check_value(const option_row *row, const char *value, dcg_error *error) {
    const char *name = row->shown.name;
    const char *choices = row->choices ? row->choices : row->shown.argument;
    /* A path, and not a slip in a number. */
    const bool is_path = row->takes_file && value[strspn(value, "0123456789.,%eE+- ")];
    int64_t whole = 0;
    switch (row->type) {
    case ANY_TEXT:
        return *value || FAIL(error, "--%s needs a value", name);
    case CHOICE:
        return is_in_list(value, choices, '|') ||
               FAIL(error, "--%s must be one of %s, not '%s'", name, choices, value);
    case SWITCH:
        return is_in_list(value, "yes|no", '|') ||
               FAIL(error, "--%s must be yes or no, not '%s'", name, value);
    case SPAN:
        return parse_span(value, &whole, &(int64_t){0}) ||
               FAIL(error, "--%s must be A..B, with whole numbers 0 <= A <= B, not '%s'", name,
                    value);
    case WHOLE:
    case WHOLE_OR_N:
        return is_path || (row->type == WHOLE_OR_N && strcmp(value, "n") == 0) ||
               (parse_whole(value, &whole) && whole >= row->least && whole <= row->most) ||
               FAIL(error,
                    "--%s must be %sa whole number from %" PRId64 " to %" PRId64 ", not '%s'", name,
                    row->type == WHOLE_OR_N ? "n or " : "", row->least, row->most, value);
    default:
        return is_path || check_real(name, row->type, value, error);
    }
}

/* A setting's range is its solver's, and is checked when a run is set up. */
static bool set_setting(dcg_options *options, const char *name, const char *value,
                        dcg_error *error) {
    if (!setting_is_declared(name)) {
        return FAIL(error,
                    "there is no option '%s'. `dcgbench run --help` lists the options. A plugin's "
                    "settings also need its --plugin",
                    name);
    }
    if (!value) {
        json_object_del(options->settings, name);
        return true;
    }
    return check_real(name, REAL, value, error) &&
           (json_object_set_new(options->settings, name, json_string(value)) == 0 ||
            OUT_OF_MEMORY(error));
}

bool dcg_options_set(dcg_options *options, const char *name, const char *value, dcg_error *error) {
    const option_id id = option_named(name);
    if (id == OPTION_COUNT) {
        return set_setting(options, name, value, error);
    }
    char *copy = value ? usual_spelling(id, value) : NULL;
    if (value && !(copy ? check_value(&option_table[id], copy, error) : OUT_OF_MEMORY(error))) {
        free(copy);
        return false;
    }
    free(options->value[id]);
    array_release(options->array[id]);
    options->value[id] = copy;
    options->array[id] = NULL;
    return true;
}

static bool set_array(dcg_options *options, const given_array *given, dcg_error *error) {
    const option_id id = option_named(given->name);
    if (id == OPTION_COUNT || !option_table[id].takes_array) {
        return FAIL(error,
                    "an array can be the matrix, the rhs, the answer or the graph, but not '%s'",
                    given->name);
    }
    input_array *array = array_new(given, error);
    if (!array || !dcg_options_set(options, given->name, DCG_IN_MEMORY, error)) {
        array_release(array);
        return false;
    }
    options->array[id] = array;
    return true;
}

bool dcg_options_set_sparse(dcg_options *options, const char *name, int rows, int columns,
                            const int *start, const int *column, const double *value,
                            dcg_error *error) {
    return set_array(options, &(given_array){name, rows, columns, false, start, column, value},
                     error);
}

bool dcg_options_set_dense(dcg_options *options, const char *name, int rows, int columns,
                           const double *value, dcg_error *error) {
    return set_array(options, &(given_array){name, rows, columns, true, .value = value}, error);
}

const input_array *option_array(const dcg_options *options, option_id id) {
    return options->array[id];
}

const char *dcg_options_get(const dcg_options *options, const char *name) {
    const option_id id = option_named(name);
    return id < OPTION_COUNT ? options->value[id]
                             : json_string_value(json_object_get(options->settings, name));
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

bool option_is_file(const dcg_options *options, option_id id) {
    const option_row *row = &option_table[id];
    const char *value = row->takes_file ? option_text(options, id) : NULL;
    return value && !(row->is_built_in && row->is_built_in(value)) &&
           (row->type == ANY_TEXT || !parse_real(value, &(double){0}));
}

static bool describe_links(const dcg_options *options) {
    bool any = false;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        any |= option_is_set(options, id) && option_table[id].shown.group == DCG_GROUP_LINKS;
    }
    return any;
}

/* A run on perfect links lists none of their options. */
bool option_has_effect(const dcg_options *options, option_id id, unsigned traits) {
    const option_row *row = &option_table[id];
    return (!row->with || dcg_options_get(options, row->with)) &&
           (!row->with_file || option_is_file(options, option_named(row->with_file))) &&
           (!row->without || !dcg_options_get(options, row->without)) &&
           (!row->applies || row->applies(options)) && (!row->unless || !row->unless(options)) &&
           (traits & row->trait) == row->trait &&
           (!row->only_if_set || option_is_set(options, id)) &&
           (row->shown.group != DCG_GROUP_LINKS || describe_links(options));
}

bool options_describe_changes(const dcg_options *options) {
    bool any = false;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        any |= option_is_set(options, id) && option_table[id].changes_network &&
               !(option_table[id].type == SWITCH && option_is(options, id, "no"));
    }
    return any;
}

bool options_ask_localization(const dcg_options *options) {
    return option_is_set(options, OPTION_PROBLEM)
               ? option_is(options, OPTION_PROBLEM, "localization")
               : option_is_set(options, OPTION_POSITIONS);
}

bool options_ask_shared(const dcg_options *options) {
    return option_is_set(options, OPTION_PROBLEM)
               ? is_in_list(option_text(options, OPTION_PROBLEM), "shared|average", '|')
               : option_is_set(options, OPTION_GRAPH) && option_is_set(options, OPTION_MATRIX);
}

bool options_ask_blocks(const dcg_options *options) {
    return option_is_set(options, OPTION_BLOCKS) ||
           (option_is_set(options, OPTION_OWNERS) && !options_ask_shared(options));
}
