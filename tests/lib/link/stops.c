/* How runs on imperfect links end, and what they then advise. */
#include "solve/memory.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <string.h>

static const dcg_run *solve_on_pool(const char *settings) {
    return solve(format("engine=pool workers=1 %s", settings));
}

static const char *advice_for(const char *settings) {
    const dcg_run *run = solve_on_pool(settings);
    cr_assert(!stopped(run, "converged"), "%s", settings);
    return dcg_run_string(run, "advice");
}

static void expect_converged(const char *settings) {
    cr_assert(stopped(solve_on_pool(settings), "converged"), "%s", settings);
}

Test(link_advice, names_bits_where_they_stall_a_run_and_works_when_followed) {
    static const char *const solvers[] = {"dcg", "dcg-tree",  "dcg-poly", "jacobi",
                                          "sor", "chebyshev", "gabp",     "gather"};
    for (int k = 0; k < COUNT_OF(solvers); k++) {
        const char *settings =
            format("graph=grid:4x4 shift=0.3 max-iterations=250 solver=%s", solvers[k]);
        const dcg_run *run = solve_on_pool(format("%s bits=24", settings));
        EXPECT_TEXT(dcg_run_string(run, "advice"), "Raise --bits to 64");
        expect_converged(format("%s bits=56", settings));
        expect_converged(format("%s bits=24 tol=%g", settings, 10 * field(run, "residual")));
    }
}

Test(link_advice, spares_links_that_change_no_value) {
    const char *advice = advice_for("graph=ring:8 solver=jacobi omega=3 loss=0.05 on-loss=resend");
    cr_assert(!strstr(advice, "may be the cause"), "%s", advice);
}

Test(link_advice, still_names_the_method_where_it_may_be_the_cause) {
    const char *settings = "graph=ring:8 solver=jacobi loss=0.05 on-loss=stale";
    EXPECT_TEXT(advice_for(format("%s omega=3", settings)),
                "The step is too long. Use --solver jacobi:omega=0.6");
    expect_converged(format("%s omega=0.9", settings));
}

Test(link_advice, does_not_blame_a_sound_matrix_for_rounding) {
    const dcg_run *run = solve_on_pool("graph=grid:4x4 shift=0.0001 solver=dcg-tree bits=16");
    cr_assert(!stopped(run, "converged") && !stopped(run, "iteration-limit"));
    EXPECT_TEXT(dcg_run_string(run, "advice"), "Raise --bits to 64");
    cr_assert(!strstr(dcg_run_string(run, "advice"), "matrix"));
}

/* With omega below 0.2 Jacobi spirals in on this system, and out again if it acts on old values. */
static const char *spiral(double omega) {
    return format("matrix=%s solver=jacobi omega=%g delay=8",
                  scratch_file("a.mtx", "%%MatrixMarket matrix array real general\n"
                                        "2 2\n1\n-3\n3\n1\n"),
                  omega);
}

Test(link_advice, names_stale_values_where_they_are_the_cause) {
    const char *settings = spiral(0.1);
    for (int bits = 56; bits <= 64; bits += 8) {
        const char *advice = advice_for(format("%s on-loss=stale bits=%d", settings, bits));
        EXPECT_TEXT(advice, "Stale values may be the cause");
        expect_converged(format("%s on-loss=resend bits=%d", settings, bits));
    }
}

Test(link_advice, offers_more_iterations_where_stale_values_only_slow_a_run) {
    const char *settings = "graph=grid:4x4 shift=0.3 solver=jacobi loss=0.8 on-loss=stale";
    const char *advice = advice_for(format("%s max-iterations=200", settings));
    EXPECT_TEXT(advice, "Raise --max-iterations");
    expect_converged(settings);
}

/* One round solves this system, and its messages would take 6e8 draws. */
Test(link_limits, a_round_that_was_given_up_cannot_end_a_run_as_converged) {
    static const char *const causes[] = {"loss", "sleep"};
    const char *pairs = "";
    for (int i = 0; i < 600; i += 2) {
        pairs = format("%s%d %d\n", pairs, i, i + 1);
    }
    for (int k = 0; k < COUNT_OF(causes); k++) {
        const dcg_run *run =
            solve_on_pool(format("graph=%s solver=gabp time-limit=0.01 %s=0.999999",
                                 scratch_file("pairs", pairs), causes[k]));
        cr_assert(stopped(run, "time-limit"), "%s", dcg_run_string(run, "stop"));
        EXPECT_TEXT(dcg_run_string(run, "advice"), format("Lower --%s", causes[k]));
    }
}

Test(link_limits, a_time_limit_stops_a_long_message_between_frames) {
    const dcg_run *run = solve_on_pool("graph=hypercube:10 frame=1 time-limit=0.001");
    cr_assert(stopped(run, "time-limit"));
    const double frames_in_a_round = 1024 * 8 * 2 * field(run, "links");
    cr_assert(field(run, "messages") < 9 * frames_in_a_round); /* a flood has ten rounds */
}

Test(link_limits, delay_has_a_limit_and_its_buffers_are_counted) {
    EXPECT_TEXT(refusal("graph=ring:8 delay=1001", DCG_BAD_INPUT), "1000");
    const char *settings = "graph=ring:8 solver=jacobi max-iterations=1 delay=1000";
    memory_estimate stale;
    memory_estimate resent;
    cr_assert(
        job_estimate_memory(&solve_on_pool(format("%s on-loss=stale", settings))->job, &stale));
    cr_assert(job_estimate_memory(&solve_on_pool(settings)->job, &resent));
    /* For each round, every agent keeps a number, and every arc two bytes. Arcs have three more. */
    EXPECT_SAME(stale.delayed, 1000 * 8 * 8 + 1003 * 16 * 2);
    EXPECT_SAME(resent.delayed, 0);
    EXPECT_TEXT(refusal("graph=grid:200x200 solver=projection engine=pool workers=1 delay=1000 "
                        "on-loss=stale",
                        DCG_NO_RESOURCES),
                "lower --delay");
}
