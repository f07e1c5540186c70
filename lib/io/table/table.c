#include "io/table/table.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "io/table/look.h"

#include <stdio.h>
#include <stdlib.h>

/* In the order in which to break ties, because a cell is likelier to contain the later. */
static const char separators[] = "\t;, ";

static const char *separator_name(const table *rows) {
    static const char *const spelt[] = {"tabs", "semicolons", "commas", "spaces"};
    return spelt[strchr(separators, rows->cells.separator) - separators];
}

static size_t length_of_opening(const char *text) {
    const char *at = text;
    for (int rows = 0; *at && rows < OPENING; at = next_line(at)) {
        at += strspn(at, " \t");
        rows += !opens_comment(at) && !strchr("\n", at[strspn(at, " \t,;")]);
    }
    return (size_t)(at - text);
}

static bool has_spaced_cell(const cell_store *cells, int first) {
    bool spaced = false;
    for (int i = first; i < cells->count; i++) {
        for (int k = 0; !spaced && k < width_at(cells, i); k++) {
            spaced = strchr(cell_at(cells, i, k), ' ');
        }
    }
    return spaced;
}

static bool choose_separator(table *rows, const char *text, dcg_error *error) {
    const size_t length = length_of_opening(text);
    char *copy = NEW(char, length + 1);
    bool ok = copy || OUT_OF_MEMORY(error);
    for (int k = 0, best = -1; ok && separators[k]; k++) {
        cell_store trial = {.separator = separators[k]};
        ok = cells_cut(&trial, memcpy(copy, text, length), error);
        const table_header header = header_find(&trial, 0, rows->schema, rows->file->use_columns);
        if (trial.count > 0 && header.score > best) {
            best = header.score;
            rows->cells.separator = trial.separator;
            rows->cells.tabs_optional = k == 0 && !has_spaced_cell(&trial, header.first);
        }
        cells_free(&trial);
    }
    free(copy);
    return ok;
}

bool table_open(table *rows, const source *file, char *text, const table_schema *schema,
                dcg_error *error) {
    *rows = (table){.file = file, .schema = schema, .cells.separator = ' '};
    if (!choose_separator(rows, text, error) || !cells_cut(&rows->cells, text, error)) {
        return false;
    }
    table_start_at(rows, 0);
    rows->matrix = grid_find(&rows->cells);
    /* Semicolons are the separator of those who write decimal commas. */
    rows->marks.comma_is_decimal = rows->cells.separator == ';';
    return true;
}

void table_close(table *rows) {
    cells_free(&rows->cells);
}

void table_start_at(table *rows, int top) {
    rows->header = header_find(&rows->cells, top, rows->schema, rows->file->use_columns);
}

static names *collect(table *rows, int first, int column, bool may_repeat) {
    names *found = names_new();
    dcg_error error = {.kind = found ? DCG_BAD_INPUT : DCG_NO_RESOURCES};
    bool ok = found != NULL;
    for (int i = first, index = 0; ok && i < rows->cells.count; i++) {
        ok = names_add(found, cell_at(&rows->cells, i, column), &index, &error) &&
             (may_repeat || index == i - first);
    }
    rows->out_of_memory |= error.kind == DCG_NO_RESOURCES;
    if (!ok) {
        names_free(found);
        return NULL;
    }
    return found;
}

names *table_values(table *rows, int first, int column) {
    return collect(rows, first, column, true);
}

names *table_distinct(table *rows, int first, int column) {
    return collect(rows, first, column, false);
}

bool table_is_distinct(table *rows, int first, int column) {
    names *found = table_distinct(rows, first, column);
    const bool distinct = found != NULL;
    names_free(found);
    return distinct;
}

bool table_take_cells(const table *rows, int first, dcg_error *error) {
    const cell_store *cells = &rows->cells;
    for (int i = 0; i < cells->count; i++) {
        if (!cells_check_row(cells, i, rows->file, error)) {
            return false;
        }
    }
    if (first > 0) {
        remark_at(rows->file, row_at(cells, 0).line, "skipped %d line%s of titles or headings",
                  first, plural((size_t)first));
    }
    return first < cells->count || FAIL_AT(rows->file, 0, error, "there is no data");
}

