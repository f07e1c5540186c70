#include "io/table/grid.h"

#include "base/ascii.h"
#include "base/sort.h"
#include "io/table/look.h"

const char *grid_cell(const grid *matrix, int i, int column) {
    const char *cell = cell_at(matrix->cells, matrix->top + i, matrix->left + column);
    return is_word(cell, "true") ? "1" : is_word(cell, "false") ? "0" : cell;
}

static bool is_label(const char *cell) {
    return !is_decimal(cell) && !is_missing(cell) && !is_word(cell, "true") &&
           !is_word(cell, "false");
}

/* A diagonal may be struck out. */
static double value_at(const grid *matrix, int i, int j) {
    const char *cell = grid_cell(matrix, i, j);
    return is_decimal(cell) || (!is_missing(cell) && i != j) ? decimal_or_nan(cell) : 0;
}

static grid survey(grid matrix) {
    const cell_store *cells = matrix.cells;
    matrix.rows = cells->count - matrix.top;
    matrix.columns =
        cells->has_empty_rows
            ? matrix.rows
            : max_int(widths_from(cells, matrix.top).most, matrix.header.width) - matrix.left;
    matrix.same_labels =
        matrix.left && matrix.header.width > 0 && labels_rows(cells, matrix.top - 1, 1);
    matrix.hollow = matrix.symmetric = matrix.binary = true;
    int numbers = 0;
    int others = 0;
    for (int i = 0; i < min_int(matrix.rows, OPENING); i++) {
        for (int j = 0; j < min_int(matrix.columns, OPENING); j++) {
            const char *cell = grid_cell(&matrix, i, j);
            const double value = value_at(&matrix, i, j);
            matrix.writes_zeros |= i != j && parse_index(cell) == 0;
            matrix.hollow &= i != j || value == 0;
            matrix.symmetric &= value == value_at(&matrix, j, i);
            matrix.binary &= value == 0 || value == 1 || !is_decimal(cell);
            numbers += looks_numeric(cell);
            others += !is_missing(cell) && !looks_numeric(cell) && i != j;
        }
    }
    matrix.numeric = numbers > 3 * others;
    return matrix;
}

/* pandas numbers its columns from 0, and gives a float a point even if it is whole. MATLAB has only
 * a number to put in the corner of its labels. */
static bool is_numbered(const cell_store *cells, int i, int width) {
    const int below = cells->count - i - 1;
    bool floats = below > 0;
    for (int place = 0; place < width; place++) {
        floats &= !is_integer(cell_at(cells, i + 1, place));
    }
    return width_at(cells, i) == width && width > 1 && strcmp(cell_at(cells, i, 0), "0") == 0 &&
           row_counts_up(row_at(cells, i), 0) &&
           ((below == width && width >= 3) || (below > width && floats) ||
            (width > 4 && labels_rows(cells, i, 1) &&
             survey((grid){cells, .top = i + 1, .left = 1}).binary));
}

grid grid_find(const cell_store *cells, const table_header *header, bool has_labels) {
    grid matrix = {cells, header->commented ? (row){0} : header->labels, .top = header->first};
    const int width = widths_from(cells, matrix.top + 1).most;
    const row top = row_at(cells, matrix.top);
    const bool gives_size = top.width <= 2 && top.width < width &&
                            index_at(cells, matrix.top, 0) == cells->count - matrix.top - 1 &&
                            index_at(cells, matrix.top, top.width - 1) == width;
    if (matrix.header.width == 0 && (gives_size || is_numbered(cells, matrix.top, width))) {
        matrix.header = gives_size ? matrix.header : top;
        matrix.top++;
    }
    const int rows = cells->count - matrix.top;
    const bool cornered =
        matrix.header.width > 0 &&
        (is_index_heading(row_cell(matrix.header, 0)) || labels_rows(cells, matrix.top - 1, 1));
    const bool has_spare = rows >= 3 && width == rows + 1 &&
                           (column_counts_up(cells, matrix.top, 0) ||
                            is_heading(row_cell(matrix.header, 0), ID_HEADINGS));
    matrix.left = has_labels || cornered || has_spare ||
                  2 * count_cells(cells, matrix.top, 0, is_label) > min_int(rows, OPENING);
    return survey(matrix);
}
