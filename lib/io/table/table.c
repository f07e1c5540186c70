#include "io/table/table.h"

#include <stdlib.h>

/* R leaves out the heading above its row names. Under headings of ids, bare numbers may be those
 * ids instead, with a heading missing at the other end. */
static bool has_row_names(const table *rows) {
    const cell_store *cells = &rows->cells;
    const table_header *header = &rows->header;
    const int first = header->first;
    const int ids = header->named && !rows->file->has_matrix_and_owners ? rows->schema->ids : 0;
    const bool quoted = row_is_quoted(header->labels, 0) && row_is_quoted(row_at(cells, first), 0);
    const bool misplaced =
        column_counts_up(cells, first, 0) && (!looks_numeric(cell_at(cells, first, 1)) ||
                                              (ids > 1 && count_wasted(cells, first, 0, 1) > 0));
    const bool weighted =
        ids == 2 && header->width == 2 && count_cells(cells, first, 2, is_fraction) > 0;
    return is_read_as(rows->file, "row-names") ||
           (!is_read_as(rows->file, "edges") && !weighted && (quoted || ids == 0 || misplaced) &&
            is_distinct(cells, first, 0));
}

table *table_open(source *file, char *text, const table_schema *schema) {
    table *rows = SCRATCH(table, 1);
    *rows = (table){file, schema, .cells = {.file = file, .text = text}};
    choose_separator(&rows->cells, schema->required < 2 ? 1 : 2);
    cells_cut(&rows->cells);
    rows->header = header_find(&rows->cells, 0, schema);
    if (rows->header.is_short && has_row_names(rows)) {
        remark_at(file, 0, "took the first column as R's row names");
        cells_insert(&rows->cells, rows->header.first - 1, 0);
        rows->header = header_find(&rows->cells, 0, schema);
    }
    rows->matrix = grid_find(&rows->cells, &rows->header, is_read_as(file, "row-names"));
    /* Semicolons are the separator of those who write decimal commas. */
    file->marks.comma_is_decimal = rows->cells.separator == ';';
    return rows;
}

void table_take_cells(const table *rows) {
    const int titles = rows->header.titles;
    for (int i = titles; i < rows->cells.count; i++) {
        const row cells = row_at(&rows->cells, i);
        ENSURE_AT(cells.defect == SOUND, rows->file, cells.line, "%s",
                  cells.defect == OPEN_QUOTE
                      ? "a quote is never closed; add the closing quote"
                      : "text follows a closing quote; quote the whole cell, "
                        "and double the quotes inside it");
    }
    if (titles > 0) {
        remark_at(rows->file, row_at(&rows->cells, 0).line,
                  "skipped %d title line%s above the table: \"%s\"", titles, plural((size_t)titles),
                  rows->cells.first_line.text);
    }
    ENSURE_AT(widths_from(&rows->cells, rows->header.first).most > 0, rows->file, 0,
              "there is no data; expected rows of `%s`", rows->schema->pattern);
}

static void check_columns(const table *rows) {
    const table_header *header = &rows->header;
    const int *column = header->column;
    const char *pattern = rows->schema->pattern;
    const bool headed = table_has_header(rows);
    const int line = headed ? header->labels.line : row_at(&rows->cells, header->first).line;
    for (int k = 0; k < header->chosen; k++) {
        ENSURE_AT(
            header->chosen >= 2 && header->chosen <= LINK_FIELDS && column[k] >= 0 &&
                column[k] != column[(k + 1) % header->chosen],
            rows->file, line,
            "--use-columns %s must name two or three different columns, each by its heading or "
            "by a number from 1 to %d; the table opens with \"%s\"",
            SHOWN(chosen_columns(rows->file)), header->width, rows->cells.first_line.text);
    }
    const int missing = schema_missing_field(rows->schema, column);
    ENSURE_AT(missing < 0, rows->file, line, "the %s has no %s column; expected rows of `%s`",
              headed ? "header" : "table", schema_field_name(rows->schema, missing).text, pattern);
    /* An id is followed by numbers, so words after those are remarks. */
    const int spare = header->width - header->left_over;
    const char *flag = rows->file->columns_flag;
    ENSURE_AT(header->left_over == 0 || rows->schema->is_open ||
                  (rows->schema->ids < 2 &&
                   (headed || count_cells(&rows->cells, header->first, spare, looks_numeric) == 0)),
              rows->file, line,
              "%d columns separated by %s are more than `%s`; add a header with those names%s%s%s",
              header->width, separator_name(&rows->cells), pattern,
              flag ? ", or choose them with " : "", flag ? flag : "", flag ? " A,B,C" : "");
}

