#include "plan/values.h"

#include "plan/range.h"
#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/spelling.h"
#include "system/text.h"

#include <ctype.h>
#include <string.h>

/* ---- A solver with settings of its own, as in sor:omega=1.5:order=colour ---- */

static void check_solver(const char *name, origin at) {
    spelling typed = {.typed = name};
    const char *summary = NULL;
    const char *known = NULL;
    for (int k = 0; (known = dcg_catalogue_at(DCG_SOLVERS, k, &summary)); k++) {
        if (spelling_matches(&typed, known)) {
            return;
        }
    }
    const char *advice =
        strchr(name, '=') ? "a colon comes before each setting, as in sor:omega=1.5:order=colour"
        : isdigit((unsigned char)*name) ? "decimals have a point, and a setting's values go in "
                                          "braces, as in sor:omega={1.2,1.5}"
                                        : NULL;
    give_up_at(at, "there is no solver '%s'; %s", name,
               advice ? advice
                      : spelling_suggest(&typed, "",
                                         "`dcgbench list` shows them, and --plugin FILE adds one"));
}

/* The settings are the library's solver options that bear on that solver. One with no default is in
 * effect only once it has a value, so some are tried. */
static bool is_setting(const dcg_options *with_solver, const dcg_option *option) {
    if (option->scope != DCG_OPTION_OF_SOLVER || strcmp(option->name, "solver") == 0) {
        return false;
    }
    const char *argument = option->argument ? option->argument : "yes";
    AUTO_FREE char *first_choice = text_of("%.*s", (int)strcspn(argument, "|"), argument);
    const char *const trials[] = {NULL, "1", "0.5", first_choice};
    AUTO_FREE_OPTIONS dcg_options *probe = must_have(dcg_options_new(with_solver));
    bool bears = false;
    for (size_t k = 0; k < COUNT_OF(trials) && !bears; k++) {
        bears = dcg_options_set(probe, option->name, trials[k], &(dcg_error){0}) &&
                dcg_options_in_effect(probe, option->name);
    }
    return bears;
}

static void check_setting(const dcg_options *with_solver, const char *name, origin at) {
    if (option_named(name) && is_setting(with_solver, option_named(name))) {
        return;
    }
    json_t *known = json_array();
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        json_array_append_new(known,
                              is_setting(with_solver, option) ? json_string(option->name) : NULL);
    }
    give_up_at(at, "%s has no setting '%s'; it takes %s", dcg_options_get(with_solver, "solver"),
               name, joined(known, ", "));
}

static void add_setting(json_t *options, dcg_options *probe, char *assignment, const char *spec,
                        origin at) {
    const char *name = text_lower(text_trim(strsep(&assignment, "=")));
    if (!assignment) {
        give_up_at(at, "solver '%s': write each setting as NAME=VALUE, as in sor:omega=1.5", spec);
    }
    check_setting(probe, name, at);
    if (json_object_get(options, name)) {
        give_up_at(at, "solver '%s' sets %s twice; to sweep it, list the values in braces", spec,
                   name);
    }
    dcg_error error;
    const char *value = text_trim(assignment);
    if (!dcg_options_set(probe, name, value, &error)) {
        give_up_at(at, "solver '%s': %s%s", spec, error.message + strspn(error.message, "-"),
                   strstr(value, "..") ? "; a range goes in braces" : "");
    }
    json_object_set_new(options, name, json_string_nocheck(dcg_options_get(probe, name)));
}

/* The options that `spec` sets, by name, with "solver" first. */
static json_t *solver_spec_options(const char *spec, origin at) {
    dcg_error error;
    AUTO_FREE_OPTIONS dcg_options *probe = must_have(dcg_options_new(NULL));
    AUTO_FREE char *copy = text_of("%s", spec);
    char *rest = copy;
    if (!dcg_options_set(probe, "solver", text_trim(strsep(&rest, ":")), &error)) {
        give_up_at(at, "%s", error.message);
    }
    check_solver(dcg_options_get(probe, "solver"), at);
    json_t *options = json_pack("{ss}", "solver", dcg_options_get(probe, "solver"));
    while (rest) {
        add_setting(options, probe, strsep(&rest, ":"), spec, at);
    }
    return options;
}

/* ---- Lists, ranges and braces ---- */

typedef struct {
    const char *option;
    dcg_options *probe;
    origin at; /* of the item being read */
    json_t *choices;
} key_reader;

static bool accepts(const key_reader *key, const char *value) {
    return dcg_options_set(key->probe, key->option, value, &(dcg_error){0});
}

static bool names_file(const key_reader *key, const char *value) {
    return accepts(key, value) && dcg_options_names_file(key->probe, key->option);
}

static json_t *choice_of(json_t *options, origin at) {
    return json_pack("{so so}", "options", options, "prefix", origin_prefix(at));
}

static json_t *one_option(const char *option, const char *value) {
    return json_pack("{so}", option, json_string_nocheck(value));
}

static void add_value(const key_reader *key, const char *value) {
    dcg_error error;
    if (json_array_size(key->choices) == MAX_PLANNED_RUNS) {
        give_up_at(key->at, "%s has more than %d values, which is the limit", key->option,
                   MAX_PLANNED_RUNS);
    }
    if (!dcg_options_set(key->probe, key->option, value, &error)) {
        give_up_at(key->at, "%s", error.message);
    }
    json_t *options = strcmp(key->option, "solver") == 0 ? solver_spec_options(value, key->at)
                                                         : one_option(key->option, value);
    json_array_append_new(key->choices, choice_of(options, key->at));
}

