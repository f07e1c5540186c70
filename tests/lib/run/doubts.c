/* Answers that only look converged, and diagnoses of those that do not. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>

static const char *system_of(const char *matrix, const char *rhs) {
    return format("engine=pool read-as=matrix matrix=%s rhs=%s", scratch_file("a", matrix),
                  scratch_file("b", rhs));
}

static bool doubted(const dcg_run *run, const char *kind) {
    const json_t *flag = json_object_get(json_object_get(run->json, "doubts"), kind);
    cr_assert(json_is_boolean(flag), "no doubt of the kind %s", kind);
    return json_is_true(flag);
}

static const char *warning(const dcg_run *run) {
    const json_t *warnings = json_object_get(run->json, "warnings");
    return json_string_value(json_array_get(warnings, json_array_size(warnings) - 1));
}

static double true_error(const dcg_run *run, const double *truth, int count) {
    double error = 0;
    double largest = 0;
    for (int i = 0; i < count; i++) {
        error = fmax(error, fabs(dcg_run_value(run, i, 0) - truth[i]));
        largest = fmax(largest, fabs(dcg_run_value(run, i, 0)));
    }
    return error / largest;
}

/* 0.1 (year - 2007.5)^2 + 2.375, against t = (year - origin) / unit. */
static const char *quadratic(double origin, double unit) {
    const char *rows = "";
    const char *rhs = "";
    for (int year = 2000; year <= 2020; year++) {
        const double t = (year - origin) / unit;
        rows = format("%s1 %.17g %.17g\n", rows, t, t * t);
        rhs = format("%s%.17g\n", rhs, 0.1 * (year - 2007.5) * (year - 2007.5) + 2.375);
    }
    return system_of(rows, rhs);
}

Test(doubts, a_fit_against_years_is_doubted_until_it_is_centred) {
    const dcg_run *raw = solve(quadratic(0, 1));
    cr_assert(stopped(raw, "converged") && doubted(raw, "error_estimate"));
    EXPECT_NEAR(field(raw, "error_estimate") / true_error(raw, (double[]){403008, -401.5, 0.1}, 3),
                1, 1e-3);
    EXPECT_TEXT(warning(raw), "Centre and scale");

    const dcg_run *centred = solve(quadratic(2010, 20));
    cr_assert(true_error(centred, (double[]){3, 10, 40}, 3) < 1e-9);
    cr_assert(!doubted(centred, "error_estimate") && field(centred, "error_estimate") < 1e-9);
}

/* A loaded rod whose ends are held at 1: x = (1, 2.5, 3, 2.5, 1). */
Test(doubts, a_penalty_is_doubted_in_a_matrix_of_any_kind) {
    static const double truth[] = {1, 2.5, 3, 2.5, 1};
    static const char *const rods[][3] = {
        {"1e20 -1 0 0 0\n-1 2 -1 0 0\n0 -1 2 -1 0\n0 0 -1 2 -1\n0 0 0 -1 1e20\n",
         "1e20\n1\n1\n1\n1e20\n", "dcg"},
        {"1e20 0 0 0 0\n-1 2 -1 0 0\n0 -1 2 -1 0\n0 0 -1 2 -1\n0 0 0 0 1e20\n",
         "1e20\n1\n1\n1\n1e20\n", "jacobi"},
        {"-1e20 1 0 0 0\n1 -2 1 0 0\n0 1 -2 1 0\n0 0 1 -2 1\n0 0 0 1 -1e20\n",
         "-1e20\n-1\n-1\n-1\n-1e20\n", "jacobi"}};
    for (int k = 0; k < 3; k++) {
        const dcg_run *run =
            solve(format("%s solver=%s", system_of(rods[k][0], rods[k][1]), rods[k][2]));
        EXPECT_NEAR(field(run, "error_estimate"), true_error(run, truth, 5), 1e-6);
        cr_assert(doubted(run, "error_estimate"));
        EXPECT_TEXT(warning(run), "divide each row");
    }
    const char *divided =
        system_of("1 -1e-20 0 0 0\n-.5 1 -.5 0 0\n0 -.5 1 -.5 0\n0 0 -.5 1 -.5\n0 0 0 -1e-20 1\n",
                  "1\n.5\n.5\n.5\n1\n");
    cr_assert(true_error(solve(format("%s solver=gauss-seidel", divided)), truth, 5) < 1e-7);
}

