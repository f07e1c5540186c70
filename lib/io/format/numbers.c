/* The numbers of a table that is a matrix. */
#include "base/limits.h"
#include "io/format/formats.h"

/* Blank cells at the end of a row are not stored, so a short row may also have lost a number. It is
 * accepted in a lower triangle, in a matrix that leaves its zeros blank, and in one of distances
 * whose rows and columns have different labels. */
static bool may_end_in_gaps(const grid *matrix, int i, int width, gap_rule gaps) {
    const bool two_sided = matrix->left && matrix->header.width > 0 &&
                           strcmp(grid_row_label(matrix, i), grid_column_label(matrix, i)) != 0;
    return gaps != NO_GAPS && matrix->cells->separator != ' ' &&
           (!matrix->writes_zeros || width <= i + 1 || (gaps == MARKED_GAPS && two_sided));
}

listed_matrix read_grid(const table *rows, gap_rule gaps, const int *place) {
    source *file = rows->file;
    const grid *matrix = &rows->matrix;
    table_take_cells(rows);
    ENSURE_AT(matrix->rows <= MAX_AGENTS && matrix->columns <= MAX_AGENTS, file, 0,
              "more than %d rows or columns, which is the limit", MAX_AGENTS);
    if (matrix->top > rows->header.first) {
        remark_at(file, row_at(matrix->cells, matrix->top - 1).line, "took this line as %s",
                  matrix->header.width > 0 ? "column labels" : "the size");
    }
    if (matrix->left) {
        remark_at(file, 0, "took the first column as row labels");
    }
    listed_matrix list = {.rows = matrix->rows, .columns = matrix->columns};
    for (int i = 0; i < matrix->rows; i++) {
        const int line = row_at(matrix->cells, matrix->top + i).line;
        const int width = width_at(matrix->cells, matrix->top + i) - matrix->left;
        ENSURE_AT(width == matrix->columns || may_end_in_gaps(matrix, i, width, gaps), file, line,
                  "%d number%s, but the matrix has %d columns; give every row as many", width,
                  plural((size_t)width), matrix->columns);
        for (int j = 0; j < width; j++) {
            const char *cell = grid_cell(matrix, i, j);
            const bool gap = gaps != NO_GAPS && (!*cell || (i == j && !is_decimal(cell)) ||
                                                 (gaps == MARKED_GAPS && is_missing(cell)));
            if (!gap && (!place || place[j] >= 0)) {
                const double value = read_decimal(file, line, cell, grid_column_label(matrix, j));
                list_entry(line, &list, (entry){i, place ? place[j] : j, value});
            }
        }
    }
    return list;
}
