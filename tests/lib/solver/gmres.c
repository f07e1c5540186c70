/* gmres. Expected values are from NumPy's least-squares fit over the Krylov space. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

static const char *system_of(const char *matrix, const char *rhs) {
    return format("solver=gmres matrix=%s rhs=%s", scratch_file("a", matrix),
                  scratch_file("b", rhs));
}

static const char *lopsided(const char *rhs) {
    return system_of("4 1 0 2\n-1 -3 1 0\n2 0 5 1\n0 1 -2 -6\n", rhs);
}

static const char *cyclic_shift(void) {
    return system_of("0 0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n", "1\n0\n0\n0\n");
}

Test(gmres, minimizes_the_true_residual_with_each_preconditioner) {
    static const struct {
        const char *options;
        double x0, x3, residual;
    } cases[] = {
        {"", 0.430587864283069, -0.892979915351168, 0.333281284636169},
        {"restart=2", 0.429466202727998, -0.893602579723765, 0.333350289003365},
        {"precondition=diagonal", 0.922044102809243, -0.950660543200357, 0.0136959219222068},
        {"blocks=2", 0.949345590243811, -0.935746701693432, 0.0221486599180668}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const dcg_run *run =
            solve(format("%s max-iterations=3 %s", lopsided("1\n2\n3\n4\n"), cases[k].options));
        EXPECT_SAME(field(run, "iterations"), 3);
        EXPECT_NEAR(dcg_run_value(run, 0, 0), cases[k].x0, 1e-12);
        EXPECT_NEAR(dcg_run_value(run, 3, 0), cases[k].x3, 1e-12);
        EXPECT_NEAR(field(run, "residual"), cases[k].residual, 1e-12);
    }
}

Test(gmres, a_step_is_one_exchange_and_two_sums) {
    const dcg_run *run = solve(cyclic_shift());
    const int sum = 2 * 2; /* up and down a ring of four */
    cr_expect(stopped(run, "converged"));
    EXPECT_SAME(field(run, "iterations"), 4);
    EXPECT_SAME(field(run, "rounds"), sum + 4 * (1 + 2 * sum) + 1 + sum);
    EXPECT_SAME(dcg_run_value(run, 3, 0), 1);
}

Test(gmres, a_cycle_that_gains_nothing_breaks_down_with_advice_that_works) {
    const dcg_run *run = solve(format("%s restart=3", cyclic_shift()));
    cr_expect(stopped(run, "breakdown"));
    EXPECT_SAME(field(run, "iterations"), 3);
    EXPECT_TEXT(run->advice, "--solver gmres:restart=4");
    EXPECT_TEXT(refusal(format("%s restart=2.5", cyclic_shift()), DCG_NOT_APPLICABLE), "whole");
}

Test(gmres, a_singular_block_is_left_without_a_preconditioner) {
    const dcg_run *run = solve(format("%s blocks=2", cyclic_shift()));
    cr_expect(stopped(run, "converged"));
    EXPECT_SAME(dcg_run_value(run, 3, 0), 1);
}

Test(gmres, other_reasons_to_gain_nothing_get_their_own_advice) {
    EXPECT_TEXT(solve(system_of("1 2\n3 6\n", "1\n0\n"))->advice, "there is no solution");
    EXPECT_TEXT(solve("solver=gmres graph=grid:5x5 tol=1e-30")->advice, "Loosen --tol");
    EXPECT_TEXT(solve("solver=gmres graph=grid:5x5 bits=16")->advice, "--bits to 64");
}

/* The second column is an eigenvector's, and confirms while the first goes on. */
Test(gmres, a_column_is_solved_as_if_it_were_alone) {
    const char *matrix = "2 1 0 0\n0 2 1 0\n0 0 2 1\n1 0 0 2\n";
    const dcg_run *alone = solve(format("%s restart=2", system_of(matrix, "1\n2\n3\n5\n")));
    const dcg_run *both = solve(format("%s restart=2", system_of(matrix, "1 3\n2 3\n3 3\n5 3\n")));
    cr_expect(stopped(both, "converged"));
    EXPECT_SAME(field(both, "rounds"), field(alone, "rounds"));
    for (int agent = 0; agent < 4; agent++) {
        EXPECT_SAME(dcg_run_value(both, agent, 0), dcg_run_value(alone, agent, 0));
        EXPECT_NEAR(dcg_run_value(both, agent, 1), 1, 1e-14);
    }
}

static const char *default_solvers(const char *matrix, const char *blocks) {
    dcg_options *options = dcg_options_new(NULL);
    cr_assert(dcg_options_set(options, "matrix", scratch_file("a", matrix), &(dcg_error){0}));
    cr_assert(!blocks || dcg_options_set(options, "blocks", blocks, &(dcg_error){0}));
    const char *solvers = dcg_options_default_solvers(options);
    dcg_options_free(options);
    return solvers;
}

Test(gmres, is_a_default_only_without_symmetry) {
    EXPECT_TEXT(default_solvers("4 1\n2 5\n", NULL), "gmres");
    EXPECT_TEXT(default_solvers("4 1\n2 5\n", "2"), "gmres");
    cr_expect(!strstr(default_solvers("4 1\n1 5\n", NULL), "gmres"));
    cr_expect(!strstr(default_solvers("4 1\n2 5\n3 3\n", NULL), "gmres"));
}

/* With one block the preconditioner is the inverse, so one step must do. The second matrix needs a
 * pivot from off the diagonal. */
Test(gmres, factors_without_pivoting_are_exact_or_given_up) {
    enum { SIDE = 12, N = SIDE * SIDE };
    static char wind[N * 100];
    int used =
        sprintf(wind, "%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n", N, N, 5 * N);
    for (int i = 0; i < N; i++) {
        const int columns[] = {i, i + 1, i + N - 1, i + SIDE, i + N - SIDE};
        const double values[] = {5 + i % 3, -0.2, -1.7 + 0.1 * (i % 5), -0.6, -1.4};
        for (int k = 0; k < 5; k++) {
            used += sprintf(wind + used, "%d %d %g\n", i + 1, columns[k] % N + 1, values[k]);
        }
    }
    const char *matrices[] = {wind, "1e-13 1 2\n3 1e-13 1\n1 5 1e-13\n"};
    for (int k = 0; k < COUNT_OF(matrices); k++) {
        const dcg_run *run = solve(format("solver=gmres blocks=1 tol=1e-13 rhs=row-sums matrix=%s",
                                          scratch_file("a", matrices[k])));
        EXPECT_SAME(field(run, "iterations"), 1);
        EXPECT_NEAR(field(run, "error"), 0, 1e-13);
    }
}
