/* A run that is only waiting has not stalled, and advice says what is true of a run. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

#include <string.h>

#define AVERAGE "engine=pool workers=1 problem=average "

/* A path of 20 whose halves have the values 0 and 1, and whose links all have that weight. */
static const char *weighted_path(double weight) {
    const char *links = "";
    const char *values = "0\n";
    for (int i = 1; i < 20; i++) {
        links = format("%s%d %d %g\n", links, i - 1, i, weight);
        values = format("%s%d\n", values, i >= 10);
    }
    return format(AVERAGE "solver=consensus weighted=yes graph=%s rhs=%s", scratch_file("g", links),
                  scratch_file("u", values));
}

Test(stalls, a_run_that_waits_goes_on) {
    const char *const waiting[] = {
        AVERAGE "graph=star:300 solver=gossip tol=0.01",
        AVERAGE "graph=ring:8 solver=admm outage=0.999 tol=1e-3",
        AVERAGE "graph=path:4 solver=admm sleep=0.999 on-loss=stale tol=1e-3",
        AVERAGE "graph=path:4 solver=admm loss=0.999 on-loss=stale broadcast=yes tol=1e-3",
        format("%s tol=0.5", weighted_path(0.001))};
    for (int k = 0; k < COUNT_OF(waiting); k++) {
        cr_expect(stopped(solve(waiting[k]), "converged"), "%s", waiting[k]);
    }
    for (int seed = 1; seed <= 10; seed++) {
        cr_expect(stopped(
            solve(format(AVERAGE
                         "graph=path:6 solver=push-sum on-loss=stale loss=0.2 burst=1000 seed=%d",
                         seed)),
            "converged"));
    }
}

/* A link delivers hundreds of messages between two bursts, and then none for thousands of rounds.
 */
Test(stalls, one_good_spell_is_only_one_chance) {
    cr_expect(stopped(
        solve(AVERAGE "graph=path:3 solver=push-sum on-loss=stale loss=0.5 burst=1000 seed=149"),
        "converged"));
    cr_expect(stopped(
        solve(AVERAGE "graph=path:6 solver=push-sum on-loss=stale loss=0.2 burst=300000 seed=5"),
        "converged"));
}

Test(stalls, offers_a_shorter_step_only_to_a_run_that_has_settled) {
    const dcg_run *run =
        solve("graph=ring:8 matrix=regression:rows=3:unknowns=3 solver=dgd max-iterations=50");
    cr_expect(strstr(run->advice, "settles near") && !strstr(run->advice, "shorter"), "%s",
              run->advice);
}

/* Each link delivers about 25 messages in the first window, so a later one must confirm it. */
Test(stalls, a_true_stall_is_reported_from_where_it_began) {
    const char *settings = AVERAGE "graph=complete:4 solver=consensus loss=0.95 on-loss=stale";
    const dcg_run *cut = solve(format("%s max-iterations=1024", settings));
    static const char *const ways[] = {"", "repeat=2", "engine=threads workers=2"};
    for (int k = 0; k < COUNT_OF(ways); k++) {
        const dcg_run *run = solve(format("%s %s", settings, ways[k]));
        cr_expect(stopped(run, "stalled") && run->check.digest == cut->check.digest);
        EXPECT_SAME(field(run, "messages"), 1024 * 12);
        EXPECT_SAME(field(run, "lost"), field(cut, "lost"));
    }
}

/* One link of weight w between two agents shrinks their gap by 1 - 2w, so 0.1 takes 2.3 million. */
Test(slow_runs, are_told_how_many_iterations_they_need) {
    const dcg_run *run = solve(format(AVERAGE "solver=consensus weighted=yes tol=0.1 graph=%s",
                                      scratch_file("g", "a b 5e-7\n")));
    EXPECT_TEXT(run->advice, "slow here, and would need about 3e+06 iterations");
    run = solve(
        "graph=ring:4 shift=1 rhs=ones solver=jacobi max-iterations=20"); /* (2/3)^46 < 1e-8 */
    EXPECT_TEXT(run->advice, "about 50 iterations");
}

Test(slow_runs, are_not_confused_with_other_failures) {
    const char *heavy = scratch_file("m", "1e6 2e6\n1 0.5\n-1 2\n0.3 1\n2 -1\n0.5 0.5\n");
    const char *const cases[][3] = {
        {"graph=grid:6x6 solver=jacobi omega=1.05 max-iterations=150", "growing",
         "--max-iterations"},
        {"graph=ring:10 shift=0 solver=jacobi max-iterations=3000", "dcg-tree", "no solution"},
        {format("matrix=%s rhs=ones solver=gauss-seidel max-iterations=99",
                scratch_file("a", "1 -1\n-3 3\n")),
         "singular", "--max-iterations"},
        {format("graph=ring:3 matrix=%s rhs=ones solver=nids", heavy), "Some rows are", "column"},
        {AVERAGE "graph=ring:4 bits=32 solver=extra", "--bits", "--solver extra"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const dcg_run *run = solve(format("engine=pool %s", cases[k][0]));
        EXPECT_TEXT(run->advice, cases[k][1]);
        cr_expect(!strstr(run->advice, cases[k][2]), "%s", run->advice);
    }
}

Test(defaults, a_switch_that_is_off_changes_nothing) {
    const char *settings = AVERAGE "graph=ring:12 solver=consensus loss=0.2";
    const dcg_run *run = solve(format("%s directed=no", settings));
    cr_assert(stopped(run, "converged") && run->check.digest == solve(settings)->check.digest);
    cr_assert_str_eq(dcg_options_default_solvers(
                         solve("graph=geometric:30 problem=localization engine=pool")->options),
                     "range-fit,dcg,dcg-poly");
}

/* With pivots from the diagonal, the last column grows by 1 / diagonal in every row. */
Test(defaults, a_block_is_factored_with_pivoting_if_it_needs_that) {
    static const double diagonals[] = {0.002, 0.05, 0.3};
    for (int k = 0; k < COUNT_OF(diagonals); k++) {
        const char *entries = format("1 1 %g\n", diagonals[k]);
        for (int i = 2; i <= 20; i++) {
            entries = format("%s%d %d 1\n%d %d %g\n%d 20 1\n", entries, i, i - 1, i, i,
                             diagonals[k], i - 1);
        }
        const dcg_run *run = solve(
            format("blocks=1 solver=block-jacobi rhs=row-sums matrix=%s",
                   scratch_file(
                       "a", format("%%%%MatrixMarket matrix coordinate real general\n20 20 58\n%s",
                                   entries))));
        cr_expect(field(run, "iterations") == 1 && field(run, "error") < 1e-10, "%g", diagonals[k]);
    }
}
