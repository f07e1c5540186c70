/* A matrix file as a square system or as least squares. Agent i holds row i, and is linked to agent
 * j where either has the other's unknown in its row. */
#include "base/memory.h"
#include "problem/builders.h"

#include <stdlib.h>

static bool check_dimensions(const sparse *matrix, const char *path, const dcg_options *options,
                             dcg_error *error) {
    if (matrix->rows == 0 || matrix->columns == 0) {
        return FAIL(error, "%s: the matrix has no rows or no columns", path);
    }
    if (matrix->rows < matrix->columns) {
        return FAIL(error,
                    "%s: the matrix is wide (%d by %d): with fewer equations than unknowns there "
                    "is no unique solution. Transpose it if it was stored the other way",
                    path, matrix->rows, matrix->columns);
    }
    if (matrix->rows > matrix->columns && option_is(options, OPTION_PROBLEM, "system")) {
        return FAIL(error, "%s: the matrix is %d by %d, not square; use --problem least-squares",
                    path, matrix->rows, matrix->columns);
    }
    return true;
}

static bool check_no_empty_column(const sparse *matrix, const char *path, dcg_error *error) {
    bool *used = NEW(bool, matrix->columns + 1);
    if (!used) {
        return OUT_OF_MEMORY(error);
    }
    for (int k = 0; k < matrix->start[matrix->rows]; k++) {
        used[matrix->column[k]] = true;
    }
    int empty = 0;
    while (used[empty]) {
        empty++;
    }
    free(used);
    return empty == matrix->columns || FAIL(error,
                                            "%s: column %d is empty, so least squares cannot "
                                            "determine that unknown; remove the column",
                                            path, empty + 1);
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

static bool link_rows(network *graph, const sparse *matrix, dcg_error *error) {
    link_list links = {0};
    bool ok = true;
    for (int i = 0; i < matrix->rows; i++) {
        for (int k = matrix->start[i]; ok && k < matrix->start[i + 1]; k++) {
            ok = link_list_add(&links, i, matrix->column[k], error);
        }
    }
    ok = ok && network_from_links(graph, matrix->rows, &links, error);
    free(links.items);
    return ok;
}

static bool deal_rows(equations *system, const sparse *matrix, dcg_error *error) {
    system->unknowns = matrix->columns;
    system->diagonal = NEW(double, matrix->rows);
    system->weight = NEW(double, network_arcs(&system->graph));
    system->unknown = system->normal ? NEW(int, matrix->rows) : NULL;
    if (!system->diagonal || !system->weight || (system->normal && !system->unknown)) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < matrix->rows; i++) {
        for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            if (matrix->column[k] == i) {
                system->diagonal[i] = matrix->value[k];
            } else {
                system->weight[network_arc(&system->graph, i, matrix->column[k])] =
                    matrix->value[k];
            }
        }
        if (system->normal) {
            system->unknown[i] = i < matrix->columns ? i : -1;
        }
    }
    return true;
}

bool load_matrix(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    const char *path = option_text(options, OPTION_MATRIX);
    equations *system = &problem->system;
    sparse matrix = {0};
    if (!load_data_table(problem, options, &matrix, &system->rhs, error)) {
        sparse_free(&matrix);
        return false;
    }
    system->normal =
        matrix.rows > matrix.columns || option_is(options, OPTION_PROBLEM, "least-squares");
    problem->kind = system->normal ? "least-squares" : "system";
    problem->first_id = 1;
    align_columns(problem, &matrix);
    const bool ok = check_dimensions(&matrix, path, options, error) &&
                    (!system->normal || check_no_empty_column(&matrix, path, error)) &&
                    link_rows(&system->graph, &matrix, error) && deal_rows(system, &matrix, error);
    sparse_free(&matrix);
    return ok;
}
