/* A network as a square table, with or without labels. A zero or an empty cell is no link. */
#include "base/memory.h"
#include "base/sort.h"
#include "io/format/formats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double value_at(const grid *matrix, int i, int j) {
    const char *cell = grid_cell(matrix, i, j);
    return is_decimal(cell) || (*cell && i != j) ? decimal_or_nan(cell) : 0;
}

/* Of the top left corner, which is enough to tell. */
typedef struct {
    bool hollow, symmetric, binary;
    bool gaps;       /* some row has an empty cell before its last */
    bool sparse;     /* a third of it is zeros */
    bool fractional; /* in the first two columns */
    int wasted;      /* rows that as links would be self-loops or repeats */
    int rows;
} matrix_look;

static bool is_wasted_link(const grid *matrix, int i) {
    const double a = value_at(matrix, i, 0);
    const double b = value_at(matrix, i, 1);
    bool wasted = a == b;
    for (int k = 0; !wasted && k < i; k++) {
        const double c = value_at(matrix, k, 0);
        const double d = value_at(matrix, k, 1);
        wasted = (a == c && b == d) || (a == d && b == c);
    }
    return wasted;
}

static matrix_look look_at_matrix(const grid *matrix) {
    const int columns = min_int(matrix->columns, OPENING);
    matrix_look found = {true, true, true, .rows = min_int(matrix->rows, OPENING)};
    int zeros = 0;
    for (int i = 0; i < found.rows; i++) {
        for (int j = 0; j < columns; j++) {
            const double value = value_at(matrix, i, j);
            found.hollow &= i != j || value == 0;
            found.symmetric &= value == value_at(matrix, j, i);
            found.binary &= value == 0 || value == 1;
            found.fractional |= j < 2 && value != trunc(value);
            found.gaps |= !*grid_cell(matrix, i, j) &&
                          matrix->left + j < width_at(matrix->cells, matrix->top + i);
            zeros += value == 0;
        }
        found.wasted += is_wasted_link(matrix, i);
    }
    found.sparse = 3 * zeros >= found.rows * columns;
    return found;
}

/* A short edge list with weights is square too. */
static fit judge_square(const grid *matrix, matrix_look found) {
    enum { TOO_WIDE_FOR_LINKS = 5 };
    const bool wide = matrix->columns >= TOO_WIDE_FOR_LINKS;
    if (matrix->columns == 2) {
        return !found.hollow ? FITS_NOT : found.fractional || matrix->left ? FITS_WELL : FITS;
    }
    if (found.hollow || found.symmetric || found.binary) {
        if (wide || (found.wasted && matrix->left)) {
            return FITS_ALONE;
        }
        return found.wasted || found.fractional || matrix->left ? FITS_WELL : FITS;
    }
    return !matrix->left && (found.fractional || (wide && found.wasted)) ? FITS_WELL : FITS;
}

static fit judge_adjacency_matrix(table *rows) {
    const grid *matrix = &rows->matrix;
    if (matrix->same_labels && matrix->numeric) {
        return FITS_ALONE;
    }
    if (!matrix->numeric || matrix->rows < 2 || matrix->columns < 2) {
        /* As links, such rows would be four of the same two agents. */
        return grid_is_binary(matrix, 4) ? FITS_WELL : FITS_NOT;
    }
    const matrix_look found = look_at_matrix(matrix);
    /* Rows end early in a matrix only if it leaves its zeros blank. */
    const bool ragged = !found.gaps && widths_from(&rows->cells, matrix->top).least <
                                           matrix->left + matrix->columns;
    if (matrix->rows == matrix->columns && !ragged) {
        return judge_square(matrix, found);
    }
    /* One that lacks a row, or an incidence matrix, is better refused than read as two agents. */
    if (matrix->left && *grid_column_label(matrix, 0) &&
        strcmp(grid_column_label(matrix, 0), grid_row_label(matrix, 0)) == 0) {
        return FITS_WELL;
    }
    const bool wide = min_int(matrix->columns, width_at(&rows->cells, matrix->top)) >= 4;
    const bool like_a_matrix =
        found.binary || (found.sparse && matrix->rows <= 2 * matrix->columns &&
                         (found.hollow || found.fractional || matrix->columns > 5));
    return wide && like_a_matrix && 3 * found.wasted >= found.rows ? FITS_WELL : FITS_NOT;
}

static bool declare_labels(const grid *matrix, draft *net, dcg_error *error) {
    bool ok = true;
    for (int i = 0; ok && i < matrix->rows; i++) {
        const int k = matrix->left ? matrix->top + i : matrix->header;
        ok = draft_declare(net, matrix->cells->rows[k].line,
                           matrix->left ? grid_row_label(matrix, i) : grid_column_label(matrix, i),
                           error);
    }
    return ok;
}

/* Columns go with the rows of the same label. Failing that they go by position, since R respells
 * labels and pandas numbers them, as long as no label says otherwise. */
static bool match_columns(const grid *matrix, const draft *net, listed_matrix *list,
                          dcg_error *error) {
    int *row_of = NEW(int, 2 * matrix->columns);
    if (!row_of) {
        return OUT_OF_MEMORY(error);
    }
    int *uses = row_of + matrix->columns;
    int matched = 0;
    int moved = -1;
    for (int j = 0; j < matrix->columns; j++) {
        row_of[j] = names_find(net->ids, grid_column_label(matrix, j));
        matched += row_of[j] >= 0 && uses[row_of[j]]++ == 0;
        moved = row_of[j] >= 0 && row_of[j] != j ? j : moved;
    }
    for (size_t k = 0; matched == matrix->columns && k < list->entries.count; k++) {
        list->entries.items[k].column = row_of[list->entries.items[k].column];
    }
    free(row_of);
    return matched == matrix->columns || moved < 0 ||
           FAIL_AT(net->file, matrix->cells->rows[matrix->header].line, error,
                   "the columns and the rows have different labels, and \"%s\" is out of place; "
                   "give both the same",
                   SHOWN(grid_column_label(matrix, moved)));
}

static bool read_adjacency_matrix(table *rows, void *into, dcg_error *error) {
    const grid *matrix = &rows->matrix;
    const bool headed = matrix->header != NO_ROW;
    const bool labelled = (headed || matrix->left) && matrix->rows == matrix->columns;
    draft *net = into;
    listed_matrix list = {0};
    const bool ok = read_grid(rows, EMPTY_GAPS, &list, error) &&
                    (!labelled || declare_labels(matrix, net, error)) &&
                    (!labelled || !headed || match_columns(matrix, net, &list, error)) &&
                    draft_from_matrix(net, &list, error);
    listed_free(&list);
    return ok;
}

const table_format adjacency_matrix_format = {"matrix", "an adjacency matrix",
                                              .judge = judge_adjacency_matrix,
                                              .read = read_adjacency_matrix};
