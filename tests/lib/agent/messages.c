/* General messages, as a user's solver meets them. */
#include "own_solver.h"

#include <stdatomic.h>

/* In even rounds below 6, an agent sends to its later neighbours alone. */
static dcg_next talk_onward(dcg_agent *me) {
    int *round = dcg_state(me);
    const int own = dcg_index(me, DCG_SELF);
    for (int k = 0; k < dcg_degree(me); k++) {
        const int other = dcg_index(me, k);
        const dcg_message heard = dcg_received(me, k);
        const int sent = *round > 4 ? 4 : (*round - 1) / 2 * 2;
        if (other > own || *round == 0) {
            REQUIRE(heard.count == 0 && !heard.fresh && heard.values[2] == 0);
        } else {
            REQUIRE(heard.count == 3 && heard.age == *round - 1 - sent);
            REQUIRE(heard.fresh == (heard.age == 0));
            REQUIRE(heard.values[0] == 2000000001 + own && heard.values[1] == sent);
            REQUIRE(heard.values[2] == 1 + dcg_setting_value(me, 0));
        }
        if (other > own && *round % 2 == 0 && *round < 6) {
            dcg_send_id(me, k, 2000000001 + other);
            dcg_send(me, k, (double[]){*round, 1 + 0x1p-30}, 2);
        }
    }
    return (*round)++ == 9 ? answer(me, 0) : dcg_deliver(me, 0, talk_onward);
}

Test(messages, go_to_one_neighbour_or_none_and_age_while_ids_stay_exact) {
    const char *solver = registered(
        (dcg_solver){.traits = DCG_STOPS_ITSELF,
                     .state_size = sizeof(int),
                     .start = talk_onward,
                     .settings = {{"excess", 0x1p-30, 0, 1, "of the last number, as it arrives"}},
                     .message_length = three});
    for (int k = 0; k < COUNT_OF(engines); k++) {
        const dcg_run *plain = solve_soundly(solver, "graph=grid:3x3", engines[k]);
        EXPECT_SAME(field(plain, "rounds"), 9);
        EXPECT_SAME(field(plain, "messages"), 3 * 12);
        EXPECT_SAME(field(plain, "bytes"), 3 * 12 * 24);
        const dcg_run *rounded =
            solve_soundly(solver, "graph=grid:3x3 bits=24 excess=0", engines[k]);
        EXPECT_SAME(field(rounded, "bytes"), 3 * 12 * (8 + 2 * 3));
        const dcg_run *lossy =
            solve_soundly(solver, "graph=grid:3x3 loss=0.4 delay=2 on-loss=stale", engines[k]);
        cr_assert(field(lossy, "lost") > 0, "it did not declare DCG_TOLERATES_STALE");
        EXPECT_SAME(field(lossy, "messages") - field(lossy, "lost"), 3 * 12);
    }
}

struct listener {
    int round;
    int newest[2]; /* one more than the last round heard from each neighbour */
};

static atomic_int fresh_arrivals, late_arrivals;

/* Nobody sleeps in these, so an agent's count of its steps is the delivery's number. */
static dcg_next send_round(dcg_agent *me) {
    struct listener *s = dcg_state(me);
    for (int k = 0; k < dcg_degree(me); k++) {
        const dcg_message heard = dcg_received(me, k);
        const int newest = heard.count ? (int)heard.values[0] + 1 : 0;
        REQUIRE(newest >= s->newest[k] && heard.fresh == (newest > s->newest[k]));
        REQUIRE(!heard.count || dcg_setting_value(me, 0) || heard.age == s->round - newest);
        fresh_arrivals += heard.fresh;
        late_arrivals += heard.fresh && heard.age > 0;
        s->newest[k] = newest;
    }
    dcg_record_x(me, &(double){0});
    dcg_send_id(me, DCG_EVERYONE, s->round++);
    return dcg_deliver(me, 0, send_round);
}

