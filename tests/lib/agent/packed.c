/* Packed parts of messages. */
#include "own_solver.h"

enum { SIGNS = 300 };

static size_t room(const dcg_shape *shape) {
    (void)shape;
    return SIGNS + 3;
}

/* 300 signs, a number and two values of 7 bits are 378 bits, or 48 bytes. The next message is
 * plain. */
static dcg_next send_signs(dcg_agent *me) {
    uint32_t signs[SIGNS];
    for (int k = 0; k < SIGNS; k++) {
        signs[k] = k % 3 == 0;
    }
    for (int j = 0; j < dcg_degree(me) && dcg_round(me) == 1; j++) {
        const dcg_message heard = dcg_received(me, j);
        REQUIRE(heard.count == SIGNS + 3 && heard.values[297] == 1 && heard.values[298] == 0);
        REQUIRE(heard.values[SIGNS] == 0.5 && heard.values[SIGNS + 2] == 127);
    }
    if (dcg_round(me) == 2) {
        return answer(me, 0);
    }
    dcg_send_packed(me, DCG_EVERYONE, signs, dcg_round(me) == 0 ? SIGNS : 0, 1);
    dcg_send(me, DCG_EVERYONE, &(double){0.5}, 1);
    dcg_send_packed(me, DCG_EVERYONE, (uint32_t[]){33, (uint32_t)dcg_setting_value(me, 0)},
                    dcg_round(me) == 0 ? 2 : 0, 7);
    return dcg_deliver(me, 0, send_signs);
}

Test(packed, a_message_costs_its_bits_and_the_links_follow_those) {
    for (int once = 0; once < 2; once++) {
        const char *solver =
            registered((dcg_solver){.traits = DCG_STOPS_ITSELF | (once ? DCG_SENDS_TO_ALL : 0),
                                    .start = send_signs,
                                    .settings = {{"last", 127, 0, 128, "the last value"}},
                                    .message_length = room});
        for (int k = 0; k < COUNT_OF(engines); k++) {
            EXPECT_SAME(field(solve_soundly(solver, "graph=ring:5", engines[k]), "bytes"),
                        10 * (48 + 8));
            EXPECT_SAME(field(solve_soundly(solver, "graph=ring:5 bits=16", engines[k]), "bytes"),
                        10 * (42 + 2));
            const dcg_run *run =
                solve_soundly(solver, "graph=ring:5 frame=20 broadcast=yes", engines[k]);
            EXPECT_SAME(field(run, "bytes"), 5 * (48 + 8));
            EXPECT_SAME(field(run, "messages"), 5 * (3 + 1));
        }
        EXPECT_TEXT(refusal(format("graph=ring:5 %s last=128", solver), DCG_SOLVER_FAULT),
                    "128 as value 1, which does not fit in 7 bits");
    }
}
