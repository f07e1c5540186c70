/* <dcg/solver.h> as a user's solver meets it. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

static const char *registered(dcg_step start) {
    static dcg_solver solvers[16];
    static int count;
    dcg_error error;
    solvers[count] = (dcg_solver){.name = format("test-%d", count),
                                  .summary = "",
                                  .traits = DCG_STOPS_ITSELF,
                                  .phases = {"talk", "reduce"},
                                  .start = start,
                                  .reduced_values = 2};
    cr_assert(dcg_solver_register(&solvers[count], &error), "%s", error.message);
    return format("solver=%s graph=star:4 shift=1 rhs=%s", solvers[count++].name,
                  scratch_file("b", "1\n2\n30\n400\n"));
}

static dcg_next answer(dcg_agent *me, double x) {
    dcg_record(me, x, 0);
    return dcg_finish(me, DCG_CONVERGED);
}

static dcg_next weigh_inbox(dcg_agent *me) {
    double sum = 0;
    for (int k = 0; k < dcg_degree(me); k++) {
        sum += (k + 1) * dcg_coefficient(me, k) * dcg_inbox(me, k);
    }
    return answer(me, sum);
}

static dcg_next send_rhs(dcg_agent *me) {
    return dcg_exchange(me, dcg_rhs(me), 0, weigh_inbox);
}

Test(steps, an_inbox_is_in_the_order_of_ids_and_a_false_claim_is_caught) {
    const dcg_run *run = solve(registered(send_rhs));
    EXPECT_SAME(dcg_run_value(run, 0, 0), -(2 + 2 * 30 + 3 * 400));
    EXPECT_SAME(dcg_run_value(run, 2, 0), -1);
    cr_assert(stopped(run, "breakdown"));
    EXPECT_TEXT(dcg_run_string(run, "advice"), "claimed convergence");
}

static dcg_next read_totals(dcg_agent *me) {
    return answer(me, 1000 * dcg_total(me, 0) + dcg_total(me, 1));
}

static dcg_next finish_reduction(dcg_agent *me) {
    return dcg_reduce(me, read_totals);
}

static dcg_next reduce_during_an_exchange(dcg_agent *me) {
    dcg_contribute(me, DCG_MAX, (double[]){dcg_rhs(me), dcg_diagonal(me)}, 2, 1);
    return dcg_exchange(me, 0, 0, finish_reduction);
}

Test(steps, a_reduction_rides_on_an_exchange_and_then_goes_on_alone) {
    const dcg_run *run = solve(registered(reduce_during_an_exchange));
    EXPECT_SAME(dcg_run_value(run, 1, 0), 400004);
    EXPECT_SAME(field(run, "rounds"), 2);
    EXPECT_SAME(field(run, "messages"), 6 + 3);
    EXPECT_SAME(field(run, "bytes"), 8 * 6 + 16 * 6);
}

static dcg_next exchange_once_more(dcg_agent *me) {
    return dcg_exchange(me, 0, 0, read_totals);
}

static dcg_next reduce_again(dcg_agent *me) {
    dcg_contribute(me, DCG_SUM, (double[]){1, 1}, 2, 1);
    return dcg_exchange(me, 0, 0, exchange_once_more);
}

static dcg_next reduce_first(dcg_agent *me) {
    dcg_contribute(me, DCG_MAX, (double[]){dcg_rhs(me), dcg_diagonal(me)}, 2, 1);
    return dcg_reduce(me, reduce_again);
}

/* Only the root has had time to get the second totals. One worker puts all the agents in one tile.
 */
Test(steps, each_agent_keeps_its_totals_until_the_next_ones_reach_it) {
    const dcg_run *run = solve(format("%s engine=pool workers=1", registered(reduce_first)));
    for (int agent = 0; agent < 4; agent++) {
        EXPECT_SAME(dcg_run_value(run, agent, 0), agent == 0 ? 4004 : 400004);
    }
}

static dcg_next disagree(dcg_agent *me) {
    return dcg_exchange(me, 0, dcg_degree(me) == 1, disagree);
}

static dcg_next finish_alone(dcg_agent *me) {
    return dcg_degree(me) > 1 ? answer(me, 0) : dcg_exchange(me, 0, 0, finish_alone);
}

static dcg_next flood_undeclared(dcg_agent *me) {
    return dcg_synchronize(me, 0, 0, 0, flood_undeclared);
}

static dcg_next sweep_undeclared(dcg_agent *me) {
    return dcg_sweep(me, DCG_FORWARD, 0, sweep_undeclared);
}

static dcg_next use_unnamed_phase(dcg_agent *me) {
    return dcg_exchange(me, 0, 2, use_unnamed_phase);
}

static dcg_next lead_nowhere(dcg_agent *me) {
    return dcg_exchange(me, 0, 0, NULL);
}

Test(steps, a_broken_rule_is_an_error_and_not_a_hang) {
    static const struct {
        dcg_step start;
        const char *rule;
    } cases[] = {{disagree, "same communication"},   {finish_alone, "finish together"},
                 {flood_undeclared, "declares"},     {sweep_undeclared, "declares"},
                 {use_unnamed_phase, "phase"},       {finish_reduction, "alternate"},
                 {lead_nowhere, "step that follows"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(refusal(registered(cases[k].start), DCG_SOLVER_FAULT), cases[k].rule);
    }
}
