/* The file of --matrix, less the column that --target takes as b. */
#include "problem/builders.h"

/* Moves a column into b, in place. */
static void take_column(sparse *matrix, int target, double *b) {
    int kept = 0;
    for (int i = 0, k = 0; i < matrix->rows; i++) {
        for (; k < matrix->start[i + 1]; k++) {
            if (matrix->column[k] == target) {
                b[i] = matrix->value[k];
            } else {
                matrix->column[kept] = matrix->column[k] - (matrix->column[k] > target);
                matrix->value[kept++] = matrix->value[k];
            }
        }
        matrix->start[i + 1] = kept;
    }
    matrix->columns--;
}

static names *without_heading(names *all, int target) {
    names *rest = task_keep(names_new());
    for (int j = 0; j < names_count(all); j++) {
        if (j != target) {
            names_add(rest, names_at(all, j));
        }
    }
    task_release(all);
    return rest;
}

double *load_data_table(dcg_problem *problem, const dcg_options *options, sparse *matrix) {
    source file = problem_open(problem, options, OPTION_MATRIX);
    const char *target = option_text(options, OPTION_TARGET);
    ENSURE(!target || !option_is_set(options, OPTION_RHS),
           "--target and --rhs both give b; leave out one of them");
    const labelled_matrix table = read_matrix(&file, target);
    *matrix = table.matrix;
    problem->row_labels = table.row_labels;
    problem->headings = table.headings;
    if (!target) {
        return NULL;
    }
    double *b = KEPT(double, matrix->rows);
    take_column(matrix, table.target_column, b);
    problem->headings =
        table.headings ? without_heading(table.headings, table.target_column) : NULL;
    return b;
}
