#include "results/dataset.h"

#include "results/options.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/path.h"
#include "system/text.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    column_kind kind;
} fixed[FIXED_COLUMNS] = {
    {"name", COLUMN_TEXT},
    {"section", COLUMN_TEXT},
    {"case", COLUMN_TEXT},
    {"variant", COLUMN_TEXT},
    {"solver", COLUMN_OPTION},
    {"engine", COLUMN_OPTION},
    {"problem", COLUMN_OPTION},
    {"seed", COLUMN_OPTION},
    {"agents", COLUMN_MEASURE},
    {"links", COLUMN_MEASURE},
    {"components", COLUMN_MEASURE},
    {"hops", COLUMN_MEASURE},
    {"unknowns", COLUMN_MEASURE},
    {"stop", COLUMN_TEXT},
    {"stopped_by", COLUMN_TEXT},
    {"iterations", COLUMN_MEASURE},
    {"rounds", COLUMN_MEASURE},
    {"messages", COLUMN_MEASURE},
    {"bytes", COLUMN_MEASURE},
    {"residual", COLUMN_MEASURE},
    {"error", COLUMN_MEASURE},
    {"misfit", COLUMN_MEASURE},
    {"seconds", COLUMN_MEASURE},
    {"seconds_min", COLUMN_MEASURE},
    {"seconds_max", COLUMN_MEASURE},
    {"setup_seconds", COLUMN_MEASURE},
    {"modelled_seconds", COLUMN_MEASURE},
    {"digest", COLUMN_TEXT},
};

/* The tables use these names themselves, so no option may have them. */
static const char *const reserved[] = {"runs", "converged", "file",  "generator",
                                       "size", "size_2",    "size_3"};

/* Fields that say what was asked for, whether or not an option did. */
static const char *const asked_fields[] = {"file", "section", "solver", "engine", "problem"};

column_kind dataset_kind(const dataset *data, const char *column) {
    return (column_kind)json_integer_value(json_object_get(data->columns, column));
}

const json_t *row_cell(const json_t *row, const char *column) {
    return json_object_get(json_object_get(row, "cells"), column);
}

double row_number(const json_t *row, const char *column) {
    return number_at(json_object_get(row, "cells"), column);
}

const char *row_asked(const json_t *row, const char *column) {
    return json_string_value(json_object_get(json_object_get(row, "asked"), column));
}

char *row_text(const json_t *row, const char *column) {
    const json_t *cell = row_cell(row, column);
    if (json_is_real(cell) && row_asked(row, column)) {
        return text_of("%s", row_asked(row, column));
    }
    return json_is_string(cell)    ? text_of("%s", json_string_value(cell))
           : json_is_integer(cell) ? text_of("%lld", (long long)json_integer_value(cell))
           : json_is_real(cell)    ? text_of("%.15g", json_real_value(cell))
                                   : text_of("%s", !cell                ? ""
                                                   : json_is_true(cell) ? "true"
                                                                        : "false");
}

double number_from(const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    return end == text || *end || !isfinite(value) ? (double)NAN : value;
}

/* A null adds its column but no cell. A field is a measure once any run has a number in it. */
static void put(dataset *data, json_t *row, const char *column, column_kind kind, json_t *value) {
    const column_kind so_far = dataset_kind(data, column);
    if (so_far == COLUMN_NONE || (so_far == COLUMN_TEXT && kind == COLUMN_MEASURE)) {
        json_object_set_new_nocheck(data->columns, column, json_integer(kind));
    }
    if (!json_is_null(value)) {
        json_object_set_nocheck(json_object_get(row, "cells"), column, value);
    }
}

static void ask(json_t *row, const char *column, const char *text) {
    json_object_set_new_nocheck(json_object_get(row, "asked"), column, string_from(text));
}

static void put_asked(dataset *data, json_t *row, const char *column, column_kind kind,
                      const char *text) {
    json_t *value = isnan(number_from(text)) ? string_from(text) : json_real(number_from(text));
    put(data, row, column, kind, value);
    ask(row, column, text);
    json_decref(value);
}

static bool is_scalar(const json_t *value) {
    return !json_is_object(value) && !json_is_array(value);
}

static void put_field(dataset *data, json_t *row, const char *column, json_t *value) {
    put(data, row, column, json_is_number(value) ? COLUMN_MEASURE : COLUMN_TEXT, value);
}