Test(doubts, the_tolerance_that_is_advised_is_enough) {
    const char *settings = format("%s solver=jacobi", system_of("1 .999\n.999 1\n", "2\n1.998\n"));
    const dcg_run *loose = solve(format("%s omega=0.5 tol=1e-3", settings));
    EXPECT_TEXT(warning(loose), "too loose for this matrix. Use --tol 1e-08");
    cr_assert(true_error(solve(format("%s omega=0.5 tol=1e-08", settings)), (double[]){2, 0}, 2) <
              1e-3);
}

Test(doubts, many_solutions_are_no_error) {
    const dcg_run *floating =
        solve(format("graph=path:4 shift=0 rhs=%s",
                     scratch_file("b", "0.3333333333\n0.3333333333\n0.3333333333\n-1\n")));
    cr_assert(field(floating, "error_estimate") < 1e-8);
    const dcg_run *dependent =
        solve(system_of(".1 .2 .3\n.7 .1 .8\n.4 .5 .9\n.3 .3 .6\n", "1\n2\n4\n3\n"));
    cr_assert(field(dependent, "error_estimate") < 1e-8);
}

Test(doubts, nothing_is_estimated_if_the_truth_is_known_or_the_run_failed) {
    static const char *const runs[] = {"graph=path:9",
                                       "graph=path:9 rhs=ones solver=jacobi max-iterations=2"};
    for (int k = 0; k < 2; k++) {
        const dcg_run *run = solve(runs[k]);
        cr_assert(json_is_null(json_object_get(run->json, "error_estimate")));
        cr_assert(!doubted(run, "error") && !doubted(run, "positions") &&
                  !doubted(run, "error_estimate"));
    }
    cr_assert(doubted(solve("graph=path:3 shift=1e-12 seed=2"), "error"));
}

static void refuse(void *run) {
    refuse_spectrum(run);
}

Test(diagnoses, name_what_the_matrix_is) {
    static const char *const cases[][2] = {{"-2 1\n1 -2\n", "negative definite"},
                                           {"-1 2\n2 -1\n", "indefinite"},
                                           {"-1 -1\n-1 -1\n", "negative semidefinite"},
                                           {"1 1\n1 1\n", "singular"}};
    for (int k = 0; k < 4; k++) {
        const char *settings = system_of(cases[k][0], "1\n0\n");
        const dcg_run *run = solve(settings);
        EXPECT_TEXT(dcg_run_string(run, "advice"), k < 2 ? cases[k][1] : "there is no solution");
        dcg_error error;
        cr_assert(!run_task(refuse, (void *)run, NULL, &error));
        EXPECT_TEXT(error.message, cases[k][1]);
        cr_assert(stopped(solve(format("%s problem=least-squares", settings)), "converged"));
    }
    EXPECT_TEXT(dcg_run_string(solve(format("%s solver=jacobi", system_of("1 2\n2 1\n", "1\n0\n"))),
                               "advice"),
                "indefinite");
}

Test(diagnoses, tell_a_laplacian_that_b_must_sum_to_zero) {
    static const char *const solvers[] = {"dcg", "dcg-poly", "jacobi"};
    const char *graph = scratch_file("g", "source target\na b\nc d\nd e\n");
    const char *rhs = scratch_file("b", "1\n-1\n1\n2\n4\n");
    for (int k = 0; k < 3; k++) {
        const dcg_run *run =
            solve(format("graph=%s rhs=%s shift=0 max-iterations=200 engine=pool solver=%s", graph,
                         rhs, solvers[k]));
        EXPECT_TEXT(dcg_run_string(run, "advice"), "b sums to 7 over the component of agent c");
    }
    rhs = scratch_file("b", "1\n-1\n1\n2\n-3\n");
    cr_assert(stopped(solve(format("graph=%s rhs=%s shift=0", graph, rhs)), "converged"));
}

Test(diagnoses, tell_a_singular_matrix_that_only_meets_the_limit) {
    const char *settings = format("%s solver=jacobi omega=0.5 max-iterations=200",
                                  system_of("1 1 0\n1 2 1\n0 1 1\n", "1\n0\n0\n"));
    EXPECT_TEXT(dcg_run_string(solve(settings), "advice"), "singular");
}

Test(diagnoses, tell_that_a_laplacian_fixes_x_only_up_to_a_constant) {
    EXPECT_TEXT(warning(solve("graph=grid:3x3 shift=0")), "only up to a constant");
}

/* A levelling line whose datum has a weight of a million. */
Test(diagnoses, blame_a_heavy_row_and_not_its_column) {
    const char *line = system_of("1e6 0 0\n-1 1 0\n0 -1 1\n-1 0 1\n", "1e8\n1\n2\n3.1\n");
    EXPECT_TEXT(warning(solve(line)), "the rows differ in scale");
}
