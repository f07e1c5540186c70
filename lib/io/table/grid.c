#include "io/table/grid.h"

#include "base/ascii.h"
#include "base/sort.h"
#include "io/table/look.h"
#include "io/table/schema.h"

static const char *value_at(const cell_store *cells, int i, int column) {
    const char *cell = cell_at(cells, i, column);
    return is_word(cell, "true") ? "1" : is_word(cell, "false") ? "0" : cell;
}

const char *grid_cell(const grid *matrix, int i, int column) {
    return value_at(matrix->cells, matrix->top + i, matrix->left + column);
}

bool grid_is_binary(const grid *matrix, int size) {
    bool binary = true;
    for (int k = 0; binary && k < size * size; k++) {
        const int value = parse_index(grid_cell(matrix, k / size, k % size));
        binary = value == 0 || value == 1;
    }
    return binary;
}

static bool has_gap_below(const cell_store *cells, int i) {
    return row_at(cells, i + 1).after_gap;
}

static bool opens_quoted(const cell_store *cells, int i) {
    return row_is_quoted(row_at(cells, i), 0) && row_is_quoted(row_at(cells, i + 1), 0);
}

/* Words, and not a row of numbers with a label or a slip in it. */
static bool is_prose(const cell_store *cells, int i) {
    int numbers = 0;
    int filled = 0;
    for (int place = 1; place < width_at(cells, i); place++) {
        numbers += is_decimal(value_at(cells, i, place));
        filled += !is_missing(value_at(cells, i, place));
    }
    const bool set_off = has_gap_below(cells, i) && width_at(cells, i) < width_at(cells, i + 1);
    return !looks_numeric(value_at(cells, i, 0)) && (2 * numbers <= filled || set_off);
}

/* Whether the row's cells from `left` on are the first cells of the rows below, in their order. */
static bool repeats_first_column(const cell_store *cells, int i, int left) {
    const int labels = width_at(cells, i) - left;
    bool same = labels >= 2 && labels == cells->count - i - 1;
    for (int k = 0; same && k < labels; k++) {
        same = strcmp(cell_at(cells, i, left + k), cell_at(cells, i + 1 + k, 0)) == 0;
    }
    return same;
}

/* The same, but in any order. The first few are enough to tell. */
static bool shuffles_first_column(const cell_store *cells, int i) {
    const int labels = width_at(cells, i) - 1;
    bool found = labels >= 2 && labels == cells->count - i - 1;
    for (int place = 1; found && place <= min_int(labels, OPENING); place++) {
        found = false;
        for (int k = i + 1; !found && k < cells->count; k++) {
            found = strcmp(cell_at(cells, i, place), cell_at(cells, k, 0)) == 0;
        }
    }
    return found;
}

static bool names_the_labels(const char *corner) {
    static const char *const devices[] = {"tag", "tagid", "anchorid", "beacon", NULL};
    return is_heading(corner, id_headings) || is_heading(corner, devices);
}

static bool numbers_columns(const cell_store *cells, int i, int left) {
    return width_at(cells, i) >= left + 2 && row_counts_up(row_at(cells, i), left);
}

/* A symmetric matrix whose first cell is blank or spoilt repeats its first column too. So numbers
 * pass for labels only if they ascend, or are distinct integers beside a diagonal that is filled.
 */
static bool are_numbers_labels(const cell_store *cells, int i) {
    bool rise = true;
    const bool filled = *cell_at(cells, i + 1, 1) != '\0';
    bool distinct = filled;
    for (int place = 1; place < min_int(width_at(cells, i), OPENING); place++) {
        const char *label = cell_at(cells, i, place);
        rise &= place == 1 || decimal_or_nan(cell_at(cells, i, place)) >
                                  decimal_or_nan(cell_at(cells, i, place - 1));
        rise &= filled || is_integer(label);
        distinct &= !is_decimal(label) || (is_digit(*label) && parse_index(label) >= 0);
        for (int earlier = 1; earlier < place; earlier++) {
            distinct &= strcmp(label, cell_at(cells, i, earlier)) != 0;
        }
    }
    return rise || distinct;
}

static bool has_no_integer(const cell_store *cells, int i) {
    bool none = true;
    for (int place = 0; none && place < width_at(cells, i); place++) {
        none = !is_integer(cell_at(cells, i, place));
    }
    return none;
}

/* MATLAB has only a number to put in the corner. Such labels would be a hub's weights, all
 * different, in a network whose other links have none. */
static bool labels_zeros_and_ones(const cell_store *cells, int i) {
    const int size = min_int(width_at(cells, i), OPENING);
    return size > 4 && index_at(cells, i, 0) == 0 && repeats_first_column(cells, i, 1) &&
           grid_is_binary(&(grid){cells, .top = i + 1, .left = 1}, size - 1) &&
           are_numbers_labels(cells, i);
}

