/* --graph with --matrix: the rows of a least-squares problem, dealt to a network's agents. */
#include "base/memory.h"
#include "base/sort.h"
#include "problem/builders.h"
#include "problem/regression.h"

#include <stdlib.h>

static bool load_rows(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct shared *data = &problem->shared;
    const source file = problem_open(problem, options, OPTION_MATRIX);
    const int most = problem->has_given_answer ? MAX_VECTOR : MAX_SHARED_UNKNOWNS;
    if (!option_is_file(options, OPTION_MATRIX)) {
        return regression_generate(data, file.path, problem->system.graph.agents, most,
                                   options_seed(options), error);
    }
    if (!load_data_table(problem, options, &data->rows, &data->rhs, error)) {
        return false;
    }
    const int n = shared_unknowns(data);
    return (n > 0 && n <= most) ||
           FAIL_AT(&file, 0, error,
                   "%d columns, but every agent holds all of x, so the limit is from 1 to %d "
                   "unknowns; leave out --graph to give each agent one row%s",
                   n, most, n > most && n <= MAX_VECTOR ? ", or give x with --answer" : "");
}

static bool make_rhs(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct shared *data = &problem->shared;
    const sparse *m = &data->rows;
    double *x = NEW(double, m->columns);
    data->rhs = NEW(double, m->rows);
    const bool ok = x && data->rhs;
    const bool ones = option_is(options, OPTION_RHS, "ones");
    if (ok) {
        draw_solution(options, x, m->columns);
    }
    for (int i = 0; ok && i < m->rows; i++) {
        data->rhs[i] = ones;
        for (int k = m->start[i]; !ones && k < m->start[i + 1]; k++) {
            data->rhs[i] += m->value[k] * x[m->column[k]];
        }
    }
    if (!ones && m->rows > m->columns) {
        notes_add(&problem->remarks,
                  "b is made from a chosen x, so every row fits it exactly. That is easier than "
                  "real data, above all for dgd. Give measured values with --target COLUMN or "
                  "--rhs FILE");
    }
    free(x);
    return ok || OUT_OF_MEMORY(error);
}

/* Generated rows come with a b of their own, in place of the default, and so does a table with
 * --target. */
static bool load_values(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct shared *data = &problem->shared;
    if (data->rhs && option_is(options, OPTION_RHS, "random")) {
        return true;
    }
    free(data->rhs);
    data->rhs = NULL;
    if (!option_is_file(options, OPTION_RHS)) {
        return make_rhs(problem, options, error);
    }
    int columns = 0;
    return load_rhs(problem, options,
                    problem_rows(problem, (agent_ids){.first = 1, .count = data->rows.rows}),
                    &columns, &data->rhs, error) &&
           (columns == 1 || FAIL(error, "%s: %d columns, but with shared unknowns b has one",
                                 option_text(options, OPTION_RHS), columns));
}

/* `order` lists the rows as they are to be. */
static bool reorder_rows(struct shared *data, const int *order) {
    const sparse *m = &data->rows;
    struct shared sorted = {.rhs = NEW(double, m->rows)};
    const sparse *to = &sorted.rows;
    if (!sorted.rhs || !sparse_new(&sorted.rows, m->rows, m->columns, (size_t)m->start[m->rows])) {
        shared_free(&sorted);
        return false;
    }
    for (int i = 0, at = 0; i < m->rows; i++) {
        for (int k = m->start[order[i]]; k < m->start[order[i] + 1]; k++, at++) {
            to->column[at] = m->column[k];
            to->value[at] = m->value[k];
        }
        to->start[i + 1] = at;
        sorted.rhs[i] = data->rhs[order[i]];
    }
    shared_free(data);
    *data = sorted;
    return true;
}

static bool deal_rows(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct shared *data = &problem->shared;
    const int rows = data->rows.rows;
    const int agents = problem->system.graph.agents;
    int *owner = NEW(int, rows);
    int *order = identity_order(rows);
    bool ok = ((owner && order) || OUT_OF_MEMORY(error)) &&
              find_owners(problem, options, problem_ids(problem), rows, owner, error);
    if (ok && option_is_set(options, OPTION_OWNERS)) {
        ok = (sort_by_key(order, rows, owner, agents) && reorder_rows(data, order)) ||
             OUT_OF_MEMORY(error);
    }
    data->first_row = NEW(int, agents + 1);
    ok = ok && (data->first_row || OUT_OF_MEMORY(error));
    for (int i = 0; ok && i < rows; i++) {
        data->first_row[owner[i] + 1]++;
    }
    if (ok) {
        counts_to_starts(data->first_row, agents);
    }
    free(owner);
    free(order);
    return ok;
}

/* `place` gives each column's place in the input. */
static bool find_answer(dcg_problem *problem, const char *input, const int *place,
                        dcg_error *error) {
    struct shared *data = &problem->shared;
    const int n = shared_unknowns(data);
    data->undetermined = data->rows.rows < n || n > MAX_SHARED_UNKNOWNS;
    data->answer = NEW(double, n);
    if (!data->answer ||
        (!data->undetermined &&
         !orthogonal_solve(&data->rows, data->rhs, data->answer, &problem->columns))) {
        return OUT_OF_MEMORY(error);
    }
    data->undetermined |= problem->columns.dependent >= 0;
    if (!data->undetermined || problem->has_given_answer) {
        return true;
    }
    if (data->rows.rows < n) {
        return FAIL(error,
                    "%s: %d rows cannot determine %d unknowns, since the columns must depend on "
                    "each other; add rows, or transpose the matrix if it was stored the other way",
                    input, data->rows.rows, n);
    }
    const int column = place[problem->columns.dependent];
    return FAIL(error,
                "%s: column %s is zero or depends on the columns before it, so no single x is "
                "best; remove that column",
                input,
                problem->headings ? SHOWN(names_at(problem->headings, column))
                                  : id_from_number(column + 1).text);
}

bool build_shared_fit(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    problem->kind = "shared";
    if (!load_rows(problem, options, error) || !load_values(problem, options, error)) {
        return false;
    }
    int *place = identity_order(shared_unknowns(&problem->shared));
    const bool ok =
        (place || OUT_OF_MEMORY(error)) &&
        (!option_is(options, OPTION_STANDARDIZE, "yes") || standardize(problem, place, error)) &&
        deal_rows(problem, options, error) &&
        find_answer(problem, option_text(options, OPTION_MATRIX), place, error);
    free(place);
    return ok;
}
