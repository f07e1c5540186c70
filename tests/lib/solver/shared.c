/* The solvers for shared unknowns. Expected values are from NumPy, in each paper's matrix form. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

#define REGRESSION "engine=pool matrix=regression:rows=10:unknowns=5"

static const char *network_with(const char *rest) {
    return format("engine=pool graph=%s %s", scratch_file("g", "0 1\n1 2\n2 3\n1 3\n"), rest);
}

static const char *small_fit(void) {
    return network_with(format("matrix=%s rhs=%s",
                               scratch_file("m", "2 1\n0 3\n1 -1\n4 1\n-2 2\n1 1\n3 0\n"),
                               scratch_file("b", "1\n2\n3\n4\n5\n6\n7\n")));
}

static const char *small_average(void) {
    return network_with(
        format("problem=average rhs=%s", scratch_file("u", "1 10\n2 0\n6 -4\n-1 2\n")));
}

static void expect_x(const dcg_run *run, int agent, double first, double second, double within) {
    EXPECT_NEAR(dcg_run_value(run, agent, 0), first, within);
    EXPECT_NEAR(dcg_run_value(run, agent, 1), second, within);
}

Test(shared_solvers, follow_their_equations_and_send_what_they_must) {
    static const struct {
        const char *solver;
        int numbers;
        double x[2], residual, disagreement;
    } cases[] = {
        {"dgd", 2, {0.331915826346405, 0.130504888257325}, 0.870116246357655, 0.058452215873835},
        {"extra", 2, {0.856694532131733, 0.763546577020733}, 0.56529269520133, 0.152404895490115},
        {"nids", 2, {1.10057138974647, 1.44874588666606}, 0.399219931855504, 0.315739648374031},
        {"gradient-tracking",
         4,
         {0.260759648071476, 0.168402539419997},
         0.852853752160705,
         0.0232838925906417},
        {"push-sum",
         5,
         {1.02854150968685, 1.36945096166762},
         0.0977854264602156,
         0.0938094775805666},
        {"admm", 2, {1.73039491334943, 2.53214682416612}, 0.872696586071851, 0.818515352688547}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const dcg_run *run =
            solve(format("%s max-iterations=5 solver=%s", small_fit(), cases[k].solver));
        expect_x(run, 3, cases[k].x[0], cases[k].x[1], 1e-13);
        EXPECT_NEAR(field(run, "residual"), cases[k].residual, 1e-13);
        EXPECT_NEAR(field(run, "disagreement"), cases[k].disagreement, 1e-13);
        EXPECT_SAME(field(run, "messages"), 5 * 8);
        EXPECT_SAME(field(run, "bytes"), 5 * 8 * 8 * cases[k].numbers);
    }
}

Test(shared_solvers, the_direct_ones_reach_the_answer_over_the_tree) {
    const dcg_run *cg = solve(format("%s solver=shared-cg", small_fit()));
    const dcg_run *aggregate = solve(format("%s solver=aggregate", small_fit()));
    for (int agent = 0; agent < 4; agent++) {
        expect_x(cg, agent, 1.0118443316412862, 1.292724196277496, 1e-14);
        expect_x(aggregate, agent, 1.0118443316412862, 1.292724196277496, 1e-14);
    }
    cr_expect(field(cg, "iterations") == 2 && field(cg, "rounds") == 3 * 2);
    EXPECT_SAME(field(cg, "bytes"), 3 * 6 * 2 * 8);
    cr_expect(field(aggregate, "iterations") == 1 && field(aggregate, "rounds") == 2);
    EXPECT_SAME(field(aggregate, "bytes"), 3 * (5 + 2) * 8);
}

Test(shared_solvers, projection_keeps_all_of_an_agents_equations) {
    const dcg_run *run =
        solve(format("graph=path:2 solver=projection max-iterations=2 matrix=%s rhs=%s",
                     scratch_file("m", "4 1 0 2\n1 3 -1 0\n2 0 5 1\n0 1 1 -3\n"),
                     scratch_file("b", "1\n2\n3\n4\n")));
    expect_x(run, 1, 0.3249398518226852, 0.6995300232155216, 1e-14);
    EXPECT_NEAR(dcg_run_value(run, 1, 3), -0.884514349222985, 1e-14);
    EXPECT_TEXT(refusal(format("%s solver=projection", small_fit()), DCG_NOT_APPLICABLE), "square");
}

Test(shared_solvers, all_find_an_average_of_several_columns) {
    static const char *const solvers[] = {"consensus", "gossip", "push-sum", "aggregate",
                                          "extra",     "admm",   "shared-cg"};
    for (int k = 0; k < COUNT_OF(solvers); k++) {
        const dcg_run *run = solve(format("%s solver=%s", small_average(), solvers[k]));
        cr_expect(stopped(run, "converged"), "%s", solvers[k]);
        expect_x(run, k % 4, 2, 2, 1e-7);
    }
}

Test(shared_solvers, mix_by_metropolis_lazy_or_given_weights) {
    const char *five = format("%s solver=consensus max-iterations=5", small_average());
    expect_x(solve(five), 3, 2.1186382780349797, 1.1298948688271604, 1e-14);
    expect_x(solve(format("%s mixing=lazy", five)), 3, 2.0932512950504765, 0.28005567009066346,
             1e-14);
    const char *given = format("%s weighted=yes max-iterations=1 graph=", five);
    expect_x(solve(format("%s%s", given, scratch_file("w", "0 1 .5\n1 2 .25\n2 3 .125\n"))), 1,
             2 - 0.5 + 1, 5 - 1, 0);
    EXPECT_TEXT(refusal(format("%s%s", given, scratch_file("w", "0 1 .5\n1 2 .75\n2 3 .1\n")),
                        DCG_BAD_INPUT),
                "agent 1 add up to 1.25");
}

Test(shared_solvers, the_lipschitz_constant_is_the_largest_of_any_agent) {
    const dcg_run *run = solve(format("%s solver=extra", small_fit()));
    EXPECT_NEAR(run->job.given[DCG_LIPSCHITZ], 17.57774721070176, 1e-13);
}

Test(shared_solvers, decline_another_layout_and_name_one_that_applies) {
    EXPECT_TEXT(refusal(REGRESSION " graph=ring:4 solver=jacobi", DCG_NOT_APPLICABLE), "Try extra");
    EXPECT_TEXT(refusal(REGRESSION " graph=ring:4 solver=gossip", DCG_NOT_APPLICABLE), "push-sum");
    EXPECT_TEXT(refusal("graph=ring:4 solver=extra", DCG_NOT_APPLICABLE), "try admm");
}

Test(shared_solvers, keep_their_bits_when_messages_are_resent) {
    static const char *const solvers[] = {"extra", "shared-cg", "aggregate", "push-sum", "admm"};
    for (int k = 0; k < COUNT_OF(solvers); k++) {
        const char *plain = format(REGRESSION " graph=tree:7 solver=%s", solvers[k]);
        const dcg_run *lossy = solve(format("%s loss=0.3 delay=1 frame=16", plain));
        cr_expect(lossy->check.digest == solve(plain)->check.digest && field(lossy, "lost") > 0);
    }
}

Test(shared_solvers, push_sum_and_admm_lose_nothing_to_stale_values) {
    const char *links = REGRESSION " graph=ring:6 loss=0.3 delay=2 sleep=0.2 on-loss=stale";
    cr_expect(stopped(solve(format("%s solver=push-sum", links)), "converged"));
    cr_expect(stopped(solve(format("%s solver=admm", links)), "converged"));
}

/* ---- Judging ---- */