/* Whether a row of numbers labels the columns of the rows below, which are `width` wide. */
static bool is_numeric_header(const cell_store *cells, int i, int width) {
    const char *corner = value_at(cells, i, 0);
    const int below = cells->count - i - 1;
    if (!looks_numeric(corner)) {
        const bool named =
            *corner && names_the_labels(corner) && is_decimal(cell_at(cells, i + 1, 0));
        return ((named || shuffles_first_column(cells, i)) && are_numbers_labels(cells, i)) ||
               (!*corner && numbers_columns(cells, i, 1));
    }
    if (labels_zeros_and_ones(cells, i)) {
        return true;
    }
    if (width_at(cells, i) == width - 1) {
        return repeats_first_column(cells, i, 0) || opens_quoted(cells, i);
    }
    /* pandas numbers its columns from 0, and gives a float a point even if it is whole. */
    return width_at(cells, i) == width && strcmp(corner, "0") == 0 &&
           numbers_columns(cells, i, 0) &&
           ((below == width && width >= 3) || (below > width && has_no_integer(cells, i + 1)));
}

static bool is_size_line(const cell_store *cells, int i, int width) {
    const int given = width_at(cells, i);
    return given <= 2 && given < width && index_at(cells, i, 0) == cells->count - i - 1 &&
           index_at(cells, i, given - 1) == width;
}

/* Whether the first column labels the rows, by its own look. */
static bool has_row_labels(const cell_store *cells, int top, int width) {
    int words = 0;
    int filled = 0;
    for (int k = top; k < min_int(cells->count, top + OPENING); k++) {
        const char *first = value_at(cells, k, 0);
        filled += *first != '\0';
        words += !is_decimal(first) && !is_missing(first);
    }
    const int rows = cells->count - top;
    return 2 * words > filled ||
           (rows >= 3 && width == rows + 1 && column_counts_up(cells, top, 0));
}

/* Takes the last row of prose for a header, if it has a cell for each column. R leaves out the one
 * above the row labels. */
static bool is_word_header(const cell_store *cells, int i, int width) {
    if (i < 0 || !*cell_at(cells, i, 0) || repeats_first_column(cells, i, 1)) {
        return i >= 0;
    }
    if (width_at(cells, i) == width - 1) {
        return has_row_labels(cells, i + 1, width) || opens_quoted(cells, i);
    }
    return width_at(cells, i) == width && !has_gap_below(cells, i);
}

static void find_header(grid *matrix) {
    const cell_store *cells = matrix->cells;
    int top = 0;
    while (
        top + 1 < min_int(cells->count, OPENING) && is_prose(cells, top) &&
        (top == 0 || (*cell_at(cells, top - 1, 0) && !repeats_first_column(cells, top - 1, 1)))) {
        top++;
    }
    const int width = widths_from(cells, top + 1).most;
    if (top + 1 < cells->count && is_size_line(cells, top, width)) {
        top++;
    } else if (top + 1 < cells->count && is_numeric_header(cells, top, width)) {
        matrix->header = top++;
    } else if (is_word_header(cells, top - 1, widths_from(cells, top).most)) {
        matrix->header = top - 1;
    }
    matrix->top = top;
    matrix->titles = matrix->header == NO_ROW ? top : matrix->header;
}

static void find_labels(grid *matrix) {
    const cell_store *cells = matrix->cells;
    const int width = widths_from(cells, matrix->top).most;
    const int headings = width_at(cells, matrix->header);
    const bool headed = matrix->header != NO_ROW;
    const char *corner = cell_at(cells, matrix->header, 0);
    const bool cornered =
        headed && (names_the_labels(corner) || repeats_first_column(cells, matrix->header, 1));
    const bool cornerless =
        headed && !cornered &&
        (headings == width - 1 || repeats_first_column(cells, matrix->header, 0));
    matrix->left = cornered || cornerless || has_row_labels(cells, matrix->top, width);
    matrix->header_left = cornerless ? 0 : matrix->left;
    matrix->rows = cells->count - matrix->top;
    matrix->columns = max_int(width - matrix->left, headings - matrix->header_left);
    matrix->same_labels =
        headed && matrix->left && repeats_first_column(cells, matrix->header, matrix->header_left);
}

static void survey_cells(grid *matrix) {
    int numbers = 0;
    int others = 0;
    for (int i = 0; i < min_int(matrix->rows, OPENING); i++) {
        for (int j = 0; j < min_int(matrix->columns, OPENING); j++) {
            const char *cell = grid_cell(matrix, i, j);
            matrix->writes_zeros |= i != j && parse_index(cell) == 0;
            numbers += looks_numeric(cell);
            others += !is_missing(cell) && !looks_numeric(cell) &&
                      i != j; /* a diagonal may be struck out */
        }
    }
    matrix->numeric = numbers > 7 * others;
}

grid grid_find(const cell_store *cells) {
    grid matrix = {.cells = cells, .header = NO_ROW};
    if (cells->has_empty_rows) {
        matrix.rows = matrix.columns = cells->count;
    } else {
        find_header(&matrix);
        find_labels(&matrix);
    }
    survey_cells(&matrix);
    return matrix;
}
