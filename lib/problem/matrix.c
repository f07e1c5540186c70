/* A matrix file as a square system or as least squares. Agent i holds row i, and is linked to agent
 * j where either has the other's unknown in its row. */
#include "problem/builders.h"

static void check_dimensions(const sparse *matrix, const char *path, const dcg_options *options) {
    ENSURE(matrix->rows > 0 && matrix->columns > 0, "%s: the matrix has no rows or no columns",
           path);
    ENSURE(matrix->rows >= matrix->columns,
           "%s: the matrix is wide (%d by %d): with fewer equations than unknowns there "
           "is no unique solution. Transpose it if it was stored the other way",
           path, matrix->rows, matrix->columns);
    ENSURE(matrix->rows == matrix->columns || !option_is(options, OPTION_PROBLEM, "system"),
           "%s: the matrix is %d by %d, not square; use --problem least-squares", path,
           matrix->rows, matrix->columns);
}

static void check_no_empty_column(const sparse *matrix, const char *path) {
    bool *used = SCRATCH(bool, matrix->columns);
    for (int k = 0; k < matrix->start[matrix->rows]; k++) {
        used[matrix->column[k]] = true;
    }
    for (int j = 0; j < matrix->columns; j++) {
        ENSURE(used[j],
               "%s: column %d is empty, so least squares cannot determine that unknown; remove the "
               "column",
               path, j + 1);
    }
}

/* If the headings are the rows' labels in another order, each column goes with its own row. The
 * columns of a row then no longer ascend. */
static void align_columns(const dcg_problem *problem, sparse *matrix) {
    bool same = problem->row_labels && problem->headings && matrix->rows == matrix->columns;
    for (int j = 0; same && j < matrix->columns; j++) {
        same = names_find(problem->row_labels, names_at(problem->headings, j)) >= 0;
    }
    for (int k = 0; same && k < matrix->start[matrix->rows]; k++) {
        matrix->column[k] =
            names_find(problem->row_labels, names_at(problem->headings, matrix->column[k]));
    }
}

static network link_rows(const sparse *matrix) {
    link_list links = {0};
    for (int i = 0; i < matrix->rows; i++) {
        for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            link_list_add(&links, i, matrix->column[k]);
        }
    }
    const network graph = network_keep(network_from_links(matrix->rows, &links));
    task_release(links.items);
    return graph;
}

static void deal_rows(equations *system, const sparse *matrix) {
    system->unknowns = matrix->columns;
    system->diagonal = KEPT(double, matrix->rows);
    system->weight = KEPT(double, network_arcs(&system->graph));
    system->unknown = system->normal ? KEPT(int, matrix->rows) : NULL;
    for (int i = 0; i < matrix->rows; i++) {
        for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            if (matrix->column[k] == i) {
                system->diagonal[i] = matrix->value[k];
            } else {
                system->weight[network_arc(&system->graph, i, matrix->column[k])] =
                    matrix->value[k];
            }
        }
        if (system->unknown) {
            system->unknown[i] = i < matrix->columns ? i : -1;
        }
    }
}

void load_matrix(dcg_problem *problem, const dcg_options *options) {
    const char *path = option_text(options, OPTION_MATRIX);
    equations *system = &problem->system;
    sparse matrix;
    system->rhs = load_data_table(problem, options, &matrix);
    system->normal =
        matrix.rows > matrix.columns || option_is(options, OPTION_PROBLEM, "least-squares");
    problem->kind = system->normal ? "least-squares" : "system";
    problem->first_id = 1;
    align_columns(problem, &matrix);
    check_dimensions(&matrix, path, options);
    if (system->normal) {
        check_no_empty_column(&matrix, path);
    }
    system->graph = link_rows(&matrix);
    deal_rows(system, &matrix);
    sparse_release(&matrix);
}
