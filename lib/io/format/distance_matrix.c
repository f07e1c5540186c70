/* Ranges as a matrix: square, or with one set of agents down its side and another along its top. */
#include "base/sort.h"
#include "io/draft/ids.h"
#include "io/format/formats.h"

#include <math.h>
#include <string.h>

enum { FEWEST_AGENTS = 4 }; /* three anchors, and one to place */

static bool has_both_labels(const grid *matrix) {
    return matrix->left && matrix->header != NO_ROW;
}

static const char *corner_of(const grid *matrix) {
    return matrix->header_left > 0 ? cell_at(matrix->cells, matrix->header, 0) : "";
}

/* Whether the diagonal holds no distance but 0. */
static bool is_hollow(const grid *matrix) {
    bool hollow = true;
    for (int i = 0; hollow && i < matrix->rows; i++) {
        hollow = !(decimal_or_nan(cell_at(matrix->cells, matrix->top + i, matrix->left + i)) > 0);
    }
    return hollow;
}

static bool is_square_and_hollow(const grid *matrix) {
    return matrix->rows == matrix->columns && is_hollow(matrix);
}

/* How many of the opening columns have the label of some row. */
static int count_shared_labels(const grid *matrix) {
    int shared = 0;
    for (int j = 0; j < min_int(matrix->columns, OPENING); j++) {
        int i = 0;
        while (i < matrix->rows &&
               strcmp(grid_row_label(matrix, i), grid_column_label(matrix, j)) != 0) {
            i++;
        }
        shared += i < matrix->rows;
    }
    return shared;
}

/* Tags beside and anchors above. A list with unknown headings has ids in its second column. */
static bool is_two_sided(const grid *matrix, const table_schema *schema) {
    bool fractions = false;
    for (int i = 0; i < min_int(matrix->rows, OPENING); i++) {
        const double value = decimal_or_nan(cell_at(matrix->cells, matrix->top + i, 1));
        fractions |= value > floor(value);
        if (is_date_or_time(grid_row_label(matrix, i))) {
            return false;
        }
    }
    for (int j = 0; j < matrix->columns; j++) {
        const char *label = grid_column_label(matrix, j);
        const row alone = {label, (const uint32_t[]){0}, .width = 1};
        if (schema_match(schema, alone, (int[MAX_FIELDS]){0}) > 0 ||
            is_heading(label, schema->other_headings)) {
            return false;
        }
    }
    const bool numbered_ids = *corner_of(matrix) && is_decimal(grid_column_label(matrix, 0));
    return (numbered_ids || !column_counts_up(matrix->cells, matrix->top, 0)) &&
           (fractions || (!*corner_of(matrix) && !is_decimal(grid_row_label(matrix, 0))));
}

static fit judge_distance_matrix(table *rows) {
    const grid *matrix = &rows->matrix;
    if (matrix->columns < FEWEST_AGENTS - 1 || table_has_headings(rows)) {
        return FITS_NOT;
    }
    const bool labelled = has_both_labels(matrix);
    if (labelled && (matrix->numeric || !*corner_of(matrix)) &&
        count_shared_labels(matrix) >= FEWEST_AGENTS - 1) {
        return FITS_ALONE;
    }
    if (!matrix->numeric) {
        return FITS_NOT;
    }
    if (matrix->columns >= FEWEST_AGENTS && is_square_and_hollow(matrix)) {
        return FITS_ALONE;
    }
    if (labelled && is_two_sided(matrix, rows->schema)) {
        return FITS_WELL;
    }
    if (matrix->columns < FEWEST_AGENTS) {
        return FITS_NOT;
    }
    /* One that lacks a row is better refused than read as a list. */
    if (is_hollow(matrix) && matrix->rows >= FEWEST_AGENTS - 1 &&
        matrix->rows <= matrix->columns + 1) {
        return FITS_WELL;
    }
    return labelled || matrix->rows == matrix->columns ? FITS_BADLY : FITS_NOT;
}

static id_text agent_of_row(const grid *matrix, int i) {
    const char *label = matrix->left ? grid_row_label(matrix, i) : grid_column_label(matrix, i);
    return matrix->left || matrix->header != NO_ROW ? id_from(label, strlen(label))
                                                    : id_from_number(i + 1);
}

static bool check_square(const grid *matrix, const source *file, dcg_error *error) {
    return matrix->rows == matrix->columns ||
           FAIL_AT(file, 0, error,
                   "the matrix is %d by %d; make it square, with 0 on its diagonal, or label both "
                   "its rows and its columns",
                   matrix->rows, matrix->columns);
}

static bool add_entries(const grid *matrix, const listed_matrix *list, bool by_label, readings *log,
                        dcg_error *error) {
    bool ok = true;
    for (int i = 0, index = 0; ok && i < matrix->rows; i++) {
        const int line = matrix->cells->rows[matrix->top + i].line;
        const id_text id = agent_of_row(matrix, i);
        ok = draft_mention(&log->net, line, id.text, &index, error) &&
             (index == i ||
              FAIL_AT(log->net.file, line, error,
                      "\"%s\" labels an earlier row too; give each agent one row", SHOWN(id.text)));
    }
    for (size_t k = 0; ok && k < list->entries.count; k++) {
        const entry item = list->entries.items[k];
        const id_text a = agent_of_row(matrix, item.row);
        const char *label = grid_column_label(matrix, item.column);
        const id_text b =
            by_label ? id_from(label, strlen(label)) : agent_of_row(matrix, item.column);
        if (strcmp(a.text, b.text) != 0) {
            ok = readings_add(log, list->lines[k], a.text, b.text, item.value, error);
        } else if (item.value > 0) {
            ok = FAIL_AT(log->net.file, list->lines[k], error,
                         "\"%s\" is %g from itself; put 0 or nothing on the diagonal",
                         SHOWN(a.text), item.value);
        }
    }
    return ok;
}

static bool read_distance_matrix(table *rows, void *into, dcg_error *error) {
    const grid *matrix = &rows->matrix;
    readings *log = into;
    /* R respells the labels of columns, and pandas numbers them. Those go by position. */
    const bool by_label = has_both_labels(matrix) &&
                          (!is_square_and_hollow(matrix) ||
                           count_shared_labels(matrix) == min_int(matrix->columns, OPENING));
    const named_unit *unit = schema_unit(rows->schema, MEASURE, corner_of(matrix));
    log->unit = unit && unit->size != ANGLE ? unit : NULL;
    if (by_label && matrix->rows != matrix->columns) {
        remark_at(rows->file, 0,
                  "the matrix is %d by %d, and each label is an agent; remove any row or column of "
                  "sums or remarks",
                  matrix->rows, matrix->columns);
    }
    log->numbered = !matrix->left && matrix->header == NO_ROW;
    if (matrix->writes_zeros && !by_label) {
        remark_at(rows->file, 0, "a 0 off the diagonal is taken as a pair not measured");
    }
    listed_matrix list = {0};
    const bool ok = (by_label || check_square(matrix, rows->file, error)) &&
                    read_grid(rows, MARKED_GAPS, &list, error) &&
                    add_entries(matrix, &list, by_label, log, error);
    listed_free(&list);
    return ok;
}

const table_format distance_matrix_format = {"matrix", "a matrix of distances",
                                             .judge = judge_distance_matrix,
                                             .read = read_distance_matrix};
