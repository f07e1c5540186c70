/* Finding a dataset's columns in its runs: their fields, options and parameters. */
#include "analysis/dataset.h"
#include "analysis/spec_columns.h"
#include "results/fields.h"
#include "results/options.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/path.h"
#include "system/text.h"

#include <string.h>

/* The tables use these names themselves, so no option may have them. */
static const char RESERVED[] = "runs converged file generator size size_2 size_3";

/* Fields that say what was asked for, whether or not an option did. */
static const char *const asked_fields[] = {"file", "section", "solver", "engine", "problem"};

static bool is_scalar(const json_t *value) {
    return !json_is_object(value) && !json_is_array(value);
}

static void put_field(dataset *data, json_t *row, const char *column, json_t *value) {
    row_put(data, row, column, json_is_number(value) ? COLUMN_MEASURE : COLUMN_TEXT, value);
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
                char *column =
                    strcmp(member, "median") == 0 && !(field_named(field).uses & WITH_MEMBERS)
                        ? text_of("%s", field)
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
            row_ask(row, asked_fields[k], text_at(run, asked_fields[k]));
        }
    }
}

static void put_warnings(dataset *data, json_t *row) {
    char *all = joined(json_object_get(row, "warnings"), "; ");
    json_t *value = string_from(all);
    row_put(data, row, "warnings", COLUMN_TEXT, value);
    json_decref(value);
    free(all);
}

static char *option_column(const dataset *data, const char *option) {
    const column_kind kind = dataset_kind(data, option);
    const bool taken = (kind != COLUMN_NONE && kind != COLUMN_OPTION) || is_among(option, RESERVED);
    return text_of("%s%s", taken ? "option_" : "", option);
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
            if (row_names_file(run, option) && json_is_string(path)) {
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
            char *array =
                text_of("%s %.8s", DCG_IN_MEMORY,
                        text_at(json_object_get(json_object_get(row, "inputs"), option), "hash"));
            row_put_asked(data, row, column, COLUMN_OPTION,
                          strcmp(text, DCG_IN_MEMORY) == 0 ? array
                          : row_names_file(row, option)    ? input_name(row, text, paths)
                                                           : text);
            free(array);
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
            row_put(data, row, column, COLUMN_OPTION, value);
        }
        free(column);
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

static column_kind kind_of(const field_row *known) {
    return known->role == FIELD_TEXT     ? COLUMN_TEXT
           : known->role == FIELD_OPTION ? COLUMN_OPTION
                                         : COLUMN_MEASURE;
}

/* A pass for each kind of column gives them their order, and the earlier kind its plain name. */
dataset dataset_of(const json_t *runs) {
    dataset data = {json_array(), json_object()};
    const field_row *known = NULL;
    for (size_t k = 0; (known = field_at(k)); k++) {
        if (known->uses & LEADS_CSV) {
            json_object_set_new(data.columns, known->name, json_integer(kind_of(known)));
        }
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
    for (k = 0; (known = field_at(k)); k++) {
        if (known->uses & ENDS_CSV) {
            json_object_del(data.columns, known->name);
            json_object_set_new(data.columns, known->name, json_integer(kind_of(known)));
        }
    }
    json_decref(paths);
    return data;
}
