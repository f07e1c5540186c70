/* echo, as a protocol. The observer's x* comes from the survivors' rows, by another method. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

static int pick(int seed, int what, int count) {
    return (int)(((uint64_t)(seed * 16 + what + 1) * 0x9e3779b97f4a7c15U >> 29) *
                     0xbf58476d1ce4e5b9U >>
                 40) %
           count;
}

/* Agent 0 is the first root. The later changes often fall within a repair. Each network is still
 * connected without any three agents or links. */
static const char *mix(int seed) {
    static const char *const graphs[] = {"torus:4x4", "hypercube:4", "complete:7", "torus:7x3"};
    static const char *const data[] = {"problem=average", "matrix=regression:rows=2:unknowns=5"};
    const int round = pick(seed, 0, 30);
    const char *changes =
        format("round,source,target,state\n%d,%d,,down\n%d,%d,,down\n%d,4,5,down\n", round,
               pick(seed, 1, 2) * 3, round + pick(seed, 2, 12), 1 + pick(seed, 3, 2),
               round + pick(seed, 4, 25));
    return format("solver=echo engine=pool workers=1 seed=%d graph=%s %s loss=0.%d delay=%d "
                  "sleep=0.%d outage=0.%d outage-rounds=%d %s",
                  seed, graphs[pick(seed, 5, 4)], data[pick(seed, 6, 2)], pick(seed, 7, 5),
                  pick(seed, 8, 4), pick(seed, 9, 4), pick(seed, 10, 6), 1 + pick(seed, 11, 4),
                  seed % 4 ? format("changes=%s", scratch_file("c.csv", changes))
                           : format("crash=0.3 crash-round=%d", round));
}

Test(echo, ends_with_the_survivors_answer_and_falls_silent) {
    int repairs = 0;
    for (int seed = 0; seed < 1000; seed++) {
        const char *options = mix(seed);
        const dcg_run *run = solve(options);
        cr_assert(stopped(run, "converged"), "%s", options);
        repairs += field(run, "crashed") > 0;

        /* No tolerance stops these, so they meet every change. */
        const dcg_run *early = solve(format("%s tol=1e-300 max-iterations=900", options));
        const dcg_run *late = solve(format("%s tol=1e-300 max-iterations=1000", options));
        cr_assert(field(early, "residual") < 1e-10, "%s", options);
        cr_assert(field(early, "messages") == field(late, "messages"), "%s", options);
    }
    cr_expect(repairs > 800, "%d", repairs);
}

/* Round 0: each tells the other of its wave. 1: agent 1 sends its sums. 2: x goes down. A header
 * has 4 + 6 + 6 bits. */
Test(echo, pays_for_headers_sums_and_the_answer) {
    const dcg_run *run = solve(
        format("solver=echo graph=path:2 problem=average rhs=%s", scratch_file("u", "1\n4\n")));
    EXPECT_SAME(field(run, "rounds"), 3);
    EXPECT_SAME(field(run, "messages"), 4);
    EXPECT_SAME(field(run, "bytes"), 4 * 2 + 2 * 8 + 8);
    EXPECT_SAME(dcg_run_value(run, 1, 0), 2.5);
}

Test(echo, is_not_called_stalled_while_a_wave_crosses_a_long_ring) {
    const dcg_run *run = solve("solver=echo engine=pool graph=ring:1500 problem=average");
    cr_expect(stopped(run, "converged"));
    cr_expect(field(run, "messages") < 40 * 1500, "%g", field(run, "messages"));
}
