/* A user's solver on a network that changes. */
#include "own_solver.h"

static const char *shared_solver(dcg_step start, unsigned traits) {
    return registered((dcg_solver){.traits = DCG_FOR_SHARED | traits,
                                   .start = start,
                                   .message_length = three,
                                   .kept_vectors = 1});
}

/* On complete:3, the link from 0 to 1 is down in rounds 2 and 3, and agent 2 is gone from round 5.
 */
static dcg_link_state scheduled(int i, int j, int round) {
    return (i == 2 || j == 2) && round >= 5 ? DCG_LINK_GONE
           : i + j == 1 && round / 2 == 1   ? DCG_LINK_DOWN
                                            : DCG_LINK_UP;
}

static dcg_next watch(dcg_agent *me) {
    double *steps = dcg_vector(me, 0);
    const int round = (int)(*steps)++;
    const int i = dcg_index(me, DCG_SELF);
    REQUIRE(i != 2 || round <= 5);
    for (int k = 0; k < dcg_degree(me); k++) {
        const int j = dcg_index(me, k);
        REQUIRE(dcg_link_to(me, k) == scheduled(i, j, round));
        REQUIRE(dcg_link_from(me, k) == scheduled(i, j, round));
        REQUIRE(dcg_received(me, k).fresh == (round && scheduled(i, j, round - 1) == DCG_LINK_UP));
    }
    dcg_record_x(me, &(double){100});
    dcg_send(me, DCG_EVERYONE, steps, 1);
    return dcg_deliver(me, 0, watch);
}

Test(outlook, a_step_knows_the_round_that_it_sends_in) {
    const char *solver = shared_solver(watch, DCG_TOLERATES_STALE);
    const char *table = scratch_file("c", "2 0 1 down\n4 0 1 up\n5 2 down\n");
    for (int k = 0; k < COUNT_OF(engines); k++) {
        const dcg_run *run = solve_soundly(
            solver, format("graph=complete:3 problem=average max-iterations=9 changes=%s", table),
            engines[k]);
        EXPECT_SAME(field(run, "messages"), 3 * 6 + 2 * 4 + 4 * 2);
    }
}

static dcg_next follow_ring(dcg_agent *me) {
    const int i = dcg_index(me, DCG_SELF);
    const bool begun = (*dcg_vector(me, 0))++ > 0;
    for (int k = 0; k < dcg_degree(me); k++) {
        const bool ahead = dcg_index(me, k) == (i + 1) % 4;
        REQUIRE(dcg_link_to(me, k) == (ahead ? DCG_LINK_UP : DCG_LINK_GONE));
        REQUIRE(dcg_link_from(me, k) == (ahead ? DCG_LINK_GONE : DCG_LINK_UP));
        REQUIRE(dcg_received(me, k).fresh == (begun && !ahead));
    }
    dcg_record_x(me, &(double){100});
    dcg_send(me, DCG_EVERYONE, &(double){1}, 1);
    return dcg_deliver(me, 0, follow_ring);
}

static dcg_next exchange(dcg_agent *me) {
    return dcg_exchange(me, 1, 0, exchange);
}

Test(outlook, nothing_is_heard_against_a_one_way_link) {
    const char *ring = "graph=ring:4 directed=yes problem=average max-iterations=5 outage=0.3";
    const dcg_run *run = solve_soundly(
        shared_solver(follow_ring, DCG_TOLERATES_ONE_WAY | DCG_SENDS_TO_ALL), ring, engines[0]);
    EXPECT_SAME(field(run, "messages"), 4 * 5);
    EXPECT_TEXT(refusal(format("%s %s", ring, shared_solver(exchange, DCG_TOLERATES_ONE_WAY)),
                        DCG_SOLVER_FAULT),
                "only dcg_deliver");
    EXPECT_TEXT(refusal(format("%s %s", ring, shared_solver(follow_ring, 0)), DCG_NOT_APPLICABLE),
                "declare DCG_TOLERATES_ONE_WAY");
}

/* Agent 0 adds a value for one neighbour in every other round. */
static dcg_next sometimes_whisper(dcg_agent *me) {
    dcg_record_x(me, &(double){100});
    dcg_send(me, DCG_EVERYONE, &(double){1}, 1);
    if ((int)(*dcg_vector(me, 0))++ % 2 && dcg_index(me, DCG_SELF) == 0) {
        dcg_send_id(me, 2, 7);
    }
    return dcg_deliver(me, 0, sometimes_whisper);
}

Test(outlook, only_a_message_made_for_everyone_alone_is_a_broadcast) {
    const dcg_run *run = solve_soundly(
        shared_solver(sometimes_whisper, 0),
        "graph=complete:4 problem=average max-iterations=6 broadcast=yes", engines[1]);
    EXPECT_SAME(field(run, "broadcasts"), 6 * 4 - 3);
    EXPECT_SAME(field(run, "messages"), 6 * 4 - 3 + 3 * 3);
}