/* What the braces that start at `open` stand for. */
static json_t *alternatives(const key_reader *key, const char *item, const char *open) {
    const int length = (int)strcspn(open + 1, "{}");
    if (*open != '{' || open[1 + length] != '}') {
        give_up_at(key->at, "the braces of '%s' do not pair up; they cannot be nested", item);
    }
    json_t *values = json_array();
    AUTO_FREE char *inside = text_of("%.*s", length, open + 1);
    for (char *rest = inside; rest;) {
        const char *value = text_trim(strsep(&rest, ","));
        if (!*value) {
            give_up_at(key->at, "a value is missing in the braces of '%s'", item);
        }
        range_append(values, value, MAX_PLANNED_RUNS, key->at);
    }
    return values;
}

/* Adds `done` followed by each thing that `rest`, the end of `item`, stands for. */
static void add_expansions(const key_reader *key, const char *item, const char *done,
                           const char *rest) {
    const char *open = rest + strcspn(rest, "{}");
    AUTO_FREE char *start = text_of("%s%.*s", done, (int)(open - rest), rest);
    if (!*open) {
        add_value(key, start);
        return;
    }
    json_auto_t *values = alternatives(key, item, open);
    for (size_t k = 0; k < json_array_size(values); k++) {
        AUTO_FREE char *longer = text_of("%s%s", start, nth_text(values, k));
        add_expansions(key, item, longer, strchr(open, '}') + 1);
    }
}

static void add_item(const key_reader *key, const char *item) {
    if (strpbrk(item, "{}") && !names_file(key, item)) {
        add_expansions(key, item, "", item);
        return;
    }
    json_auto_t *values = json_array();
    range_append(values, item, MAX_PLANNED_RUNS, key->at);
    for (size_t k = 0; k < json_array_size(values); k++) {
        add_value(key, nth_text(values, k));
    }
}

static const char *closing_quote(const char *text) {
    return *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
}

/* The first comma outside the item's quotes and braces, or the end of the text. */
static const char *end_of_item(const char *item) {
    const char *end = closing_quote(item) ? closing_quote(item) : item;
    for (; *end && *end != ','; end++) {
        const char *brace = *end == '{' ? strpbrk(end + 1, "{}") : NULL;
        end = brace && *brace == '}' ? brace : end;
    }
    return end;
}

char *values_take_item(const char **rest, bool whole) {
    const char *item = *rest + strspn(*rest, " \t\n");
    const char *end = whole ? item + strlen(item) : end_of_item(item);
    *rest = *end ? end + 1 : NULL;
    while (end > item && isspace((unsigned char)end[-1])) {
        end--;
    }
    const bool quoted = end > item && closing_quote(item) == end - 1;
    char *bare = NEW(char, end - item);
    char *out = bare;
    for (const char *in = item + quoted; in < end - quoted; in++) {
        if (*in != '\n' || in[1] != '\n') {
            *out++ = *in == '\n' ? ' ' : *in;
        }
    }
    return bare;
}

/* As 1,5 is: either a sweep over 1 and 5, or one and a half. */
static bool could_be_decimal_comma(const key_reader *key, const char *text) {
    const char *comma = text + strspn(text, "0123456789");
    return comma > text && *comma == ',' && isdigit((unsigned char)comma[1]) &&
           !strpbrk(comma + 1, ",.") && accepts(key, "0.5") && !accepts(key, "x");
}

/* The text without any quotes around it all, unless they protect a file's name. */
static char *unwrapped(const key_reader *key, const char *text) {
    const bool wrapped = closing_quote(text) && !closing_quote(text)[1];
    AUTO_FREE char *inside = text_of("%.*s", wrapped ? (int)strlen(text) - 2 : 0, text + wrapped);
    return text_of("%s", wrapped && !names_file(key, inside) ? inside : text);
}

static void check_key(const char *key, origin at) {
    spelling typed = {.typed = key};
    spelling_matches(&typed, "plugin"); /* only to be suggested, since the caller has taken it */
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (spelling_matches(&typed, option->name)) {
            return;
        }
    }
    give_up_at(
        at, "unknown %s '%s'; %s", at.file ? "key" : "option", key,
        spelling_suggest(&typed, "",
                         "use the problem, solver and engine options of `dcgbench run --help`"));
}

json_t *values_parse(const char *option, const char *text, origin at) {
    check_key(option, at);
    AUTO_FREE_OPTIONS dcg_options *probe = must_have(dcg_options_new(NULL));
    key_reader key = {option, probe, at, json_array()};
    AUTO_FREE char *list = unwrapped(&key, text);
    if (could_be_decimal_comma(&key, list)) {
        give_up_at(at,
                   "%s = %s is ambiguous: write a decimal with a point, or a list with a space "
                   "after the comma",
                   option, text);
    }
    const bool is_one_value = option_named(option)->is_list;
    const char *counted = list;
    for (const char *next = list; next;) {
        for (; counted < next + strspn(next, " \t\n"); counted++) {
            key.at.line += *counted == '\n';
        }
        AUTO_FREE char *item = values_take_item(&next, is_one_value);
        (is_one_value ? add_value : add_item)(&key, item);
    }
    return key.choices;
}

json_t *values_fixed(const char *option, const char *value) {
    return json_pack("[o]", choice_of(one_option(option, value), (origin){0}));
}
