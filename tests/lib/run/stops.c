/* Why runs stop, and why some never start. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>

/* Column by column. */
static const char *matrix(int rows, int columns, const char *values) {
    char *text = (char *)format("%%%%MatrixMarket matrix array real general\n%d %d\n%s\n", rows,
                                columns, values);
    for (char *c = text; *c; c++) {
        *c = *c == ',' ? '\n' : *c;
    }
    return format("matrix=%s", scratch_file("a.mtx", text));
}

Test(stops, every_solver_takes_one_agent_no_links_and_a_zero_column) {
    const char *zeros = scratch_file("b", "0\n0\n0\n");
    const char *name = NULL;
    for (int k = 0; (name = solver_for("graph=path:3", k)); k++) {
        cr_assert(field(solve(format("solver=%s graph=path:1", name)), "error") < 1e-8, "%s", name);
        const dcg_run *apart = solve(format("solver=%s %s", name, matrix(2, 2, "2,0,0,5")));
        cr_assert(stopped(apart, "converged") && field(apart, "messages") == 0, "%s", name);
        const dcg_run *idle = solve(format("solver=%s graph=path:3 rhs=%s", name, zeros));
        cr_assert(stopped(idle, "converged") &&
                      field(idle, "iterations") == !strcmp(name, "gather"),
                  "%s", name);
    }
}

Test(stops, a_column_gets_the_same_bits_alone_as_beside_others) {
    const char *one = scratch_file("one", "3\n-1\n4\n1\n-5\n");
    const char *three = scratch_file("three", "1 3 0\n1 -1 0\n1 4 0\n1 1 0\n1 -5 0\n");
    const char *name = NULL;
    for (int k = 0; (name = solver_for("graph=path:3", k)); k++) {
        const char *settings = format("solver=%s graph=path:5 shift=0.5", name);
        const dcg_run *alone = solve(format("%s rhs=%s", settings, one));
        const dcg_run *beside = solve(format("%s rhs=%s", settings, three));
        for (int i = 0; i < 5; i++) {
            EXPECT_SAME(dcg_run_value(beside, i, 1), dcg_run_value(alone, i, 0));
            EXPECT_NEAR(dcg_run_value(beside, i, 0), 2, 1e-7);
        }
    }
}

Test(stops, an_indefinite_matrix_breaks_the_cg_family_down) {
    static const char *const family[] = {"dcg", "dcg-tree", "dcg-poly"};
    for (int k = 0; k < 6; k++) {
        const char *rhs = scratch_file("b", k % 2 ? "1\n-1\n" : "1\n0\n");
        const dcg_run *run =
            solve(format("%s rhs=%s solver=%s", matrix(2, 2, "1,2,2,1"), rhs, family[k / 2]));
        cr_assert(stopped(run, "breakdown"), "%s: %s", family[k / 2], dcg_run_string(run, "stop"));
        EXPECT_TEXT(dcg_run_string(run, "advice"), "not positive definite");
    }
}

Test(stops, jacobi_diverges_when_its_radius_is_1_8) {
    const dcg_run *run =
        solve(format("%s rhs=ones solver=jacobi", matrix(3, 3, "1,.9,.9,.9,1,.9,.9,.9,1")));
    cr_assert(stopped(run, "diverged"));
    EXPECT_SAME(field(run, "iterations"), ceil(10 / log10(1.8)));
}

Test(stops, an_unreachable_tolerance_is_never_reported_as_met) {
    const char *name = NULL;
    for (int k = 0; (name = solver_for("graph=path:3", k)); k++) {
        const dcg_run *run = solve(format(
            "solver=%s graph=grid:5x5 shift=1 tol=1e-19 max-iterations=400 engine=pool", name));
        cr_assert(!stopped(run, "converged") || field(run, "residual") <= 1e-19, "%s", name);
    }
    EXPECT_TEXT(dcg_run_string(solve("solver=richardson graph=grid:5x5 shift=0.1 tol=1e-19 "
                                     "max-iterations=9000 engine=pool"),
                               "advice"),
                "stalled");
}

Test(stops, squares_that_underflow_do_not_pass_for_convergence) {
    const dcg_run *run =
        solve(format("graph=path:2 rhs=%s", scratch_file("b", "1e-200\n3e-200\n")));
    cr_assert(stopped(run, "breakdown"));
    EXPECT_TEXT(dcg_run_string(run, "advice"), "Rescale");
}

