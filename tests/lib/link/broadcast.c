/* Broadcasts' counts against what probability and arithmetic say that they must be. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

enum { ITERATIONS = 2000, AGENTS = 5, DEGREE = 4, SENT = ITERATIONS * AGENTS };

/* It cannot converge, so it sends SENT messages of 8 bytes. */
static const dcg_run *jacobi(const char *links) {
    return solve(format("graph=complete:5 shift=1e-9 solver=jacobi engine=pool workers=1 "
                        "tol=0 broadcast=yes max-iterations=%d %s",
                        ITERATIONS, links));
}

/* The mean of the largest of DEGREE geometric counts. */
static double transmissions(double loss) {
    double mean = 0;
    for (int k = 0; k < 200; k++) {
        mean += 1 - pow(1 - pow(loss, k), DEGREE);
    }
    return mean;
}

Test(broadcast, each_frame_is_repeated_until_the_unluckiest_neighbour_has_it) {
    const dcg_run *run = jacobi("loss=0.3 frame=4");
    EXPECT_NEAR(field(run, "messages") / (2 * SENT), transmissions(0.3), 0.03);
    EXPECT_NEAR(field(run, "lost") / (2 * SENT * DEGREE), 0.3 / 0.7, 0.012);
    EXPECT_SAME(field(run, "bytes"), 4 * field(run, "messages"));
    EXPECT_SAME(field(run, "receptions"), DEGREE * field(run, "messages"));
    cr_expect(field(jacobi("loss=0.3 burst=5"), "messages") / SENT > transmissions(0.3) + 0.5);
}

Test(broadcast, stale_neighbours_hear_what_they_would_have_heard_one_by_one) {
    const char *links = "loss=0.3 burst=2 frame=3 delay=2 on-loss=stale";
    const dcg_run *run = jacobi(links);
    const dcg_run *apart = jacobi(format("%s broadcast=no", links));
    cr_expect(run->check.digest == apart->check.digest);
    EXPECT_SAME(field(run, "messages"), 3 * SENT);
    EXPECT_SAME(field(run, "bytes"), 8 * SENT);
    EXPECT_SAME(field(run, "lost"), field(apart, "lost"));
}

Test(broadcast, nothing_is_sent_to_nobody_and_only_links_that_are_up_pay) {
    const dcg_run *run = jacobi("outage=0.8 radio=tsch:broadcast-send=1:broadcast-receive=1e-6");
    EXPECT_NEAR(field(run, "messages") / SENT, 1 - pow(0.8, DEGREE), 0.03);
    EXPECT_NEAR(field(run, "receptions") / (SENT * DEGREE), 0.2, 0.012);
    EXPECT_NEAR(field(run, "joules"), field(run, "messages") + 1e-6 * field(run, "receptions"),
                1e-9);
}

/* Agent 1 hears the hub in round 0, and agent 2 in round 3. The hub is silent in between. */
Test(broadcast, a_sender_waits_for_a_neighbour_that_needs_the_frame) {
    const dcg_run *run = solve(format(
        "graph=star:3 solver=jacobi max-iterations=1 broadcast=yes on-loss=resend changes=%s",
        scratch_file("c", "0 0 2 down\n3 0 2 up\n")));
    EXPECT_SAME(field(run, "rounds"), 4);
    EXPECT_SAME(field(run, "messages"), 2 + 1 + 1);
    EXPECT_SAME(field(run, "receptions"), 3 + 1 + 1);
    EXPECT_SAME(field(run, "lost"), 0);
}

Test(broadcast, a_reduction_no_longer_shares_frames_with_a_product) {
    const char *problem = "graph=grid:4x4 shift=0.1 solver=dcg-poly engine=pool";
    const dcg_run *plain = solve(problem);
    const dcg_run *run = solve(format("%s broadcast=yes", problem));
    cr_expect(run->check.digest == plain->check.digest);
    EXPECT_SAME(field(run, "rounds"), field(plain, "rounds"));
    const double hops = field(run, "messages") - field(run, "broadcasts");
    EXPECT_SAME(fmod(hops, 2 * 15), 0);
    cr_expect(hops + field(run, "receptions") > field(plain, "messages"));
    EXPECT_SAME(field(run, "bytes") + 8 * (field(run, "receptions") - field(run, "broadcasts")),
                field(plain, "bytes"));
}

Test(broadcast, links_add_up_to_receptions_and_agents_to_joules) {
    const dcg_run *run = solve("graph=grid:4x3 shift=0.1 solver=dcg-poly broadcast=yes loss=0.2 "
                               "outage=0.2 radio=tsch:frame=16 profile=yes");
    const json_t *traffic = json_object_get(run->json, "traffic");
    double joules = 0;
    double messages = 0;
    double lost = 0;
    size_t k = 0;
    const json_t *item = NULL;
    json_array_foreach(json_object_get(traffic, "joules"), k, item) {
        joules += json_number_value(item);
    }
    json_array_foreach(json_object_get(traffic, "links"), k, item) {
        messages += json_number_value(json_array_get(item, 2));
        lost += json_number_value(json_array_get(item, 4));
    }
    const double single = field(run, "messages") - field(run, "broadcasts");
    EXPECT_SAME(messages, single + field(run, "receptions"));
    EXPECT_SAME(lost, field(run, "lost"));
    EXPECT_NEAR(joules, field(run, "joules"), 1e-9);
    EXPECT_NEAR(joules,
                single * (163.5e-6 + 97.8e-6) + field(run, "broadcasts") * 148.5e-6 +
                    field(run, "receptions") * 67.8e-6,
                1e-9);
}
