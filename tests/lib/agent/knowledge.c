/* What a user's solver may know, keep and draw. */
#include "own_solver.h"

#include <math.h>

static dcg_next read_own_row(dcg_agent *me) {
    const int i = dcg_index(me, DCG_SELF);
    REQUIRE(dcg_unknowns(me) == 2 && dcg_columns(me) == 2 && dcg_given(me, DCG_LEAST_SQUARES) == 1);
    REQUIRE(dcg_unknown(me, DCG_SELF) == (i < 2 ? i : -1));
    REQUIRE(dcg_rhs_of(me, 0) == 1 + i && dcg_rhs_of(me, 1) == -1 - i);
    double row[2] = {0};
    if (i < 2) {
        row[i] = dcg_diagonal(me);
    }
    for (int k = 0; k < dcg_degree(me); k++) {
        REQUIRE(dcg_unknown(me, k) >= 0 || dcg_coefficient(me, k) == 0);
        if (dcg_unknown(me, k) >= 0) {
            row[dcg_unknown(me, k)] = dcg_coefficient(me, k);
        }
    }
    REQUIRE(row[0] == 10 * i + 11 && row[1] == (i ? 10 * i + 12 : 0));
    dcg_record_x(me, i < 2 ? row : NULL);
    return dcg_finish(me, DCG_CONVERGED);
}

Test(knowledge, by_rows_an_agent_has_its_row_of_m_and_pays_no_set_up) {
    const char *solver = registered(
        (dcg_solver){.traits = DCG_STOPS_ITSELF | DCG_BY_ROWS | DCG_ALL_COLUMNS | DCG_NEEDS_SIZE,
                     .start = read_own_row});
    const char *problem = format(
        "matrix=%s rhs=%s",
        scratch_file("m", "%%MatrixMarket matrix array real general\n3 2\n11\n21\n31\n0\n22\n32\n"),
        scratch_file("b", "b1 b2\n1 -1\n2 -2\n3 -3\n"));
    for (int k = 0; k < COUNT_OF(engines); k++) {
        const dcg_run *run = solve_soundly(solver, problem, engines[k]);
        EXPECT_SAME(dcg_run_value(run, 1, 1), 22);
        EXPECT_SAME(field(run, "rounds"), 0);
        EXPECT_TEXT(json_string_value(json_array_get(json_object_get(run->json, "given"), 0)),
                    "size");
    }
}

static size_t room_by_subtree(const dcg_shape *shape) {
    return (size_t)shape->subtree_agents * sizeof(int);
}

/* Sizes of subtrees go up a binary tree, and each agent leaves once it has sent its own. */
static dcg_next count_subtree(dcg_agent *me) {
    const int i = dcg_index(me, DCG_SELF);
    int size = 1;
    for (int k = 0; k < dcg_degree(me); k++) {
        REQUIRE(dcg_is_child(me, k) == (dcg_index(me, k) > i));
        if (dcg_is_child(me, k) && !dcg_received(me, k).count) {
            return dcg_deliver(me, 0, count_subtree);
        }
        size += (int)dcg_received(me, k).values[0];
    }
    REQUIRE(size == (16 >> dcg_depth(me)) - 1);
    int *room = dcg_state(me);
    for (int k = 0; k < size; k++) {
        REQUIRE(room[k]++ == 0);
    }
    REQUIRE(i ? dcg_index(me, dcg_parent(me)) == (i - 1) / 2 : dcg_parent(me) == -1);
    if (i) {
        dcg_send_id(me, dcg_parent(me), size);
    }
    return answer(me, size);
}

Test(knowledge, a_tree_sizes_the_state_and_leaves_finish_first) {
    const char *solver = registered((dcg_solver){.traits = DCG_STOPS_ITSELF | DCG_NEEDS_TREE,
                                                 .start = count_subtree,
                                                 .more_state = room_by_subtree,
                                                 .message_length = three});
    for (int k = 0; k < COUNT_OF(engines); k++) {
        const dcg_run *run = solve_soundly(solver, "graph=tree:15", engines[k]);
        EXPECT_SAME(dcg_run_value(run, 0, 0), 15);
        EXPECT_SAME(dcg_run_value(run, 14, 0), 1);
        EXPECT_SAME(field(run, "rounds"), 3);
        EXPECT_SAME(field(run, "messages"), 14);
        cr_assert(stopped(run, "breakdown"), "those are no solution, whatever the agents claim");
    }
}

static size_t a_terabyte(const dcg_shape *shape) {
    (void)shape;
    return (size_t)1 << 40;
}

