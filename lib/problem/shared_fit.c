/* --graph with --matrix: the rows of a least-squares problem, dealt to a network's agents. */
#include "base/sort.h"
#include "problem/builders.h"

static void load_rows(dcg_problem *problem, const dcg_options *options) {
    struct shared *data = &problem->shared;
    const source file = problem_open(problem, options, OPTION_MATRIX);
    const int most = problem->has_given_answer ? MAX_VECTOR : MAX_SHARED_UNKNOWNS;
    if (!option_is_file(options, OPTION_MATRIX)) {
        regression_generate(data, file.path, problem->system.graph.agents, most,
                            options_seed(options));
        return;
    }
    data->rhs = load_data_table(problem, options, &data->rows);
    const int n = shared_unknowns(data);
    ENSURE_AT(n >= 1 && n <= most, &file, 0,
              "%d columns, but every agent holds all of x, so the limit is from 1 to %d "
              "unknowns; leave out --graph to give each agent one row%s",
              n, most, n > most && n <= MAX_VECTOR ? ", or give x with --answer" : "");
}

/* The ids by which a file may name the rows. */
static agent_ids row_ids(const dcg_problem *problem) {
    return problem_rows(problem, (agent_ids){.first = 1, .count = problem->shared.rows.rows});
}

static void make_rhs(dcg_problem *problem, const dcg_options *options) {
    struct shared *data = &problem->shared;
    const sparse *m = &data->rows;
    const bool ones = option_is(options, OPTION_RHS, "ones");
    double *x = SCRATCH(double, m->columns);
    draw_solution(options, x, m->columns);
    data->rhs = KEPT(double, m->rows);
    for (int i = 0; i < m->rows; i++) {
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
}

/* Generated rows come with a b of their own, in place of the default, and so does a table with
 * --target. */
static void load_values(dcg_problem *problem, const dcg_options *options) {
    if (option_is_file(options, OPTION_RHS)) {
        int columns = 0;
        problem->shared.rhs = load_rhs(problem, options, row_ids(problem), &columns);
        ENSURE(columns == 1, "%s: %d columns, but with shared unknowns b has one",
               option_text(options, OPTION_RHS), columns);
    } else if (!problem->shared.rhs || !option_is(options, OPTION_RHS, "random")) {
        make_rhs(problem, options);
    }
}

/* `order` lists the rows as they are to be. */
static void reorder_rows(struct shared *data, const int *order) {
    sparse *m = &data->rows;
    double *rhs = KEPT(double, m->rows);
    const sparse sorted = sparse_new(m->rows, m->columns, (size_t)m->start[m->rows]);
    for (int i = 0, at = 0; i < m->rows; i++) {
        for (int k = m->start[order[i]]; k < m->start[order[i] + 1]; k++, at++) {
            sorted.column[at] = m->column[k];
            sorted.value[at] = m->value[k];
        }
        sorted.start[i + 1] = at;
        rhs[i] = data->rhs[order[i]];
    }
    sparse_release(m);
    data->rows = sorted;
    data->rhs = rhs;
}

static void deal_rows(dcg_problem *problem, const dcg_options *options) {
    struct shared *data = &problem->shared;
    const int rows = data->rows.rows;
    const int agents = problem->system.graph.agents;
    source file = problem_open(problem, options, OPTION_OWNERS);
    int *owner = SCRATCH(int, rows);
    if (file.path) {
        read_owners(&file, problem_ids(problem), row_ids(problem), owner);
    } else {
        deal_in_runs(agents, rows, owner);
    }
    int *order = identity_order(rows);
    data->first_row = task_keep(sort_by_key(order, rows, owner, agents));
    if (file.path) {
        reorder_rows(data, order);
    }
}

/* `place` gives each column's place in the input, unless it is NULL. */
static void find_answer(dcg_problem *problem, const char *input, const int *place) {
    struct shared *data = &problem->shared;
    const int n = shared_unknowns(data);
    const bool can_solve = data->rows.rows >= n && n <= MAX_SHARED_UNKNOWNS;
    data->answer = KEPT(double, n);
    if (can_solve) {
        problem->columns = solve_all_rows(data);
    }
    data->undetermined = !can_solve || problem->columns.dependent >= 0;
    if (!data->undetermined || problem->has_given_answer) {
        return;
    }
    ENSURE(data->rows.rows >= n,
           "%s: %d rows cannot determine %d unknowns, since the columns must depend on "
           "each other; add rows, or transpose the matrix if it was stored the other way",
           input, data->rows.rows, n);
    const int column = place ? place[problem->columns.dependent] : problem->columns.dependent;
    REFUSE("%s: column %s is zero or depends on the columns before it, so no single x is "
           "best; remove that column",
           input,
           problem->headings ? SHOWN(names_at(problem->headings, column))
                             : id_from_number(column + 1).text);
}

void build_shared_fit(dcg_problem *problem, const dcg_options *options) {
    problem->kind = "shared";
    load_rows(problem, options);
    load_values(problem, options);
    const int *place = option_is(options, OPTION_STANDARDIZE, "yes") ? standardize(problem) : NULL;
    deal_rows(problem, options);
    find_answer(problem, option_text(options, OPTION_MATRIX), place);
}