/* The scalars within an object are columns too, as in seconds_min. */
static void put_fields(dataset *data, json_t *row, json_t *run) {
    const char *field = NULL;
    json_t *value = NULL;
    json_object_foreach(run, field, value) {
        if (is_scalar(value)) {
            put_field(data, row, field, value);
        } else if (!is_among(field, "options typed parameters radio")) {
            const char *member = NULL;
            json_t *inner = NULL;
            json_object_foreach(value, member, inner) {
                char *column = strcmp(member, "median") == 0 ? text_of("%s", field)
                                                             : text_of("%s_%s", field, member);
                if (is_scalar(inner) && !json_is_null(inner)) {
                    put_field(data, row, column, inner);
                }
                free(column);
            }
        }
    }
    for (size_t k = 0; k < COUNT_OF(asked_fields); k++) {
        if (*text_at(run, asked_fields[k])) {
            ask(row, asked_fields[k], text_at(run, asked_fields[k]));
        }
    }
}

static void put_warnings(dataset *data, json_t *row) {
    char *all = joined(json_object_get(row, "warnings"), "; ");
    json_t *value = string_from(all);
    put(data, row, "warnings", COLUMN_TEXT, value);
    json_decref(value);
    free(all);
}

static char *option_column(const dataset *data, const char *option) {
    const column_kind kind = dataset_kind(data, option);
    bool taken = kind != COLUMN_NONE && kind != COLUMN_OPTION;
    for (size_t k = 0; k < COUNT_OF(reserved); k++) {
        taken |= strcmp(option, reserved[k]) == 0;
    }
    return text_of("%s%s", taken ? "option_" : "", option);
}

static bool is_input(const json_t *run, const char *option) {
    return json_object_get(json_object_get(run, "inputs"), option) != NULL;
}

static char *input_key(const json_t *run, const char *path) {
    return text_of("%s/%s", text_at(run, "file"), path_base(path));
}

/* By base name: the one path that has it in a results file, or false if several do. */
static json_t *paths_by_base(const json_t *runs) {
    json_t *paths = json_object();
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        const char *option = NULL;
        json_t *path = NULL;
        json_object_foreach(json_object_get(run, "options"), option, path) {
            if (is_input(run, option) && json_is_string(path)) {
                char *key = input_key(run, json_string_value(path));
                const json_t *earlier = json_object_get(paths, key);
                json_object_set_nocheck(
                    paths, key, !earlier || json_equal(earlier, path) ? path : json_false());
                free(key);
            }
        }
    }
    return paths;
}

/* A file goes by its base name, which is the same on every machine, unless another shares it. */
static const char *input_name(const json_t *run, const char *path, const json_t *paths) {
    char *key = input_key(run, path);
    const bool shared = json_is_false(json_object_get(paths, key));
    free(key);
    return shared ? path : path_base(path);
}

static void put_options(dataset *data, json_t *row, const json_t *paths) {
    json_t *options = json_object_get(row, "options");
    const char *option = NULL;
    const json_t *value = NULL;
    json_object_foreach(options, option, value) {
        const char *text = text_at(options, option);
        char *column = option_column(data, option);
        if (!row_cell(row, column)) {
            put_asked(data, row, column, COLUMN_OPTION,
                      is_input(row, option) ? input_name(row, text, paths) : text);
        }
        free(column);
    }
}

/* A parameter gives the value in effect of the solver's option of its name, if that was left to
 * set-up. Other options are not its namesakes: a tree's radius is not --radius. */
static char *parameter_column(const dataset *data, const char *parameter) {
    char *dashed = text_of("%s", parameter);
    for (char *mark = dashed; (mark = strchr(mark, '_'));) {
        *mark = '-';
    }
    const dcg_option *option = option_named(dashed);
    free(dashed);
    return option && option->scope != DCG_OPTION_OF_SOLVER
               ? text_of("parameter_%s", parameter)
               : option_column(data, option ? option->name : parameter);
}

static void put_parameters(dataset *data, json_t *row) {
    const char *parameter = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(row, "parameters"), parameter, value) {
        char *column = parameter_column(data, parameter);
        if (is_scalar(value) && !row_cell(row, column) && !is_own_setting(row, parameter)) {
            put(data, row, column, COLUMN_OPTION, value);
        }
        free(column);
    }
}

/* A radio's figures are keys where its spec gives them, so the spec is asked for by name alone. */
static void put_radio_parts(dataset *data, json_t *row) {
    const char *spec = text_at(json_object_get(row, "options"), "radio");
    const char *part = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(row, "radio"), part, value) {
        char *column = text_of("%s%s", strcmp(part, "frame") == 0 ? "" : "radio_", part);
        char *opening = text_of(":%s=", part);
        const char *given = strstr(spec, opening);
        if (given && !row_cell(row, column)) {
            given += strlen(opening);
            char *text = text_of("%.*s", (int)strcspn(given, ":"), given);
            put_asked(data, row, column, COLUMN_OPTION, text);
            free(text);
        } else if (!row_cell(row, column)) {
            put(data, row, column, COLUMN_OPTION, value);
        }
        free(opening);
        free(column);
    }
    if (*spec) {
        char *name = text_of("%.*s", (int)strcspn(spec, ":"), spec);
        ask(row, "radio", name);
        free(name);
    }
}

