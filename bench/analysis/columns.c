/* Finding a dataset's columns in its runs: their fields, options and parameters. */
#include "analysis/dataset.h"
#include "results/fields.h"
#include "results/options.h"
#include "results/record.h"
#include "system/path.h"
#include "system/text.h"

#include <math.h>
#include <string.h>

/* The tables use these names themselves, so no option may have them. */
static const char RESERVED[] = "runs converged file generator size size_2 size_3";

/* Fields that say what was asked for, whether or not an option did. */
static const char *const asked_fields[] = {"file", "section", "solver", "engine", "problem"};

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

/* Sets what row_asked gives. */
static void ask(json_t *row, const char *column, const char *text) {
    json_object_set_new_nocheck(json_object_get(row, "asked"), column, string_from(text));
}

static void put_asked(dataset *data, json_t *row, const char *column, column_kind kind,
                      const char *text) {
    const double number = number_from(text);
    put(data, row, column, kind, arena_json(isnan(number) ? string_from(text) : json_real(number)));
    ask(row, column, text);
}

/* ---- Fields ---- */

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
                const bool stands_for_field =
                    strcmp(member, "median") == 0 && !(field_named(field).uses & WITH_MEMBERS);
                if (is_scalar(inner) && !json_is_null(inner)) {
                    put_field(data, row,
                              stands_for_field ? field : arena_text("%s_%s", field, member), inner);
                }
            }
        }
    }
    for (size_t k = 0; k < COUNT_OF(asked_fields); k++) {
        if (*text_at(run, asked_fields[k])) {
            ask(row, asked_fields[k], text_at(run, asked_fields[k]));
        }
    }
}

/* ---- Options and parameters ---- */

static const char *option_column(const dataset *data, const char *option) {
    const column_kind kind = dataset_kind(data, option);
    const bool taken = (kind != COLUMN_NONE && kind != COLUMN_OPTION) || is_among(option, RESERVED);
    return taken ? arena_text("option_%s", option) : option;
}

static const char *input_key(const json_t *run, const char *path) {
    return arena_text("%s/%s", text_at(run, "file"), path_base(path));
}

/* By base name: the one path that has it in a results file, or false if several do. */
static json_t *paths_by_base(const json_t *runs) {
    json_t *paths = arena_json(json_object());
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        const char *option = NULL;
        json_t *path = NULL;
        json_object_foreach(json_object_get(run, "options"), option, path) {
            if (row_names_file(run, option) && json_is_string(path)) {
                const char *key = input_key(run, json_string_value(path));
                const json_t *earlier = json_object_get(paths, key);
                json_object_set_nocheck(
                    paths, key, !earlier || json_equal(earlier, path) ? path : json_false());
            }
        }
    }
    return paths;
}

/* A file goes by its base name, which is the same on every machine, unless another shares it. An
 * array from a program's memory goes by its hash. */
static const char *option_text(const json_t *row, const char *option, const json_t *paths) {
    const char *text = text_within(row, "options", option);
    const json_t *input = json_object_get(json_object_get(row, "inputs"), option);
    if (strcmp(text, DCG_IN_MEMORY) == 0) {
        return arena_text("%s %.8s", text, text_at(input, "hash"));
    }
    return input && !json_is_false(json_object_get(paths, input_key(row, text))) ? path_base(text)
                                                                                 : text;
}

static void put_options(dataset *data, json_t *row, const json_t *paths) {
    FOR_EACH_KEY(option, json_object_get(row, "options")) {
        const char *column = option_column(data, option);
        if (!row_cell(row, column)) {
            put_asked(data, row, column, COLUMN_OPTION, option_text(row, option, paths));
        }
    }
}

/* A parameter gives the value in effect of the solver's option of its name, if that was left to
 * set-up. Other options are not its namesakes: a tree's radius is not --radius. */
static const char *parameter_column(const dataset *data, const char *parameter) {
    char *dashed = arena_text("%s", parameter);
    for (char *mark = dashed; (mark = strchr(mark, '_'));) {
        *mark = '-';
    }
    const dcg_option *option = option_named(dashed);
    return option && option->scope != DCG_OPTION_OF_SOLVER
               ? arena_text("parameter_%s", parameter)
               : option_column(data, option ? option->name : parameter);
}

static void put_parameters(dataset *data, json_t *row) {
    const char *parameter = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(row, "parameters"), parameter, value) {
        const char *column = parameter_column(data, parameter);
        if (is_scalar(value) && !row_cell(row, column) && !is_own_setting(row, parameter)) {
            put(data, row, column, COLUMN_OPTION, value);
        }
    }
}

/* ---- The parts of specs: grid:4x8 gives `generator`, `size` and `size_2` ---- */

static const char *first_part(const char *spec) {
    return arena_text("%.*s", (int)strcspn(spec, ":"), spec);
}

/* A radio's figures are keys where its spec gives them, so the spec is asked for by name alone. */
static void put_radio_parts(dataset *data, json_t *row) {
    const char *spec = text_within(row, "options", "radio");
    const char *part = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(row, "radio"), part, value) {
        const char *column = strcmp(part, "frame") == 0 ? part : arena_text("radio_%s", part);
        const char *given = strstr(spec, arena_text(":%s=", part));
        if (given && !row_cell(row, column)) {
            put_asked(data, row, column, COLUMN_OPTION, first_part(strchr(given, '=') + 1));
        } else if (!row_cell(row, column)) {
            put(data, row, column, COLUMN_OPTION, value);
        }
    }
    if (*spec) {
        ask(row, "radio", first_part(spec));
    }
}

