/* Networks that change, against arithmetic and against a plain loop. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <string.h>

#define POOL " engine=pool workers=1"

static const char *changes(const char *rows) {
    static int files;
    return format("changes=%s", scratch_file(format("changes%d", files++),
                                             format("round,source,target,state\n%s", rows)));
}

static const char *ring_of_six(void) {
    return format("graph=ring:6 problem=average rhs=%s", scratch_file("u", "1\n2\n4\n8\n16\n32\n"));
}

/* Link k joins agents k and k + 1. */
static bool is_up(int link, int round) {
    const bool agent_away = (link == 2 || link == 3) && round >= 3 && round < 7;
    return !agent_away && !(link == 0 && round >= 1 && round < 5) && !(link == 4 && round >= 6) &&
           !(link == 5 && round == 4);
}

Test(changes, consensus_mixes_over_the_links_that_are_up_by_their_degrees) {
    double x[6] = {1, 2, 4, 8, 16, 32};
    int messages = 0;
    for (int round = 0; round < 12; round++) {
        double moved[6] = {0};
        for (int link = 0; link < 6; link++) {
            const bool crowded = is_up((link + 5) % 6, round) || is_up((link + 1) % 6, round);
            const double flow = is_up(link, round) * (x[(link + 1) % 6] - x[link]) / (2 + crowded);
            moved[link] += flow;
            moved[(link + 1) % 6] -= flow;
            messages += 2 * is_up(link, round);
        }
        for (int i = 0; i < 6; i++) {
            x[i] += moved[i];
        }
    }
    const dcg_run *run = solve(format(
        "%s solver=consensus max-iterations=12 %s", ring_of_six(),
        changes("7,3,,up\n1,0,1,down\n5,1,0,up\n3,3,,down\n6,4,5,down\n4,0,5,down\n5,5,0,up\n")));
    for (int i = 0; i < 6; i++) {
        EXPECT_NEAR(dcg_run_value(run, i, 0), x[i], 1e-13);
    }
    EXPECT_SAME(field(run, "messages"), messages);
    EXPECT_SAME(field(run, "lost") + field(run, "crashed"), 0);
}

Test(changes, the_survivors_reach_their_own_mean_whatever_else_goes_wrong) {
    static const char *const faults[] = {"", "loss=0.3", "outage=0.4 outage-rounds=3",
                                         "delay=3 sleep=0.2", "broadcast=yes loss=0.2 frame=8"};
    const char *table = changes("2,0,,down\n3,3,,down\n30,3,,up\n9,1,,down\n");
    for (int k = 0; k < 2 * COUNT_OF(faults); k++) {
        const dcg_run *run = solve(format("%s %s %s solver=%s" POOL, ring_of_six(), table,
                                          faults[k / 2], k % 2 ? "admm" : "push-sum"));
        cr_expect(stopped(run, "converged"), "%s", faults[k / 2]);
        EXPECT_SAME(field(run, "crashed"), 2);
        EXPECT_NEAR(dcg_run_value(run, 3, 0), (4 + 8 + 16 + 32) / 4.0, 1e-6);
        cr_expect(isnan(dcg_run_value(run, 1, 0)));
    }
}

Test(changes, each_crash_moves_the_answer_and_a_quick_run_never_meets_the_next) {
    const char *problem =
        format("graph=complete:4 matrix=%s rhs=%s" POOL, scratch_file("m", "1 0\n0 1\n1 1\n1 -1\n"),
               scratch_file("b", "1\n2\n6\n5\n"));
    const dcg_run *one =
        solve(format("%s solver=push-sum %s", problem, changes("0,3,,down\n900,2,,down\n")));
    cr_expect(stopped(one, "converged"));
    EXPECT_SAME(field(one, "crashed"), 1);
    EXPECT_NEAR(dcg_run_value(one, 2, 0), 2, 1e-7);
    EXPECT_NEAR(dcg_run_value(one, 2, 1), 3, 1e-7);
    const dcg_run *two =
        solve(format("%s solver=admm %s", problem, changes("0,3,,down\n2,2,,down\n")));
    cr_expect(stopped(two, "converged"));
    EXPECT_NEAR(dcg_run_value(two, 0, 1), 2, 1e-7);
    EXPECT_TEXT(refusal(format("%s %s", problem, changes("1,1,,down\n1,2,,down\n5,3,,down\n")),
                        DCG_BAD_INPUT),
                "agents that survive, column 2");
}

Test(changes, consensus_keeps_the_wrong_sum_after_a_crash_and_is_told_why) {
    const dcg_run *run =
        solve(format("%s solver=consensus %s" POOL, ring_of_six(), changes("4,5,,down\n")));
    cr_expect(stopped(run, "stalled"));
    cr_expect(field(run, "disagreement") < 1e-12);
    EXPECT_TEXT(run->advice, "Agent 5 crashed in round 4");
    cr_expect(!strstr(run->advice, "resend"), "which would stall too");
}

Test(changes, a_stall_is_judged_only_after_the_last_change) {
    const dcg_run *run = solve(
        format("%s solver=consensus %s" POOL, ring_of_six(), changes("0,5,,down\n3000,5,,up\n")));
    cr_expect(stopped(run, "converged") && field(run, "rounds") > 3000);
}