bool table_number(table *rows, const char *cell, double *value, dcg_error *error) {
    return decimal_read(&rows->marks, rows->file, rows->current.line, cell, value, error);
}

/* ---- Before the rows ---- */

static const char *field_name(const table *rows, int field) {
    return rows->schema->headings[field][0];
}

static bool check_chosen(const table *rows, dcg_error *error) {
    const table_header *header = &rows->header;
    const int *column = header->column;
    for (int k = 0; k < header->chosen; k++) {
        if (header->chosen < 2 || header->chosen > LINK_FIELDS || column[k] < 0 ||
            column[k] >= header->width || (k > 0 && column[k] == column[k - 1]) ||
            (k > 1 && column[k] == column[0])) {
            return FAIL_AT(rows->file, row_at(&rows->cells, 0).line, error,
                           "--use-columns %s must name two or three different columns, each by its "
                           "heading or by a number from 1 to %d; the table opens with \"%s\"",
                           rows->file->use_columns, header->width, rows->cells.first_line.text);
        }
    }
    return true;
}

static bool has_spare_numbers(const table *rows) {
    const table_header *header = &rows->header;
    const table_schema *schema = rows->schema;
    const int end = end_of_opening(&rows->cells, header->first);
    return header->kind == HEADER_NONE && schema->fields > schema->ids && !rows->by_values &&
           header->chosen < schema->fields && header->width > schema->fields &&
           look_at_column(&rows->cells, header->first, end, schema->fields).numbers > 0;
}

bool table_refuse_spare_columns(const table *rows, dcg_error *error) {
    return FAIL_AT(rows->file, row_at(&rows->cells, rows->header.first).line, error,
                   "%d columns separated by %s are more than `%s`; add a header that names them%s",
                   rows->header.width, separator_name(rows), rows->schema->pattern,
                   rows->schema->may_fail ? ", or choose them with --use-columns A,B,C" : "");
}

static bool check_header(const table *rows, dcg_error *error) {
    const table_header *header = &rows->header;
    const char *pattern = rows->schema->pattern;
    const int missing = schema_missing_field(rows->schema, header->column);
    if (header->first >= rows->cells.count) {
        return FAIL_AT(rows->file, 0, error, "there is no data; expected rows of `%s`", pattern);
    }
    if (!check_chosen(rows, error)) {
        return false;
    }
    if (missing >= 0) {
        return FAIL_AT(rows->file, header->labels.line, error,
                       "the header has no %s column; expected rows of `%s`",
                       field_name(rows, missing), pattern);
    }
    return !has_spare_numbers(rows) || table_refuse_spare_columns(rows, error);
}

static void remark_on_header(const table *rows) {
    const table_header *header = &rows->header;
    if (header->titles > 0) {
        remark_at(rows->file, row_at(&rows->cells, 0).line,
                  "skipped %d title line%s above the table: \"%s\"", header->titles,
                  plural((size_t)header->titles), rows->cells.first_line.text);
    }
    char uses[MAX_FIELDS * 2 * sizeof(excerpt)] = "";
    size_t length = 0;
    for (int field = 0; field < rows->schema->fields; field++) {
        if (table_has(rows, field)) {
            length += (size_t)snprintf(uses + length, sizeof uses - length, ", \"%s\" as %s",
                                       SHOWN(row_cell(header->labels, header->column[field])),
                                       field_name(rows, field));
        }
    }
    if (header->kind == HEADER_GUESSED) {
        remark_at(rows->file, header->labels.line, "took this line as a header%s", uses);
    }
}

static bool take_units(table *rows, dcg_error *error) {
    const table_header *header = &rows->header;
    for (int field = 0; field < rows->schema->fields; field++) {
        const char *heading = row_cell(header->labels, header->column[field]);
        rows->unit[field] = schema_unit(rows->schema, field, heading);
        if (rows->unit[field] && rows->unit[field]->size == ANGLE) {
            return FAIL_AT(rows->file, header->labels.line, error,
                           "column %d is in degrees, which are not lengths; project latitude and "
                           "longitude onto a map such as UTM, and head the columns x and y",
                           header->column[field] + 1);
        }
    }
    return true;
}

/* ---- The rows ---- */