Test(messages, a_stale_one_is_fresh_once_and_is_never_replaced_by_an_older) {
    const char *solver = registered((dcg_solver){
        .traits = DCG_TOLERATES_STALE,
        .state_size = sizeof(struct listener),
        .start = send_round,
        .settings = {{"sleepy", 0, 0, 1, "whether an agent's steps fall behind the deliveries"}},
        .message_length = three});
    const char *ring = "graph=ring:8 max-iterations=100 on-loss=stale bits=16";
    for (int k = 0; k < COUNT_OF(engines); k++) {
        fresh_arrivals = late_arrivals = 0;
        const dcg_run *run = solve_soundly(solver, format("%s loss=0.3", ring), engines[k]);
        EXPECT_SAME(field(run, "messages"), 100 * 16);
        /* The advice may repeat the run on perfect links, where every message is fresh. */
        EXPECT_SAME(fresh_arrivals % (100 * 16), 100 * 16 - field(run, "lost"));
        EXPECT_SAME(late_arrivals, 0);
        solve_soundly(solver, format("%s loss=0.3 delay=3", ring), engines[k]);
        cr_assert(atomic_exchange(&late_arrivals, 0) > 0);
        solve_soundly(solver, format("%s sleep=0.4 sleepy=1", ring), engines[k]);
        cr_assert(late_arrivals > 0, "what came during a sleep is fresh on waking");
    }
}

Test(messages, a_column_or_a_component_that_has_stopped_sends_nothing) {
    const char *solver = registered((dcg_solver){.state_size = sizeof(double), .start = relax});
    const char *problem = format("graph=%s shift=1 rhs=%s", scratch_file("g", "0 1\n1 2\n3 4\n"),
                                 scratch_file("b", "1 0\n2 0\n4 0\n0 0\n0 0\n"));
    for (int k = 0; k < COUNT_OF(engines); k++) {
        const dcg_run *run = solve_soundly(solver, problem, engines[k]);
        cr_assert(stopped(run, "converged"));
        EXPECT_NEAR(dcg_run_value(run, 1, 0), 2.25, 1e-7);
        EXPECT_SAME(field(run, "messages"), 4 * field(run, "rounds"));
        EXPECT_SAME(field(run, "bytes"), 8 * field(run, "messages"));
    }
}

enum { PATIENCE = 7, LAST_ROUND = 30 };

static atomic_int relay_steps;

/* On a path, agent i gets a token in round i. Otherwise it wakes only when its patience ends. */
static dcg_next relay(dcg_agent *me) {
    int64_t *due = dcg_state(me);
    const int own = dcg_index(me, DCG_SELF);
    const bool has_token = own == 0 ? dcg_round(me) == 0 : dcg_received(me, 0).fresh;
    REQUIRE(has_token == (dcg_round(me) == own));
    REQUIRE(has_token || dcg_round(me) == *due);
    relay_steps++;
    if (has_token && (own == 0 || dcg_degree(me) == 2)) {
        dcg_send_id(me, dcg_degree(me) - 1, own);
    }
    *due = dcg_round(me) + PATIENCE < LAST_ROUND ? dcg_round(me) + PATIENCE : LAST_ROUND;
    return dcg_round(me) == LAST_ROUND ? answer(me, 0)
                                       : dcg_await(me, (int)(*due - dcg_round(me)), 0, relay);
}

Test(messages, an_agent_that_waits_steps_only_for_a_message_or_when_its_time_is_up) {
    const char *solver = registered((dcg_solver){.traits = DCG_STOPS_ITSELF,
                                                 .state_size = sizeof(int64_t),
                                                 .start = relay,
                                                 .message_length = three});
    int expected = 0;
    for (int i = 0; i < 20; i++) {
        expected += (i + PATIENCE - 1) / PATIENCE + (LAST_ROUND - i + PATIENCE - 1) / PATIENCE + 1;
    }
    for (int k = 0; k < COUNT_OF(engines); k++) {
        relay_steps = 0;
        const dcg_run *run = solve_soundly(solver, "graph=path:20", engines[k]);
        EXPECT_SAME(field(run, "rounds"), LAST_ROUND);
        EXPECT_SAME(field(run, "messages"), 19);
        EXPECT_SAME(relay_steps, expected);
    }
}
