/* The part of <dcg/solver.h> that only reads or writes the agent's own lane. Link-time optimization
 * inlines these into the built-in solvers. */
#include "agent/block.h"

#include <math.h>

void *dcg_state(dcg_agent *me) {
    return me->state + me->lane * me->state_size;
}

double dcg_rhs(const dcg_agent *me) {
    return me->rhs[me->lane];
}

double dcg_diagonal(const dcg_agent *me) {
    return me->diagonal[me->seat];
}

int dcg_degree(const dcg_agent *me) {
    return site_degree(me->home->here, me->seat);
}

/* -1 if there is no such neighbour. */
static int arc_to(const dcg_agent *me, int neighbour) {
    return neighbour >= 0 && neighbour < dcg_degree(me)
               ? me->home->here->start[me->seat] + neighbour
               : -1;
}

double dcg_coefficient(const dcg_agent *me, int neighbour) {
    const int arc = arc_to(me, neighbour);
    return arc < 0 ? (double)NAN : me->home->here->weight[arc];
}

double dcg_inbox(const dcg_agent *me, int neighbour) {
    const site *here = me->home->here;
    const mailbox *arrived = &here->exchange[me->home->exchange_side ^ 1];
    const int arc = arc_to(me, neighbour);
    return arc < 0 ? (double)NAN : mailbox_slot(arrived, here->sender[arc])[me->column];
}

double dcg_given(const dcg_agent *me, dcg_parameter which) {
    return (unsigned)which < PARAMETER_COUNT ? me->given[which] : (double)NAN;
}

static inline dcg_next post(dcg_agent *me, double value, unsigned request, dcg_step next) {
    me->outbox[me->lane] = value;
    return (dcg_next){next, request};
}

dcg_next dcg_exchange(dcg_agent *me, double value, int phase, dcg_step next) {
    return post(me, value, request_for(OP_EXCHANGE, phase, false), next);
}

dcg_next dcg_multiply(dcg_agent *me, double value, int phase, dcg_step next) {
    return post(me, value, request_for(OP_MULTIPLY, phase, false), next);
}

dcg_next dcg_multiply_magnitudes(dcg_agent *me, double value, int phase, dcg_step next) {
    return post(me, value, request_for(OP_MULTIPLY, phase, true), next);
}

double dcg_product(const dcg_agent *me) {
    return me->product;
}

static inline column_report *report_of(const dcg_agent *me) {
    const site *here = me->home->here;
    return &here->reports[here->share[me->seat] * me->columns + me->column];
}

void dcg_record(dcg_agent *me, double x, double residual) {
    me->x[me->lane] = x;
    if (__builtin_expect(me->residuals != NULL, 1)) {
        me->residuals[me->lane - me->first_lane] = residual;
        me->recorded = true;
    } else {
        square_sum_add(&report_of(me)->residual, residual);
    }
}

static const subproblem *subproblem_of(const dcg_agent *me) {
    const site *here = me->home->here;
    return &here->watcher.subproblems[here->share_component[here->share[me->seat]] * me->columns +
                                      me->column];
}

/* The observer's count of this agent's own records saves keeping one in every lane. */
dcg_verdict dcg_judge(const dcg_agent *me, double rr, double bb) {
    return stop_test_verdict(&me->test, rr, bb,
                             (me->only ? me->only : subproblem_of(me))->records - 1);
}

dcg_next dcg_finish(dcg_agent *me, dcg_verdict verdict) {
    column_report *report = report_of(me);
    report->finished++;
    report->verdict = verdict > report->verdict ? verdict : report->verdict;
    return (dcg_next){NULL, OP_NONE};
}