/* Where spaces separate, an empty cell cannot be told from a lost one. */
static bool lacks_only_measure(const table *rows) {
    return rows->schema->may_fail && rows->cells.separator != ' ' &&
           rows->current.width >= rows->header.width - 1 && !*table_field(rows, MEASURE);
}

static bool check_field(const table *rows, int field, dcg_error *error) {
    const char *cell = table_field(rows, field);
    if (!*cell && !rows->schema->has_gaps && !schema_may_lack(rows->schema, field) &&
        !(field == MEASURE && rows->schema->may_fail && rows->cells.separator != ' ')) {
        return FAIL_AT(rows->file, rows->current.line, error,
                       "this row has no %s; expected `%s`, separated by %s",
                       field_name(rows, field), rows->schema->pattern,
                       rows->header.width > 1 ? separator_name(rows)
                                              : "commas, semicolons, tabs or spaces");
    }
    return !is_formula_error(cell) || row_is_quoted(rows->current, rows->header.column[field]) ||
           FAIL_AT(rows->file, rows->current.line, error,
                   "the %s is %s, a spreadsheet's error; mend the formula", field_name(rows, field),
                   SHOWN(cell));
}

static bool check_row(const table *rows, dcg_error *error) {
    const table_header *header = &rows->header;
    const row cells = rows->current;
    if (table_has_header_row(rows) && row_equals(cells, header->labels)) {
        return FAIL_AT(rows->file, cells.line, error, "the header comes again; remove this line");
    }
    for (int field = 0; field < rows->schema->fields; field++) {
        if (table_has(rows, field) && !check_field(rows, field, error)) {
            return false;
        }
    }
    return header_allows_width(header, rows->cells.separator, cells) ||
           (cells.width < header->width && lacks_only_measure(rows)) ||
           FAIL_AT(rows->file, cells.line, error,
                   "%d cell%s where %s %d; %s, or quote cells that contain %s", cells.width,
                   plural((size_t)cells.width),
                   header->kind == HEADER_NONE ? "other rows have" : "the header has",
                   header->width,
                   header->kind != HEADER_NONE && cells.width > header->width
                       ? "give each column a heading"
                       : "fill in what is missing",
                   separator_name(rows));
}

static bool has_ignored_cell(const table *rows) {
    bool ignored = false;
    const int first =
        rows->explained ? rows->explained : is_pandas_header(rows->schema, rows->header.labels);
    for (int k = first; !ignored && k < rows->current.width; k++) {
        const char *cell = row_cell(rows->current, k);
        ignored = schema_field_at(rows->schema, rows->header.column, k) < 0 &&
                  k != rows->header.column[MEASURE] && *cell && strcmp(cell, "{}") != 0;
    }
    return ignored;
}

static void remark_on_ignored(const table *rows) {
    const bool is_edge_list = schema_is_all_ids(rows->schema);
    if (is_edge_list && !table_has(rows, MEASURE)) {
        remark_at(rows->file, 0,
                  "link weights and any other columns besides %d and %d are ignored; --weighted "
                  "uses the weights, and --use-columns chooses other ends",
                  rows->header.column[SOURCE] + 1, rows->header.column[TARGET] + 1);
    } else {
        remark_at(rows->file, 0, "columns besides `%s`%s are ignored", rows->schema->pattern,
                  is_edge_list ? " and the weight" : "");
    }
}

bool table_read(table *rows, row_handler *take, void *context, dcg_error *error) {
    if (!check_header(rows, error) || !take_units(rows, error)) {
        return false;
    }
    remark_on_header(rows);
    bool ignored = false;
    for (int i = rows->header.first; i < rows->cells.count; i++) {
        rows->current = row_at(&rows->cells, i);
        if (!cells_check_row(&rows->cells, i, rows->file, error) ||
            (rows->current.width > 0 && !(check_row(rows, error) && take(rows, context, error)))) {
            return false;
        }
        ignored = ignored || has_ignored_cell(rows);
    }
    if (ignored && !rows->schema->has_gaps && !rows->schema->rest_are_numbers &&
        !rows->header.chosen) {
        remark_on_ignored(rows);
    }
    return decimal_marks_settled(&rows->marks, rows->file, error);
}