static const char *advice_for(const char *settings, const char *stop) {
    const dcg_run *run = solve(settings);
    cr_expect(stopped(run, stop), "%s: %s", settings, dcg_run_string(run, "stop"));
    return dcg_run_string(run, "advice");
}

Test(shared_judging, a_run_stalls_unless_it_has_its_own_limit) {
    const char *dgd = REGRESSION " graph=ring:6 solver=dgd";
    EXPECT_TEXT(advice_for(dgd, "stalled"), "do not agree");
    EXPECT_SAME(field(solve(dgd), "iterations"), 1024);
    advice_for(format("%s max-iterations=1100", dgd), "iteration-limit");
}

/* The step from 0 to 1 in the middle of a path takes thousands of rounds to reach its ends. */
Test(shared_judging, a_long_network_is_slow_and_not_stalled) {
    const char *values = "";
    for (int i = 0; i < 400; i++) {
        values = format("%s%d\n", values, i < 200);
    }
    cr_expect(stopped(solve(format("engine=pool graph=path:400 problem=average solver=consensus "
                                   "tol=0.99 rhs=%s",
                                   scratch_file("u", values))),
                      "converged"));
}

Test(shared_judging, advice_names_the_cause_and_works_when_followed) {
    static const char *const cases[][4] = {
        {REGRESSION " graph=ring:6 solver=extra step=30", "diverged", "extra:step=0.5", "step=0.5"},
        {"engine=pool graph=hypercube:4 problem=average solver=gradient-tracking", "diverged",
         "--mixing lazy", "mixing=lazy"},
        {REGRESSION ":condition=1e8 graph=ring:6 solver=nids", "stalled", "--standardize",
         "standardize=yes"},
        {"engine=pool graph=ring:6 problem=average solver=consensus loss=0.2 on-loss=stale",
         "stalled", "on a wrong value", "solver=push-sum"},
        {"engine=pool graph=ring:6 problem=average solver=consensus loss=0.2 on-loss=stale "
         "max-iterations=1100",
         "iteration-limit", "Use --solver push-sum", "solver=push-sum"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(advice_for(cases[k][0], cases[k][1]), cases[k][2]);
        cr_expect(stopped(solve(format("%s %s", cases[k][0], cases[k][3])), "converged"), "%d", k);
    }
}

static const char *average_of(const char *values) {
    return format("engine=pool graph=path:3 problem=average solver=consensus rhs=%s",
                  scratch_file("u", values));
}

Test(shared_judging, an_average_is_judged_against_the_spread_of_its_values) {
    const dcg_run *equal = solve(average_of("0.1\n0.1\n0.1\n"));
    cr_expect(stopped(equal, "converged") && field(equal, "iterations") == 0);
    cr_expect(
        stopped(solve(format("%s solver=extra", average_of("0.1\n0.1\n0.1\n"))), "converged"));
    EXPECT_TEXT(advice_for(average_of("1700000000.1\n1700000000.3\n1700000001.2\n"), "stalled"),
                "Subtract an offset");
    const double iterations = field(solve(average_of("1\n2\n6\n")), "iterations");
    EXPECT_SAME(field(solve(average_of("1e-200\n2e-200\n6e-200\n")), "iterations"), iterations);
    EXPECT_SAME(field(solve(average_of("1e200\n2e200\n6e200\n")), "iterations"), iterations);
}