/* The form of the spec's generator, such as tree:N[:arity=2]; or "" if it has none. */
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

static const char *graph_column(const dataset *data, const char *parameter) {
    const column_kind kind = dataset_kind(data, parameter);
    const bool taken =
        option_named(parameter) || (kind != COLUMN_NONE && kind != COLUMN_GRAPH_PART);
    return taken ? arena_text("graph_%s", parameter) : parameter;
}

/* Takes each NAME=NUMBER from the defaults in the form, and then from the spec. */
static void put_spec_parameters(dataset *data, json_t *row, const char *form, const char *spec,
                                column_kind kind) {
    for (char *rest = arena_join(form, ":", spec); rest;) {
        char *value = strsep(&rest, ":[]");
        const char *name = strsep(&value, "=");
        if (value && !isnan(number_from(value))) {
            const char *column = kind == COLUMN_GRAPH_PART ? graph_column(data, name)
                                                           : arena_text("matrix_%s", name);
            put_asked(data, row, column, kind, value);
        }
    }
}

/* Between them the parts tell any two graphs apart, so a file is asked for as its own family. */
static void put_graph_parts(dataset *data, json_t *row) {
    static const char *const sizes[] = {"size", "size_2", "size_3"};
    const char *spec = row_asked(row, "graph");
    put(data, row, "generator", COLUMN_GRAPH_PART, json_null());
    if (spec && row_names_file(row, "graph")) {
        ask(row, "generator", spec);
    } else if (spec) {
        char *rest = arena_text("%s", spec);
        put_asked(data, row, "generator", COLUMN_GRAPH_PART, strsep(&rest, ":"));
        char *size = strsep(&rest, ":");
        for (size_t k = 0; size && k < COUNT_OF(sizes); k++) {
            put_asked(data, row, sizes[k], COLUMN_GRAPH_PART, strsep(&size, "xX"));
        }
        put_spec_parameters(data, row, generator_form(DCG_GENERATORS, spec), spec,
                            COLUMN_GRAPH_PART);
    }
}

/* As with a radio, the parts are the keys, so generated data is asked for by name alone. */
static void put_matrix_parts(dataset *data, json_t *row) {
    const char *spec = text_within(row, "options", "matrix");
    const char *form = generator_form(DCG_MATRIX_GENERATORS, spec);
    if (*form && !row_names_file(row, "matrix")) {
        put_spec_parameters(data, row, form, spec, COLUMN_OPTION);
        ask(row, "matrix", first_part(spec));
    }
}

/* ---- The whole table ---- */

static json_t *case_of_any_seed(const json_t *run) {
    const char *whole = text_at(run, "case");
    const char *setting = arena_text(" seed=%s", text_within(run, "options", "seed"));
    const char *found = strstr(whole, setting);
    return string_from(
        found ? arena_text("%.*s%s", (int)(found - whole), whole, found + strlen(setting)) : whole);
}

static json_t *new_row(json_t *run) {
    const char *file = text_at(run, "file");
    json_t *row = json_copy(run);
    json_object_set_new(row, "cells", json_object());
    json_object_set_new(row, "asked", json_object());
    json_object_set_new(row, "variant",
                        string_from(*file ? arena_text("%s (%s)", record_variant(run), file)
                                          : record_variant(run)));
    json_object_set(row, "family", json_object_get(row, "variant"));
    json_object_set_new(row, "case_of_any_seed", case_of_any_seed(run));
    return row;
}

static column_kind kind_of(const field_row *known) {
    return known->role == FIELD_TEXT     ? COLUMN_TEXT
           : known->role == FIELD_OPTION ? COLUMN_OPTION
                                         : COLUMN_MEASURE;
}

/* Puts the columns of the fields that have this use after all the others so far. */
static void append_columns(dataset *data, unsigned use) {
    for (const field_row *known = known_fields; known->name; known++) {
        if (known->uses & use) {
            json_object_del(data->columns, known->name);
            json_object_set_new(data->columns, known->name, json_integer(kind_of(known)));
        }
    }
}

/* A pass for each kind of column gives them their order, and the earlier kind its plain name. */
dataset dataset_of(const json_t *runs) {
    dataset data = {arena_json(json_array()), arena_json(json_object())};
    const json_t *paths = paths_by_base(runs);
    append_columns(&data, LEADS_CSV);
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        ARENA_SCOPE(each_run);
        json_array_append_new(data.rows, new_row(run));
        put_fields(&data, json_array_get(data.rows, k), run);
    }
    json_t *row = NULL;
    json_array_foreach(data.rows, k, row) {
        ARENA_SCOPE(each_row);
        const char *warnings = arena_hold(joined(json_object_get(row, "warnings"), "; "));
        put(&data, row, "warnings", COLUMN_TEXT, arena_json(string_from(warnings)));
        put_options(&data, row, paths);
        put_parameters(&data, row);
        put_radio_parts(&data, row);
        put_matrix_parts(&data, row);
    }
    json_array_foreach(data.rows, k, row) {
        ARENA_SCOPE(each_row);
        put_graph_parts(&data, row);
    }
    append_columns(&data, ENDS_CSV);
    return data;
}
