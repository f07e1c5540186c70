/* Ranges as a matrix: square, or with one set of agents down its side and another along its top. */
#include "io/format/formats.h"

enum { FEWEST_AGENTS = 4 }; /* three anchors, and one to place */

/* Tags beside and anchors above. A list would have a known heading, or ids in its second column. */
static bool is_two_sided(const table *rows) {
    const grid *matrix = &rows->matrix;
    const table_schema *schema = rows->schema;
    const char *corner = row_cell(matrix->header, 0);
    bool labels =
        matrix->header.width > 0 && (is_index_heading(corner) || is_heading(corner, ID_HEADINGS) ||
                                     is_heading(corner, schema->end_headings) || matrix->left);
    for (int j = 1; labels && j < matrix->header.width; j++) {
        const row alone = {matrix->header.text, matrix->header.offset + j, .width = 1};
        labels = schema_match(schema, alone, (int[MAX_FIELDS]){0}) == 0 &&
                 !is_heading(row_cell(alone, 0), schema->other_headings);
    }
    return labels &&
           (count_cells(matrix->cells, matrix->top, 1, is_fraction) > 0 ||
            (!*corner && !is_decimal(grid_row_label(matrix, 0)))) &&
           is_distinct(matrix->cells, matrix->top, 0);
}

/* One that lacks a row is better refused than read as a list. */
static evidence judge_distance_matrix(const table *rows) {
    const grid *matrix = &rows->matrix;
    const bool hollow = matrix->hollow && matrix->columns >= FEWEST_AGENTS &&
                        matrix->rows >= FEWEST_AGENTS - 1 && matrix->rows <= matrix->columns + 1;
    return !rows->header.named && matrix->numeric && matrix->columns >= FEWEST_AGENTS - 1 &&
                   (matrix->same_labels || hollow || is_two_sided(rows))
               ? PROOF
               : NO_EVIDENCE;
}

static id_text agent_of_row(const grid *matrix, int i) {
    const char *label = matrix->left ? grid_row_label(matrix, i) : grid_column_label(matrix, i);
    return matrix->left || matrix->header.width > 0 ? id_from(label, strlen(label))
                                                    : id_from_number(i + 1);
}

static void add_entries(const table *rows, bool by_label, readings *log) {
    const grid *matrix = &rows->matrix;
    const listed_matrix list = read_grid(rows, MARKED_GAPS, NULL);
    for (int i = 0; i < matrix->rows; i++) {
        const int line = row_at(matrix->cells, matrix->top + i).line;
        const id_text id = agent_of_row(matrix, i);
        ENSURE_AT(draft_mention(&log->net, line, id.text) == i, rows->file, line,
                  "\"%s\" labels an earlier row too; give each agent one row", SHOWN(id.text));
    }
    for (size_t k = 0; k < list.entries.count; k++) {
        const entry item = list.entries.items[k];
        const id_text a = agent_of_row(matrix, item.row);
        const char *label = grid_column_label(matrix, item.column);
        const id_text b =
            by_label ? id_from(label, strlen(label)) : agent_of_row(matrix, item.column);
        if (strcmp(a.text, b.text) != 0) {
            add_reading(log, list.lines.items[k], a.text, b.text, item.value);
        }
        ENSURE_AT(strcmp(a.text, b.text) != 0 || item.value < 0, rows->file, list.lines.items[k],
                  "\"%s\" is %g from itself; put 0 or nothing on the diagonal", SHOWN(a.text),
                  item.value);
    }
}

static void read_distance_matrix(table *rows, void *into) {
    grid *matrix = &rows->matrix;
    readings *log = into;
    const bool is_square = matrix->rows == matrix->columns && matrix->hollow;
    if (!matrix->left && !is_square && is_two_sided(rows)) { /* tags that are numbers */
        *matrix = grid_find(matrix->cells, &rows->header, true);
    }
    /* R respells the labels of columns, and pandas numbers them. Those go by position. */
    const bool by_label =
        matrix->left && matrix->header.width > 0 && (matrix->same_labels || !is_square);
    const named_unit *unit =
        schema_unit(rows->schema, MEASURE, matrix->left ? row_cell(matrix->header, 0) : "");
    log->unit = unit && unit->size != ANGLE ? unit : NULL;
    log->numbered = !matrix->left && matrix->header.width == 0;
    if (matrix->writes_zeros && !by_label) {
        remark_at(rows->file, 0, "a 0 off the diagonal is taken as a pair not measured");
    }
    ENSURE_AT(
        by_label || matrix->rows == matrix->columns, rows->file, 0,
        "the matrix is %d by %d; make it square, with 0 on its diagonal, or label both its rows "
        "and its columns",
        matrix->rows, matrix->columns);
    add_entries(rows, by_label, log);
}

const table_format distance_matrix_format = {"matrix", "a matrix of distances",
                                             read_distance_matrix, judge_distance_matrix, false};
