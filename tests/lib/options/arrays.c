/* Inputs and solutions in memory. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

#include <locale.h>
#include <math.h>
#include <stdlib.h>

static dcg_error error;

static dcg_options *with(const char *name, const char *value) {
    dcg_options *options = dcg_options_new(NULL);
    cr_assert(dcg_options_set(options, name, value, &error));
    return options;
}

/* Frees the options, and expects the digest and the bytes of a run on files. */
static void expect_like(dcg_options *options, const char *settings, const double *x, size_t count) {
    dcg_options *copy = dcg_options_new(options);
    dcg_options_free(options);
    dcg_problem *problem = dcg_problem_new(copy, &error);
    cr_assert(problem, "%s", error.message);
    dcg_run *run = dcg_run_new(problem, copy, 0, &error);
    cr_assert(run && dcg_run_solution(run, NULL, 0) == 0 && dcg_run_solve(run, NULL, NULL, &error));
    const dcg_run *twin = solve(settings);
    cr_assert_str_eq(dcg_run_string(run, "digest"), dcg_run_string(twin, "digest"));
    EXPECT_SAME(field(run, "bytes"), field(twin, "bytes"));
    double found[8] = {0};
    cr_assert(dcg_run_solution(run, found, 1) == count && found[1] == 0);
    dcg_run_solution(run, found, count);
    for (size_t k = 0; k < count; k++) {
        EXPECT_NEAR(found[k], x[k], 1e-7);
    }
    dcg_run_free(run);
    dcg_problem_free(problem);
    dcg_options_free(copy);
}

#define BANNER "%%MatrixMarket matrix array real general\n"

Test(arrays, a_system_in_any_order_with_repeats_equals_its_file) {
    dcg_options *options = with("solver", "dcg");
    double values[] = {1, 3, 1, 3, 1, 0};
    cr_assert(dcg_options_set_sparse(options, "matrix", 2, 2, (int[]){0, 3, 6},
                                     (int[]){1, 0, 0, 1, 0, 1}, values, &error));
    values[0] = 99;
    cr_assert(dcg_options_set_dense(options, "rhs", 2, 2, (double[]){6, 4, 7, 1}, &error));
    cr_assert(!dcg_options_names_file(options, "matrix"));
    expect_like(options,
                format("solver=dcg matrix=%s rhs=%s",
                       scratch_file("a.mtx", BANNER "2 2\n4\n1\n1\n3\n"),
                       scratch_file("b.mtx", BANNER "2 2\n6\n7\n4\n1\n")),
                (double[]){1, 1, 2, 0}, 4);
}

Test(arrays, least_squares_has_a_row_for_each_unknown) {
    dcg_options *options = with("rhs", "row-sums");
    cr_assert(dcg_options_set_dense(options, "matrix", 3, 2, (double[]){1, 0, 0, 2, 1, 1}, &error));
    expect_like(
        options,
        format("rhs=row-sums matrix=%s", scratch_file("a.mtx", BANNER "3 2\n1\n0\n1\n0\n2\n1\n")),
        (double[]){1, 1}, 2);
}

Test(arrays, a_graph_has_its_weights) {
    dcg_options *options = with("weighted", "yes");
    cr_assert(dcg_options_set(options, "shift", "1", &error) &&
              dcg_options_set_dense(options, "graph", 2, 2, (double[]){0, 2, 2, 0}, &error) &&
              dcg_options_set_dense(options, "rhs", 2, 1, (double[]){5, 0}, &error));
    expect_like(options,
                format("weighted=yes shift=1 graph=%s rhs=%s",
                       scratch_file("g.mtx", BANNER "2 2\n0\n2\n2\n0\n"),
                       scratch_file("b.txt", "5\n0\n")),
                (double[]){3, 2}, 2);
}

Test(arrays, a_refusal_names_the_place_and_leaves_the_option) {
    const struct {
        const char *name;
        int rows, start[3], column[2];
        double value[2];
        const char *message;
    } cases[] = {{"matrix", 2, {0, 1, 2}, {0, 2}, {1, 1}, "column[1], in row 1, is 2"},
                 {"matrix", 2, {0, 1, 2}, {-1, 0}, {1, 1}, "column[0], in row 0, is -1"},
                 {"matrix", 2, {1, 2, 3}, {0, 1}, {1, 1}, "start[0] is 1"},
                 {"graph", 2, {0, 2, 1}, {0, 1}, {1, 1}, "start[2] is 1"},
                 {"matrix", 2, {0, 1, 2}, {0, 1}, {1, NAN}, "matrix[1, 1] is nan"},
                 {"rhs", 2, {0, 2, 2}, {1, 1}, {1e308, 1e308}, "rhs[0, 1] is inf"},
                 {"matrix", 0, {0}, {0}, {0}, "matrix is 0 by 2"},
                 {"owners", 2, {0}, {0}, {0}, "but not 'owners'"}};
    dcg_options *options = with("matrix", "a.mtx");
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        cr_assert(!dcg_options_set_sparse(options, cases[k].name, cases[k].rows, 2, cases[k].start,
                                          cases[k].column, cases[k].value, &error));
        cr_assert(error.kind == DCG_BAD_INPUT);
        EXPECT_TEXT(error.message, cases[k].message);
    }
    cr_assert_str_eq(dcg_options_get(options, "matrix"), "a.mtx");
    dcg_options_free(options);
}

Test(arrays, a_target_is_not_taken_from_triplets) {
    const char *path = scratch_file("t.csv", "row,col,value\n1,1,4\n2,2,3\n1,2,1\n2,1,1\n");
    EXPECT_TEXT(refusal(format("matrix=%s target=value", path), DCG_BAD_INPUT),
                "those of triplets");
}

Test(locale, a_decimal_comma_reaches_no_message) {
    const char *failing = "graph=grid:3x3 solver=jacobi max-iterations=7";
    const char *advice = dcg_run_string(solve(failing), "advice");
    cr_assert(system(format("localedef -i de_DE -f UTF-8 %s", scratch_path("de"))) ==
              0); // NOLINT(cert-env33-c)
    setenv("LOCPATH", scratch_path(""), 1);
    cr_assert(setlocale(LC_NUMERIC, "de"));
    cr_assert_str_eq(format("%g", 0.5), "0,5");
    EXPECT_TEXT(advice, "0.");
    cr_assert_str_eq(dcg_run_string(solve(failing), "advice"), advice);
    EXPECT_TEXT(refusal("graph=ring:4 loss=0.75 burst=1.5", DCG_BAD_INPUT), "not 1.5");
}
