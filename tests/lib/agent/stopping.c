/* A user's solver that declines, breaks down or misuses a call. */
#include "own_solver.h"

static const char *decline_large(const dcg_shape *shape) {
    return shape->unknowns * shape->degree > shape->settings[0] ? "takes small networks" : NULL;
}

static dcg_next give_a_reason(dcg_agent *me) {
    char reason[] = "its pivot is 0";
    return dcg_index(me, DCG_SELF) >= 3 ? dcg_break_down(me, reason)
                                        : dcg_exchange(me, 0, 0, give_a_reason);
}

Test(stopping, a_solver_declines_or_breaks_down_in_its_own_words) {
    const char *solver = registered((dcg_solver){
        .start = give_a_reason, .settings = {{"most", 12, 0, 99, ""}}, .declines = decline_large});
    EXPECT_TEXT(refusal(format("%s graph=ring:7", solver), DCG_NOT_APPLICABLE),
                "own-0 takes small networks");
    const dcg_run *run = solve(format("%s graph=ring:7 most=14", solver));
    cr_assert(stopped(run, "breakdown"));
    EXPECT_TEXT(dcg_run_string(run, "advice"), "agent 3 broke down in round 0: its pivot is 0");
}

static dcg_next finish_as_set(dcg_agent *me) {
    dcg_record(me, 0, dcg_rhs(me));
    return dcg_finish(me, (dcg_verdict)dcg_setting_value(me, 0));
}

Test(stopping, a_solvers_own_failure_is_not_blamed_on_a_sound_matrix) {
    const char *solver = registered((dcg_solver){.traits = DCG_STOPS_ITSELF,
                                                 .start = finish_as_set,
                                                 .settings = {{"verdict", 0, 0, 9, ""}}});
    const dcg_run *run = solve(format("%s graph=ring:7 verdict=%d", solver, DCG_BREAKDOWN));
    cr_assert(stopped(run, "breakdown"));
    EXPECT_TEXT(dcg_run_string(run, "advice"),
                "gave no reason; it can give one with dcg_break_down");
    for (int verdict = DCG_ITERATION_LIMIT; verdict <= DCG_DIVERGED; verdict++) {
        run = solve(format("%s graph=ring:7 verdict=%d", solver, verdict));
        EXPECT_TEXT(dcg_run_string(run, "advice"), "its own verdict, after 0 iterations");
    }
    run = solve(format("%s graph=ring:7 verdict=%d max-iterations=0", solver, DCG_ITERATION_LIMIT));
    EXPECT_TEXT(dcg_run_string(run, "advice"), "Raise --max-iterations");
}

static int misuse;

static dcg_next commit_misuse(dcg_agent *me) {
    static const double numbers[4];
    switch (misuse) {
    case 0:
        dcg_state(me);
        break;
    case 1:
        dcg_received(me, 2);
        break;
    case 2:
        dcg_send(me, -1, numbers, 1);
        break;
    case 3:
        dcg_send(me, 0, numbers, 4);
        break;
    case 4:
        dcg_coefficient(me, 2);
        break;
    case 5:
        dcg_unknowns(me);
        break;
    case 6:
        dcg_parent(me);
        break;
    case 7:
        dcg_range(me, 0);
        break;
    case 8:
        dcg_setting_value(me, 0);
        break;
    case 9:
        dcg_rhs_of(me, 1);
        break;
    case 10:
        dcg_record_fit(me, numbers, 0);
        break;
    case 11:
        dcg_record(me, 0, 0);
        break;
    case 12:
        return dcg_finish(me, DCG_RUNNING);
    default:
        break;
    }
    return dcg_deliver(me, 0, commit_misuse);
}

Test(stopping, a_misuse_names_the_solver_the_round_the_agent_and_the_call) {
    static const char *const messages[] = {
        "dcg_state, which needs a description that declares a .state_size",
        "dcg_received for neighbour 2, but it has 2",
        "dcg_send for neighbour -1",
        "dcg_send, which would put 4 values in one message, where its .message_length declares 3",
        "dcg_coefficient for neighbour 2",
        "dcg_unknowns, which needs a description that declares DCG_NEEDS_SIZE",
        "dcg_parent, which needs a description that declares DCG_NEEDS_TREE",
        "dcg_range on a problem that is not a localization",
        "dcg_setting_value",
        "dcg_rhs_of for column 1",
        "dcg_record_fit",
        "dcg_record, but its traits leave it no entry of b - Ax; use dcg_record_x",
        "dcg_finish with no verdict"};
    const char *solver = registered((dcg_solver){.traits = DCG_BY_ROWS, .start = commit_misuse});
    for (misuse = 0; misuse < COUNT_OF(messages); misuse++) {
        EXPECT_TEXT(
            refusal(format("%s graph=ring:5 %s", solver, engines[misuse % 2]), DCG_SOLVER_FAULT),
            format("solver own-0, in round 0: agent 0 called %s", messages[misuse]));
    }
    EXPECT_TEXT(refusal(format("%s graph=ring:500 engine=pool max-iterations=10", solver),
                        DCG_SOLVER_FAULT),
                "after 1080 communications in which no agent called dcg_record");
}

/* Only the last record of a step has the true residual, which halves in each round. */
static dcg_next record_often(dcg_agent *me) {
    double *x = dcg_state(me);
    dcg_record(me, *x, dcg_rhs(me) - *x);
    *x += (dcg_rhs(me) - *x) / 2;
    for (int k = 0; k < (dcg_index(me, DCG_SELF) == 2 ? 4 : 1); k++) {
        dcg_record(me, *x, dcg_rhs(me) - *x);
    }
    return dcg_exchange(me, *x, 0, record_often);
}

Test(stopping, each_record_of_the_agent_that_makes_most_is_an_iteration) {
    const char *solver =
        registered((dcg_solver){.start = record_often, .state_size = sizeof(double)});
    for (int k = 0; k < 2; k++) {
        const dcg_run *run =
            solve_soundly(solver, "graph=ring:4 shift=1 rhs=ones tol=0.001", engines[k]);
        EXPECT_SAME(field(run, "rounds"), 9); /* 2^-10 is the first below the tolerance */
        EXPECT_SAME(field(run, "iterations"), 10 * 5 - 1);
    }
}