Test(changes, a_solver_that_resends_stalls_before_it_uses_what_cannot_arrive) {
    static const char *const solvers[] = {"aggregate", "shared-cg", "extra", "gossip"};
    const char *table = changes("0,2,,down\n");
    for (int k = 0; k < 2 * COUNT_OF(solvers); k++) {
        const dcg_run *run = solve(format("%s solver=%s %s engine=%s", ring_of_six(),
                                          solvers[k / 2], table, k % 2 ? "pool" : "threads"));
        cr_expect(stopped(run, "stalled") && field(run, "rounds") < 20, "%s", solvers[k / 2]);
        cr_expect(field(run, "residual") > 0.1, "%s", solvers[k / 2]);
        EXPECT_TEXT(run->advice, "agent 2 crashed in round 0");
    }
    const dcg_run *run = solve(format("%s solver=admm on-loss=resend broadcast=yes %s",
                                      ring_of_six(), changes("6,4,3,down\n")));
    EXPECT_SAME(field(run, "rounds"), 7);
    EXPECT_TEXT(run->advice, "link between agents 3 and 4 failed permanently in round 6");
    EXPECT_TEXT(run->advice, "Use --on-loss stale");
}

Test(changes, a_message_that_is_resent_waits_for_its_link_however_long) {
    const char *problem = "graph=grid:3x3 shift=1 solver=jacobi on-loss=resend" POOL;
    const dcg_run *plain = solve(problem);
    const dcg_run *run =
        solve(format("%s %s", problem, changes("5,4,,down\n1000000000005,4,,up\n")));
    EXPECT_SAME(field(run, "rounds"), field(plain, "rounds") + 1e12);
    EXPECT_SAME(field(run, "messages"), field(plain, "messages"));
    cr_expect(run->check.digest == plain->check.digest);
}

/* Tolerances are about four standard deviations. */
Test(changes, outages_take_their_share_of_rounds_for_whole_periods) {
    const char *pair = "graph=path:2 shift=1e-9 solver=jacobi max-iterations=40000" POOL;
    for (int tenths = 1; tenths < 10; tenths += 4) {
        const double p = tenths / 10.0;
        const dcg_run *stale = solve(format("%s outage=%g", pair, p));
        EXPECT_NEAR(field(stale, "messages") / 80000, 1 - p, 4 * sqrt(p * (1 - p) / 40000));
        const dcg_run *resent = solve(format("%s outage=%g on-loss=resend", pair, p));
        EXPECT_NEAR(field(resent, "rounds") / 40000, 1 / (1 - p), 4 * sqrt(p / 40000) / (1 - p));
    }
    const double sent = field(solve(format("%s outage=0.5 outage-rounds=100", pair)), "messages");
    EXPECT_SAME(fmod(sent, 2 * 100), 0);
    EXPECT_NEAR(sent / 80000, 0.5, 0.1);
}

Test(changes, crashes_are_rounded_half_up_and_never_cut_the_network) {
    int first_gone = 0;
    for (int seed = 0; seed < 20; seed++) {
        const dcg_run *run = solve(
            format("graph=path:10 problem=average solver=push-sum crash=0.25 seed=%d" POOL, seed));
        cr_expect(stopped(run, "converged"));
        EXPECT_SAME(field(run, "crashed"), 3);
        first_gone += isnan(dcg_run_value(run, 0, 0)) && isnan(dcg_run_value(run, 9, 0));
    }
    cr_expect(first_gone > 8 && first_gone < 20, "both ends lose agents three times in four");
}

Test(changes, what_can_have_no_answer_is_refused) {
    const char *const cases[][2] = {
        {"graph=ring:6 crash=0.2", "no other agent has its rows"},
        {format("graph=ring:6 %s", changes("3,1,2,down\n")), "between \"1\" and \"2\" is down"},
        {"graph=ring:6 directed=yes", "shared unknowns"},
        {"graph=grid:3x3 problem=average directed=yes", "ring or erdos-renyi"},
        {"graph=ring:6 problem=average directed=yes crash=0.2", "cannot reach each other"},
        {"graph=ring:6 problem=average crash=0.95", "every agent would crash"},
        {format("graph=path:3 problem=average %s", changes("9,1,,down\n")),
         "\"0\" cannot reach agent \"2\""},
        {format("graph=ring:4 problem=average directed=yes %s", changes("1,1,0,down\n")),
         ":2: the network has no link from \"1\" to \"0\"; it goes the other way"},
        {format("graph=ring:4 %s", changes("1,0,1,down\n4,2,,up\n1,1,0,up\n")),
         ":4: line 2 gives the opposite state"},
    };
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(refusal(cases[k][0], DCG_BAD_INPUT), cases[k][1]);
    }
    EXPECT_TEXT(
        refusal("graph=ring:4 problem=average directed=yes solver=admm", DCG_NOT_APPLICABLE),
        "Try push-sum");
}

Test(changes, one_way_links_follow_the_file_and_its_arrows) {
    const char *file = scratch_file("g", "a -> b\nc <- b\nc -> d\nd <-> a\n");
    for (int k = 0; k < 4; k++) {
        const dcg_run *run = solve(
            format("graph=%s directed=yes problem=average solver=push-sum on-loss=%s broadcast=%s",
                   file, k % 2 ? "resend" : "stale", k / 2 ? "yes" : "no"));
        cr_expect(stopped(run, "converged"));
        EXPECT_SAME(field(run, k / 2 ? "receptions" : "messages"), 5 * field(run, "rounds"));
    }
}

Test(changes, the_new_options_bear_only_on_runs_that_give_them) {
    dcg_options *options = dcg_options_new(NULL);
    dcg_options_set(options, "loss", "0.1", &(dcg_error){0});
    cr_expect(!dcg_options_in_effect(options, "outage") &&
              !dcg_options_in_effect(options, "broadcast") &&
              !dcg_options_in_effect(options, "crash-round"));
    cr_expect_str_eq(dcg_options_in_effect(options, "on-loss"), "resend");
    dcg_options_set(options, "crash", "0", &(dcg_error){0});
    cr_expect_str_eq(dcg_options_in_effect(options, "on-loss"), "stale");
    cr_expect_str_eq(dcg_options_in_effect(options, "crash-round"), "10");
    dcg_options_free(options);
}
