/* A network as a square table, with or without labels. A zero or an empty cell is no link. */
#include "io/format/formats.h"

/* A short edge list with weights is square too. One with many columns of 0 and 1, or with a
 * diagonal of zeros, is a faulty matrix, which is better refused than read as two agents. */
static evidence judge_adjacency_matrix(const table *rows) {
    enum { TOO_WIDE_FOR_LINKS = 5 };
    const grid *matrix = &rows->matrix;
    const cell_store *cells = matrix->cells;
    const bool named = rows->header.named && !rows->header.commented;
    if (matrix->same_labels || !matrix->numeric || named || matrix->rows < 2 ||
        ((!matrix->hollow || cells->separator == ' ') && usual_width(cells, matrix->top) < 2)) {
        return matrix->same_labels && matrix->numeric ? PROOF : NO_EVIDENCE;
    }
    if (matrix->rows != matrix->columns) {
        const bool like_a_matrix =
            matrix->binary || (matrix->hollow && matrix->rows <= 2 * matrix->columns) ||
            (matrix->left && !strcmp(grid_column_label(matrix, 0), grid_row_label(matrix, 0)));
        return like_a_matrix && matrix->rows > 2 &&
                       usual_width(cells, matrix->top) - matrix->left >= 4
                   ? PROOF
                   : NO_EVIDENCE;
    }
    const bool fractional = count_cells(cells, matrix->top, matrix->left, is_fraction) +
                                count_cells(cells, matrix->top, matrix->left + 1, is_fraction) >
                            0;
    const bool mirrored =
        matrix->hollow && !strcmp(grid_cell(matrix, 0, 1), grid_cell(matrix, 1, 0));
    const bool absurd =
        matrix->columns >= TOO_WIDE_FOR_LINKS || matrix->left || fractional ||
        (matrix->columns > 2 && (mirrored || count_wasted(cells, matrix->top, 0, 1) > 0));
    if (matrix->columns == 2 ? matrix->hollow
                             : matrix->hollow || matrix->symmetric || matrix->binary) {
        return absurd ? PROOF : matrix->columns > 2 ? EVIDENCE : NO_EVIDENCE;
    }
    return matrix->columns > 2 && !matrix->left &&
                   (fractional || matrix->columns >= TOO_WIDE_FOR_LINKS)
               ? EVIDENCE
               : NO_EVIDENCE;
}

/* Columns go with the rows of the same label. Failing that they go by position, since R respells
 * labels and pandas numbers them, as long as no label says otherwise. NULL stands for that. */
static int *match_columns(const grid *matrix, const draft *net) {
    int *row_of = SCRATCH(int, matrix->columns);
    int *uses = SCRATCH(int, matrix->columns);
    int matched = 0;
    int moved = -1;
    for (int j = 0; j < matrix->columns; j++) {
        row_of[j] = names_find(net->ids, grid_column_label(matrix, j));
        matched += row_of[j] >= 0 && uses[row_of[j]]++ == 0;
        moved = row_of[j] >= 0 && row_of[j] != j ? j : moved;
    }
    ENSURE_AT(
        matched == matrix->columns || moved < 0, net->file, matrix->header.line,
        "the columns and the rows have different labels, and \"%s\" is out of place; give both "
        "the same",
        SHOWN(grid_column_label(matrix, moved)));
    return matched == matrix->columns ? row_of : NULL;
}

static void read_adjacency_matrix(table *rows, void *net) {
    const grid *matrix = &rows->matrix;
    const bool labelled =
        (matrix->header.width > 0 || matrix->left) && matrix->rows == matrix->columns;
    for (int i = 0; labelled && i < matrix->rows; i++) {
        draft_declare(net, row_at(matrix->cells, matrix->top + i).line,
                      matrix->left ? grid_row_label(matrix, i) : grid_column_label(matrix, i));
    }
    const listed_matrix list =
        read_grid(rows, EMPTY_GAPS, labelled ? match_columns(matrix, net) : NULL);
    draft_from_matrix(net, &list);
}

const table_format adjacency_matrix_format = {"matrix", "an adjacency matrix",
                                              read_adjacency_matrix, judge_adjacency_matrix, false};