Test(stops, limits) {
    const double needed = field(solve("graph=ring:9"), "iterations");
    cr_assert(stopped(solve(format("graph=ring:9 max-iterations=%.0f", needed)), "converged"));
    cr_assert(
        stopped(solve(format("graph=ring:9 max-iterations=%.0f", needed - 1)), "iteration-limit"));
    EXPECT_SAME(field(solve("graph=ring:9 solver=jacobi abs-tol=1e9"), "iterations"), 0);
    cr_assert(stopped(
        solve("graph=ring:9 shift=1e-12 rhs=ones solver=sor max-iterations=1e14 time-limit=0.02"),
        "time-limit"));
}

Test(refusals, say_why_and_what_to_try) {
    EXPECT_TEXT(refusal(matrix(2, 2, "2,1,0,2"), DCG_NOT_APPLICABLE), "A(1,2) differs");
    EXPECT_TEXT(refusal(format("%s solver=sor", matrix(2, 2, "0,1,1,2")), DCG_NOT_APPLICABLE),
                "row 1 is 0");
    EXPECT_TEXT(refusal("graph=ring:5 shift=0 solver=richardson", DCG_NOT_APPLICABLE), "singular");
    EXPECT_TEXT(refusal(matrix(1, 2, "1,2"), DCG_BAD_INPUT), "wide");
    EXPECT_TEXT(refusal(matrix(3, 2, "1,2,3,0,0,0"), DCG_BAD_INPUT), "column 2 is empty");
    EXPECT_TEXT(refusal("graph=path:9 hops=7", DCG_BAD_INPUT), "diameter, which is 8");
    EXPECT_TEXT(refusal("graph=path:20000", DCG_NO_RESOURCES), "--engine pool");
    EXPECT_TEXT(refusal("graph=path:900000 engine=pool", DCG_NO_RESOURCES), "3.24e+04 GB");
    EXPECT_TEXT(refusal("graph=ring:5 tol=small", DCG_BAD_INPUT), "--tol");
    EXPECT_TEXT(refusal("solver=dcg", DCG_BAD_INPUT), "--graph");
}

Test(refusals, a_nonsymmetric_system_is_solved_as_least_squares_on_request) {
    cr_assert(field(solve(format("%s problem=least-squares", matrix(2, 2, "0,1,3,2"))), "error") <
              1e-12);
}

/* A beam's matrix, the square of a rod's, has a condition number of 3e7 here. */
Test(stops, dcg_poly_recovers_when_its_recurrences_drift) {
    const char *entries = "";
    for (int i = 1; i <= 120; i++) {
        entries =
            format("%s%d %d %d\n%d %d %d\n%d %d %d\n", entries, i, i, i == 1 || i == 120 ? 5 : 6, i,
                   i > 1 ? i - 1 : i, i > 1 ? -4 : 0, i, i > 2 ? i - 2 : i, i > 2);
    }
    const char *file = scratch_file(
        "beam",
        format("%%%%MatrixMarket matrix coordinate real symmetric\n120 120 360\n%s", entries));
    const dcg_run *run =
        solve(format("matrix=%s rhs=row-sums tol=1e-14 solver=dcg-poly engine=pool", file));
    cr_assert(stopped(run, "converged") && field(run, "error") < 1e-7);
    cr_assert(field(run, "rounds") > (field(run, "iterations") + 4) * 61, "it never primed again");
}

Test(stops, a_zero_tolerance_is_not_blamed_on_the_matrix) {
    for (int k = 0; k < 24; k++) {
        const dcg_run *run =
            solve(format("graph=ring:%d tol=0 max-iterations=400 engine=pool solver=%s", 3 + k / 2,
                         k % 2 ? "dcg-tree" : "dcg-poly"));
        cr_assert(!stopped(run, "breakdown"), "case %d", k);
    }
}

Test(stops, advice_fits_the_matrix) {
    EXPECT_TEXT(
        dcg_run_string(solve(format("%s solver=jacobi", matrix(2, 2, "1,3,2,1"))), "advice"),
        "--solver dcg-tree --problem least-squares");
    EXPECT_TEXT(dcg_run_string(solve(matrix(2, 2, "2e110,-1e110,-1e110,3e110")), "advice"),
                "Rescale");
}
