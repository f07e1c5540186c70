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

static void drop_heading(dcg_problem *problem, int target) {
    names *all = problem->headings;
    problem->headings = names_new();
    bool ok = problem->headings || OUT_OF_MEMORY(task_error());
    for (int j = 0, index = 0; ok && j < names_count(all); j++) {
        ok = j == target || names_add(problem->headings, names_at(all, j), &index, task_error());
    }
    names_free(all);
    task_check(ok);
}

double *load_data_table(dcg_problem *problem, const dcg_options *options, sparse *matrix) {
    const source file = problem_open(problem, options, OPTION_MATRIX);
    labelled_matrix table = {.target = option_text(options, OPTION_TARGET)};
    ENSURE(!table.target || !option_is_set(options, OPTION_RHS),
           "--target and --rhs both give b; leave out one of them");
    TRY(read_matrix, &file, &table);
    *matrix = table.matrix;
    problem->row_labels = table.row_labels;
    problem->headings = table.headings;
    if (!table.target) {
        return NULL;
    }
    double *b = KEPT(double, matrix->rows);
    take_column(matrix, table.target_column, b);
    if (table.headings) {
        drop_heading(problem, table.target_column);
    }
    return b;
}