void table_begin(table *rows) {
    const table_header *header = &rows->header;
    table_take_cells(rows);
    check_columns(rows);
    char uses[MAX_FIELDS * 2 * sizeof(excerpt)] = "";
    int used = 0;
    for (int field = 0; field < rows->schema->fields; field++) {
        const char *heading = row_cell(header->labels, header->column[field]);
        rows->unit[field] = schema_unit(rows->schema, field, heading);
        ENSURE_AT(!rows->unit[field] || rows->unit[field]->size != ANGLE, rows->file,
                  header->labels.line,
                  "column %d is in degrees, which are not lengths; project latitude and longitude "
                  "onto a map such as UTM, and head the columns x and y",
                  header->column[field] + 1);
        if (table_has(rows, field)) {
            ADD_TEXT(uses, ", \"%s\" as %s", SHOWN(heading),
                     schema_field_name(rows->schema, field).text);
            used += *heading || header->column[field] > 0;
        }
    }
    if (table_has_header(rows) && !header->named && !header->commented && !header->chosen) {
        remark_at(rows->file, header->labels.line, "took this line as a header%s", uses);
    }
    if (used + !*row_cell(header->labels, 0) < header->width && !rows->schema->is_open &&
        !header->chosen) {
        remark_at(rows->file, 0, "columns besides `%s` are ignored", rows->schema->pattern);
    }
    rows->next = header->first;
}

/* Where spaces separate, an empty cell cannot be told from a lost one. */
static bool may_be_empty(const table *rows, int field) {
    return schema_may_lack(rows->schema, field) ||
           (field == MEASURE && rows->schema->may_fail && rows->cells.separator != ' ');
}

/* Whether the count of cells leaves no doubt about which is which. A link may lack its weight. */
static bool has_sound_width(const table *rows) {
    const row cells = rows->current;
    const int spare = cells.width - rows->header.width;
    const char *last = row_cell(cells, MEASURE);
    return spare == 0 ||
           (spare < 0 && rows->cells.separator != ' ' &&
            (table_has_header(rows) || may_be_empty(rows, cells.width))) ||
           (schema_is_all_ids(rows->schema) && abs(spare) == 1 &&
            (!*last || is_decimal(last) || is_dictionary(last)));
}

bool table_next(table *rows) {
    const table_header *header = &rows->header;
    do {
        rows->current = row_at(&rows->cells, rows->next++);
    } while (rows->current.width == 0 && rows->next < rows->cells.count);
    const row cells = rows->current;
    if (cells.width == 0) {
        return false;
    }
    ENSURE_AT(header->commented || !row_equals(cells, header->labels) || !is_all_words(cells),
              rows->file, cells.line, "the header comes again; remove this line");
    for (int field = 0; field < rows->schema->fields; field++) {
        const char *cell = table_field(rows, field);
        ENSURE_AT(*cell || !table_has(rows, field) || may_be_empty(rows, field), rows->file,
                  cells.line, "this row has no %s; expected `%s`, separated by %s",
                  schema_field_name(rows->schema, field).text, rows->schema->pattern,
                  separator_name(&rows->cells));
        ENSURE_AT(!is_formula_error(cell) || row_is_quoted(cells, header->column[field]),
                  rows->file, cells.line, "the %s is %s, a spreadsheet's error; mend the formula",
                  schema_field_name(rows->schema, field).text, SHOWN(cell));
    }
    const bool headed = table_has_header(rows);
    ENSURE_AT(has_sound_width(rows), rows->file, cells.line,
              "%d cell%s where %s %d; %s, or quote cells that contain %s", cells.width,
              plural((size_t)cells.width), headed ? "the header has" : "other rows have",
              header->width,
              headed && cells.width > header->width ? "give each column a heading"
                                                    : "fill in what is missing",
              separator_name(&rows->cells));
    return true;
}
