/* The values of one setting. */
#include "cli/spelling.h"
#include "suite/sweep.h"
#include "system/memory.h"

#include <dcg/dcg.h>

#include <ctype.h>
#include <errno.h>
#include <string.h>

#define REFUSE(error, ...) (snprintf((error)->message, sizeof(error)->message, __VA_ARGS__), false)

/* Cuts the next item off *rest, without its blanks and quotes. Commas inside quotes stay. */
static char *next_item(char **rest, bool whole) {
    char *item = *rest + strspn(*rest, " \t");
    char *closing = *item == '"' || *item == '\'' ? strchr(item + 1, *item) : NULL;
    char *comma = whole ? NULL : strchr(closing ? closing : item, ',');
    char *end = comma ? comma : item + strlen(item);
    *rest = comma ? comma + 1 : NULL;
    while (end > item && isspace((unsigned char)end[-1])) {
        end--;
    }
    const bool quoted = closing && closing + 1 == end;
    end[quoted ? -1 : 0] = '\0';
    return item + quoted;
}

static bool parse_range(const char *item, long long *first, long long *last) {
    char *end = NULL;
    errno = 0;
    *first = strtoll(item, &end, 10);
    if (!isdigit((unsigned char)*item) || strncmp(end + strspn(end, " "), "..", 2) != 0) {
        return false;
    }
    const char *second = strstr(end, "..") + 2;
    *last = strtoll(second, &end, 10);
    return end != second && *end == '\0' && errno == 0;
}

static bool check_solver(const char *name, dcg_error *error) {
    spelling typed = {.typed = name};
    const char *summary = NULL;
    const char *known = NULL;
    for (int k = 0; (known = dcg_catalogue_at(DCG_SOLVERS, k, &summary)); k++) {
        if (spelling_matches(&typed, known)) {
            return true;
        }
    }
    return REFUSE(error, "there is no solver '%s'; %s", name,
                  spelling_hint(&typed, "", "`dcgbench list` shows them").s);
}

static bool add_value(json_t *values, dcg_options *probe, const char *option, const char *value,
                      dcg_error *error) {
    if (json_array_size(values) == MAX_PLANNED_RUNS) {
        return REFUSE(error, "%s has more than %d values, which is the limit", option,
                      MAX_PLANNED_RUNS);
    }
    return dcg_options_set(probe, option, value, error) &&
           (strcmp(option, "solver") != 0 || check_solver(dcg_options_get(probe, option), error)) &&
           json_array_append_new(values, json_string_nocheck(value)) == 0;
}

static bool add_item(json_t *values, dcg_options *probe, const char *option, const char *item,
                     dcg_error *error) {
    long long first = 0;
    long long last = 0;
    if (!parse_range(item, &first, &last)) {
        return add_value(values, probe, option, item, error);
    }
    bool ok =
        first <= last || REFUSE(error, "the range %s is empty; write the lower end first", item);
    for (long long step = 0; ok && step <= last - first; step++) {
        char number[24];
        snprintf(number, sizeof number, "%lld", first + step);
        ok = add_value(values, probe, option, number, error);
    }
    return ok;
}

/* As 1,5 is: either a sweep over 1 and 5, or one and a half. */
static bool could_be_decimal_comma(dcg_options *probe, const char *option, const char *text) {
    dcg_error ignored;
    const char *comma = text + strspn(text, "0123456789");
    return comma > text && *comma == ',' && isdigit((unsigned char)comma[1]) &&
           !strpbrk(comma + 1, ",.") && dcg_options_set(probe, option, "0.5", &ignored) &&
           !dcg_options_set(probe, option, "x", &ignored);
}

/* The text without any quotes around it all, unless they protect a file's name. */
static char *unwrapped(dcg_options *probe, const char *option, const char *text) {
    dcg_error ignored;
    const bool wrapped =
        (*text == '"' || *text == '\'') && strchr(text + 1, *text) == text + strlen(text) - 1;
    char *inside = text_of("%.*s", wrapped ? (int)strlen(text) - 2 : 0, text + wrapped);
    const bool is_file =
        dcg_options_set(probe, option, inside, &ignored) && dcg_options_names_file(probe, option);
    char *copy = text_of("%s", wrapped && !is_file ? inside : text);
    free(inside);
    return copy;
}

json_t *sweep_values(const char *option, const char *text, dcg_error *error) {
    dcg_options *probe = must_have(dcg_options_new(NULL));
    json_t *values = json_array();
    char *copy = unwrapped(probe, option, text);
    bool ok = !could_be_decimal_comma(probe, option, copy) ||
              REFUSE(error,
                     "%s = %s is ambiguous: write a decimal with a point, or a list with a space "
                     "after the comma",
                     option, text);
    const bool whole = strcmp(option, "anchors") == 0;
    for (char *rest = copy; ok && rest;) {
        ok = (whole ? add_value : add_item)(values, probe, option, next_item(&rest, whole), error);
    }
    free(copy);
    dcg_options_free(probe);
    if (!ok) {
        json_decref(values);
        return NULL;
    }
    return values;
}

dcg_options *options_from(const json_t *values, const char *origin) {
    dcg_options *options = must_have(dcg_options_new(NULL));
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach((json_t *)values, name, value) {
        dcg_error error;
        if (!dcg_options_set(options, name, json_string_value(value), &error)) {
            give_up("%s%s", origin, error.message);
        }
    }
    return options;
}