Test(knowledge, state_and_messages_are_in_the_memory_check) {
    const dcg_solver greedy[] = {{.start = relax, .more_state = a_terabyte},
                                 {.start = relax, .message_length = a_terabyte}};
    for (int k = 0; k < COUNT_OF(greedy); k++) {
        const char *solver = registered(greedy[k]);
        EXPECT_TEXT(refusal(format("%s graph=ring:900", solver), DCG_NO_RESOURCES), "GB of memory");
    }
}

static dcg_next draw_again(dcg_agent *me) {
    const double *earlier = dcg_state(me);
    const double draw = dcg_random(me);
    REQUIRE(draw != *earlier && draw != dcg_random(me) && draw >= 0 && draw < 1);
    return answer(me, draw);
}

static dcg_next draw_first(dcg_agent *me) {
    *(double *)dcg_state(me) = dcg_random(me);
    return dcg_deliver(me, 0, draw_again);
}

Test(knowledge, draws_are_uniform_and_depend_on_the_seed_alone) {
    const char *solver = registered((dcg_solver){
        .traits = DCG_STOPS_ITSELF, .state_size = sizeof(double), .start = draw_first});
    const dcg_run *run = solve_soundly(solver, "graph=ring:400", engines[0]);
    const dcg_run *lossy = solve_soundly(solver, "graph=ring:400 loss=0.2", engines[1]);
    const dcg_run *other = solve_soundly(solver, "graph=ring:400 seed=9", engines[1]);
    cr_assert(run->check.digest == lossy->check.digest && run->check.digest != other->check.digest);
    double mean = 0;
    double mean_square = 0;
    for (int i = 0; i < 400; i++) {
        mean += dcg_run_value(run, i, 0) / 400;
        mean_square += pow(dcg_run_value(run, i, 0), 2) / 400;
    }
    EXPECT_NEAR(mean, 1 / 2.0, 0.05);
    EXPECT_NEAR(mean_square, 1 / 3.0, 0.05);
}

static dcg_next read_givens(dcg_agent *me) {
    REQUIRE(dcg_given(me, DCG_OMEGA) == 1 && dcg_given(me, DCG_GAMMA) == 1);
    REQUIRE(isnan(dcg_given(me, DCG_LAMBDA_MAX)) && isnan(dcg_given(me, DCG_REDUCTION_ROUNDS)));
    return answer(me, dcg_given(me, DCG_HOPS));
}

Test(knowledge, an_undeclared_omega_is_one_and_the_rest_are_nan) {
    const char *solver =
        registered((dcg_solver){.traits = DCG_STOPS_ITSELF | DCG_NEEDS_HOPS, .start = read_givens});
    EXPECT_SAME(dcg_run_value(solve_soundly(solver, "graph=path:7 omega=1.5", ""), 0, 0), 6);
}

/* The one free corner of a 4 by 3 rectangle stays put, and says that it has moved for 20 steps. */
static dcg_next fit_slowly(dcg_agent *me) {
    static const double sides[] = {0, 4, 3, 5};
    int *steps = dcg_state(me);
    const bool moving = !dcg_anchor(me) && (*steps)++ < 20;
    for (int k = 0; k < dcg_degree(me); k++) {
        REQUIRE(dcg_range(me, k) == sides[dcg_index(me, DCG_SELF) ^ dcg_index(me, k)]);
    }
    REQUIRE(!dcg_anchor(me) == (dcg_index(me, DCG_SELF) == 3));
    dcg_record_fit(me, (double[]){4, 3}, moving);
    return dcg_deliver(me, 0, fit_slowly);
}

Test(knowledge, a_fit_has_its_ranges_and_does_not_converge_by_sleeping) {
    const char *solver =
        registered((dcg_solver){.traits = DCG_FITS_RANGES | DCG_ALL_COLUMNS | DCG_TOLERATES_STALE,
                                .state_size = sizeof(int),
                                .start = fit_slowly});
    const char *problem = format("positions=%s radius=6 anchors=0,1,2",
                                 scratch_file("p", "id,x,y\n0,0,0\n1,4,0\n2,0,3\n3,4,3\n"));
    EXPECT_SAME(field(solve_soundly(solver, problem, ""), "iterations"), 20);
    cr_assert(field(solve_soundly(solver, problem, "sleep=0.5 on-loss=stale"), "iterations") > 20);
    EXPECT_TEXT(refusal(format("%s graph=ring:5", solver), DCG_NOT_APPLICABLE), "localization");
}
