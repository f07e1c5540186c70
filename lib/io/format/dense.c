/* A matrix as a table with a row for each of its own. */
#include "base/limits.h"
#include "io/format/formats.h"

/* Blank cells at the end of a row are not stored, so a short row may also have lost a number. It is
 * accepted in a lower triangle, in a matrix that leaves its zeros blank, and in one whose columns
 * are in another order than its rows. */
static bool may_end_in_gaps(const grid *matrix, int i, int width, gap_rule gaps) {
    const bool has_diagonal = matrix->same_labels || !matrix->left || matrix->header == NO_ROW;
    return matrix->cells->separator != ' ' &&
           (!matrix->writes_zeros || width <= i + 1 || (gaps == MARKED_GAPS && !has_diagonal));
}

static bool read_row(const grid *matrix, const source *file, int i, gap_rule gaps,
                     decimal_marks *marks, listed_matrix *list, dcg_error *error) {
    const row place = row_at(matrix->cells, matrix->top + i);
    const int width = place.width - matrix->left;
    if (width != matrix->columns && !(gaps != NO_GAPS && may_end_in_gaps(matrix, i, width, gaps))) {
        return FAIL_AT(file, place.line, error,
                       "%d number%s, but the matrix has %d columns; give every row as many", width,
                       plural((size_t)width), matrix->columns);
    }
    for (int j = 0; j < width; j++) {
        const char *cell = grid_cell(matrix, i, j);
        entry item = {i, j, 0};
        const bool gap = gaps != NO_GAPS && (!*cell || (i == j && !is_decimal(cell)) ||
                                             (gaps == MARKED_GAPS && is_missing(cell)));
        if (!gap && !(decimal_read(marks, file, place.line, cell, &item.value, error) &&
                      listed_add(list, file, place.line, item, error))) {
            return false;
        }
    }
    return true;
}

bool read_grid(table *rows, gap_rule gaps, listed_matrix *list, dcg_error *error) {
    const grid *matrix = &rows->matrix;
    const source *file = rows->file;
    const cell_store *cells = matrix->cells;
    if (!table_take_cells(rows, 0, error)) {
        return false;
    }
    if (matrix->rows > MAX_AGENTS || matrix->columns > MAX_AGENTS) {
        return FAIL_AT(file, 0, error, "more than %d rows or columns, which is the limit",
                       MAX_AGENTS);
    }
    if (matrix->titles > 0) {
        remark_at(file, cells->rows[0].line,
                  "skipped %d line%s of titles or sizes above the matrix", matrix->titles,
                  plural((size_t)matrix->titles));
    }
    if (matrix->header != NO_ROW) {
        const bool numbered = is_decimal(grid_column_label(matrix, 0));
        remark_at(file, cells->rows[matrix->header].line, "took this line as column labels%s",
                  matrix->left ? ", and the first column as row labels"
                  : numbered   ? "; if it is data, write its 0 as 0.0"
                               : "");
    } else if (matrix->left) {
        remark_at(file, 0, "took the first column as row labels");
    }
    list->rows = matrix->rows;
    list->columns = matrix->columns;
    for (int i = 0; i < matrix->rows; i++) {
        if (!read_row(matrix, file, i, gaps, &rows->marks, list, error)) {
            return false;
        }
    }
    return decimal_marks_settled(&rows->marks, file, error);
}

static fit judge_dense(table *rows) {
    const grid *matrix = &rows->matrix;
    if (!matrix->numeric || widths_from(&rows->cells, matrix->top).least < matrix->columns) {
        return FITS_NOT;
    }
    return matrix->rows == matrix->columns ? FITS_WELL : FITS;
}

/* Two columns of small whole numbers that differ in every row, and are not a fit's intercept. Under
 * a comment such as SNAP's "# FromNodeId ToNodeId", any whole numbers will do. */
static bool looks_like_links(const grid *matrix) {
    bool links = matrix->columns == 2 && matrix->rows > 2;
    bool varies = false;
    const row comment = row_of(matrix->cells, matrix->cells->comment);
    const bool named = find_heading(comment, source_headings, NULL) == 0 &&
                       find_heading(comment, target_headings, NULL) == 1;
    for (int i = 0; links && i < matrix->rows; i++) {
        const int a = parse_index(grid_cell(matrix, i, 0));
        const int b = parse_index(grid_cell(matrix, i, 1));
        links = a >= 0 && b >= 0 &&
                (named || (a != b && a <= matrix->rows + 1 && b <= matrix->rows + 1));
        varies |= a > 1;
    }
    return links && varies;
}

static bool read_dense(table *rows, void *into, dcg_error *error) {
    const grid *matrix = &rows->matrix;
    listed_matrix *list = into;
    if (rows->cells.count > 0 && !matrix->numeric && !is_decimal(grid_cell(matrix, 0, 0)) &&
        !rows->file->read_as) {
        return FAIL_AT(
            rows->file, 1, error,
            "not a Matrix Market file or a table of numbers; for a network, use --graph");
    }
    if (looks_like_links(matrix) && !rows->file->read_as) {
        return FAIL_AT(rows->file, 0, error,
                       "this may be an edge list; pass it with --graph, or add %s matrix if "
                       "it is a matrix of two columns",
                       format_flag(rows->file));
    }
    if (matrix->left && *grid_row_label(matrix, 0) == '(') {
        return FAIL_AT(rows->file, rows->cells.rows[matrix->top].line, error,
                       "this is a printout of a sparse matrix; save it as Matrix Market, or as "
                       "rows of `row column value`");
    }
    list->row_labels = matrix->left ? table_values(rows, matrix->top, 0) : NULL;
    return read_grid(rows, NO_GAPS, list, error);
}

const table_format dense_format = {"matrix", "a dense matrix", .judge = judge_dense,
                                   .read = read_dense};
