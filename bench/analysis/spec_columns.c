#include "analysis/spec_columns.h"

#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/text.h"

#include <math.h>
#include <string.h>

/* A radio's figures are keys where its spec gives them, so the spec is asked for by name alone. */
void put_radio_parts(dataset *data, json_t *row) {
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
            row_put_asked(data, row, column, COLUMN_OPTION, text);
            free(text);
        } else if (!row_cell(row, column)) {
            row_put(data, row, column, COLUMN_OPTION, value);
        }
        free(opening);
        free(column);
    }
    if (*spec) {
        char *name = text_of("%.*s", (int)strcspn(spec, ":"), spec);
        row_ask(row, "radio", name);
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
            row_put_asked(data, row, column, of_matrix ? COLUMN_OPTION : COLUMN_GRAPH_PART, value);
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
void put_graph_parts(dataset *data, json_t *row) {
    static const char *const sizes[] = {"size", "size_2", "size_3"};
    const char *spec = row_asked(row, "graph");
    row_put(data, row, "generator", COLUMN_GRAPH_PART, json_null());
    if (spec && row_names_file(row, "graph")) {
        row_ask(row, "generator", spec);
    } else if (spec) {
        char *copy = text_of("%s", spec);
        char *rest = copy;
        row_put_asked(data, row, "generator", COLUMN_GRAPH_PART, strsep(&rest, ":"));
        char *size = strsep(&rest, ":");
        for (size_t k = 0; size && k < COUNT_OF(sizes); k++) {
            row_put_asked(data, row, sizes[k], COLUMN_GRAPH_PART, strsep(&size, "xX"));
        }
        put_spec_parameters(data, row, generator_form(DCG_GENERATORS, spec), false);
        put_spec_parameters(data, row, spec, false);
        free(copy);
    }
}

/* As with a radio, the parts are the keys, so generated data is asked for by name alone. */
void put_matrix_parts(dataset *data, json_t *row) {
    const char *spec = text_at(json_object_get(row, "options"), "matrix");
    const char *form = generator_form(DCG_MATRIX_GENERATORS, spec);
    if (*form && !row_names_file(row, "matrix")) {
        put_spec_parameters(data, row, form, true);
        put_spec_parameters(data, row, spec, true);
        char *name = text_of("%.*s", (int)strcspn(spec, ":"), spec);
        row_ask(row, "matrix", name);
        free(name);
    }
}
