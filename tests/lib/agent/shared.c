/* A user's solver for shared unknowns. */
#include "own_solver.h"

#define AVERAGE "graph=star:4 problem=average"

static size_t degree_and_value(const dcg_shape *shape) {
    return 1 + (size_t)shape->unknowns;
}

/* It learns its neighbours' degrees from their messages, and is given nothing. */
static dcg_next metropolis(dcg_agent *me) {
    double *x = dcg_vector(me, 0);
    const double own = dcg_received(me, 0).count ? *x : dcg_row(me, 0, NULL);
    *x = own;
    for (int j = 0; j < dcg_degree(me) && dcg_received(me, j).count; j++) {
        const double *heard = dcg_received(me, j).values;
        *x += 1 / (1 + (heard[0] > dcg_degree(me) ? heard[0] : dcg_degree(me))) * (heard[1] - own);
    }
    dcg_record_x(me, x);
    dcg_send_id(me, DCG_EVERYONE, dcg_degree(me));
    dcg_send(me, DCG_EVERYONE, x, 1);
    return dcg_deliver(me, 0, metropolis);
}

static const char *shared_solver(dcg_step start, unsigned traits) {
    return registered((dcg_solver){.traits = DCG_FOR_SHARED | traits,
                                   .start = start,
                                   .message_length = degree_and_value,
                                   .kept_vectors = 2,
                                   .sum_length = three});
}

Test(shared_steps, metropolis_by_hand_is_consensus_however_its_messages_are_stored) {
    static const char *const links[] = {"", "loss=0.2", "loss=0.2 on-loss=stale"};
    const char *by_arc = shared_solver(metropolis, DCG_TOLERATES_STALE);
    const char *once = shared_solver(metropolis, DCG_TOLERATES_STALE | DCG_SENDS_TO_ALL);
    for (int k = 0; k < COUNT_OF(links); k++) {
        const char *problem = format(AVERAGE " bits=56 max-iterations=90 %s", links[k]);
        const dcg_run *one = solve_soundly(by_arc, problem, "engine=pool");
        const dcg_run *other = solve_soundly(once, problem, engines[k % 2]);
        cr_expect(one->check.digest == other->check.digest);
        EXPECT_SAME(field(one, "bytes"), field(other, "bytes"));
    }
    cr_expect(solve_soundly(once, AVERAGE, "engine=pool")->check.digest ==
              solve(AVERAGE " solver=consensus engine=pool")->check.digest);
}

static dcg_next finish_sums(dcg_agent *me) {
    REQUIRE(dcg_summed(me)[0] == 7);
    return answer(me, 0);
}

static dcg_next check_subtree(dcg_agent *me) {
    const bool root = dcg_index(me, DCG_SELF) == 0;
    REQUIRE(dcg_summed(me)[0] == (root ? 4 : 1));
    REQUIRE(dcg_summed(me)[1] == (root ? 6 : dcg_index(me, DCG_SELF)));
    return dcg_sum(me, DCG_DOWN, &(double){root ? 7 : -1}, 1, 0, finish_sums);
}

static dcg_next sum_up(dcg_agent *me) {
    return dcg_sum(me, DCG_UP, (double[]){1, dcg_index(me, DCG_SELF)}, 2, 0, check_subtree);
}

Test(shared_steps, a_sum_goes_up_and_the_roots_values_come_down) {
    const char *solver = shared_solver(sum_up, DCG_STOPS_ITSELF);
    for (int k = 0; k < COUNT_OF(engines); k++) {
        const dcg_run *run = solve_soundly(solver, AVERAGE, engines[k]);
        EXPECT_SAME(field(run, "bytes"), 3 * (2 + 1) * 8);
        cr_expect(stopped(run, "breakdown"), "0 is not the average");
    }
}

static int mistake;

static dcg_next err(dcg_agent *me) {
    double *x = dcg_vector(me, mistake == 0 ? 2 : 0);
    if (mistake == 1) {
        dcg_gradient(me, x, x);
    } else if (mistake == 2) {
        dcg_mix(me, x, 1, x + 1);
    } else if (mistake == 3) {
        dcg_send(me, 0, x, 1);
    } else if (mistake == 4) {
        dcg_record(me, 0, 0);
    } else if (mistake == 5) {
        dcg_row(me, 1, NULL);
    }
    return dcg_sum(me, DCG_UP, x, mistake == 6 ? 4 : 1 + (dcg_degree(me) > 1), 0, err);
}

Test(shared_steps, a_misused_call_is_named) {
    static const char *const said[] = {"that many .kept_vectors", "its input and its output",
                                       "DCG_NEEDS_MIXING",        "DCG_SENDS_TO_ALL",
                                       "use dcg_record_x",        "row 1, but it has 1",
                                       ".sum_length declares 3",  "dcg_sum up for 2 values"};
    const char *solver = shared_solver(err, DCG_SENDS_TO_ALL);
    for (mistake = 0; mistake < COUNT_OF(said); mistake++) {
        EXPECT_TEXT(refusal(format(AVERAGE " engine=pool %s", solver), DCG_SOLVER_FAULT),
                    said[mistake]);
    }
}

static dcg_next weigh_a_stranger(dcg_agent *me) {
    dcg_mixing_weight(me, 9);
    return dcg_deliver(me, 0, weigh_a_stranger);
}

Test(shared_steps, the_weight_of_no_neighbour_is_refused_by_its_own_name) {
    const char *solver = shared_solver(weigh_a_stranger, DCG_NEEDS_MIXING);
    EXPECT_TEXT(refusal(format(AVERAGE " engine=pool %s", solver), DCG_SOLVER_FAULT),
                "called dcg_mixing_weight for neighbour 9");
}

Test(dense, a_packed_matrix_is_factored_and_solved) {
    double matrix[] = {4, 2, 5, -2, 1, 11};
    double x[] = {2, 15, 33, 4, 2, -2};
    cr_assert(dcg_factor(matrix, 3));
    cr_expect(matrix[0] == 4 && matrix[2] == 4 && matrix[5] == 9);
    dcg_solve(matrix, 3, x, 6);
    static const double wanted[] = {1, 2, 3, 1, 0, 0};
    for (int k = 0; k < 6; k++) {
        EXPECT_NEAR(x[k], wanted[k], 1e-15);
    }
    cr_expect(!dcg_factor((double[]){1, 1, 1 + 1e-13}, 2));
}