/* Takes each NAME=NUMBER from a spec, or from the defaults in a form such as tree:N[:arity=2]. */
static void put_spec_parameters(dataset *data, json_t *row, const char *spec, bool of_matrix) {
    char *copy = text_of("%s", spec);
    for (char *rest = copy; rest;) {
        char *value = strsep(&rest, ":[]");
        const char *name = strsep(&value, "=");
        if (value && !isnan(number_from(value))) {
            const column_kind kind = dataset_kind(data, name);
            const bool taken =
                option_named(name) || (kind != COLUMN_NONE && kind != COLUMN_GRAPH_PART);
            char *column = text_of("%s%s", of_matrix ? "matrix_" : taken ? "graph_" : "", name);
            put_asked(data, row, column, of_matrix ? COLUMN_OPTION : COLUMN_GRAPH_PART, value);
            free(column);
        }
    }
    free(copy);
}

static const char *generator_form(dcg_catalogue which, const char *spec) {
    const char *form = NULL;
    const char *summary = NULL;
    for (int k = 0; (form = dcg_catalogue_at(which, k, &summary)); k++) {
        if (strncmp(form, spec, strcspn(form, ":") + 1) == 0) {
            return form;
        }
    }
    return "";
}

/* Between them the parts tell any two graphs apart, so a file is asked for as its own family. */
static void put_graph_parts(dataset *data, json_t *row) {
    static const char *const sizes[] = {"size", "size_2", "size_3"};
    const char *spec = row_asked(row, "graph");
    put(data, row, "generator", COLUMN_GRAPH_PART, json_null());
    if (spec && is_input(row, "graph")) {
        ask(row, "generator", spec);
    } else if (spec) {
        char *copy = text_of("%s", spec);
        char *rest = copy;
        put_asked(data, row, "generator", COLUMN_GRAPH_PART, strsep(&rest, ":"));
        char *size = strsep(&rest, ":");
        for (size_t k = 0; size && k < COUNT_OF(sizes); k++) {
            put_asked(data, row, sizes[k], COLUMN_GRAPH_PART, strsep(&size, "xX"));
        }
        put_spec_parameters(data, row, generator_form(DCG_GENERATORS, spec), false);
        put_spec_parameters(data, row, spec, false);
        free(copy);
    }
}

/* As with a radio, the parts are the keys, so generated data is asked for by name alone. */
static void put_matrix_parts(dataset *data, json_t *row) {
    const char *spec = text_at(json_object_get(row, "options"), "matrix");
    const char *form = generator_form(DCG_MATRIX_GENERATORS, spec);
    if (*form && !is_input(row, "matrix")) {
        put_spec_parameters(data, row, form, true);
        put_spec_parameters(data, row, spec, true);
        char *name = text_of("%.*s", (int)strcspn(spec, ":"), spec);
        ask(row, "matrix", name);
        free(name);
    }
}

static json_t *new_row(json_t *run) {
    json_t *row = json_copy(run);
    json_object_set_new(row, "cells", json_object());
    json_object_set_new(row, "asked", json_object());
    if (*text_at(run, "file")) {
        json_object_set_new(row, "variant",
                            json_sprintf("%s (%s)", record_variant(run), text_at(run, "file")));
    }
    return row;
}

/* A pass for each kind of column gives them their order, and the earlier kind its plain name. */
dataset dataset_of(const json_t *runs) {
    dataset data = {json_array(), json_object()};
    for (size_t k = 0; k < FIXED_COLUMNS; k++) {
        json_object_set_new(data.columns, fixed[k].name, json_integer(fixed[k].kind));
    }
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        json_array_append_new(data.rows, new_row(run));
        put_fields(&data, json_array_get(data.rows, k), run);
    }
    json_t *paths = paths_by_base(runs);
    json_t *row = NULL;
    json_array_foreach(data.rows, k, row) {
        put_warnings(&data, row);
        put_options(&data, row, paths);
        put_parameters(&data, row);
        put_radio_parts(&data, row);
        put_matrix_parts(&data, row);
    }
    json_array_foreach(data.rows, k, row) {
        put_graph_parts(&data, row);
    }
    json_decref(paths);
    return data;
}

void dataset_free(dataset *data) {
    json_decref(data->rows);
    json_decref(data->columns);
}
