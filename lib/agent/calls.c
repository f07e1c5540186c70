/* Calling steps through their pointers, one lane after another. */
#include "agent/batch.h"
#include "agent/steps.h"

dcg_next lanes_differ(dcg_agent *me) {
    return dcg_finish(me, DCG_BREAKDOWN);
}

ALWAYS_INLINE void leave(struct steps *steps, const batch *lanes, int k, dcg_next next) {
    leave_lane(&steps->me, lanes, k, next);
    if (UNLIKELY(steps->me.extra_records)) {
        report_extra_records(steps);
    }
}

ALWAYS_INLINE dcg_next call(dcg_agent *me, dcg_step step) {
    const dcg_next next = step(me);
    const operation op = request_operation(next.request);
    if (UNLIKELY(!next.step) ? op != OP_FINISH
                             : op == OP_NONE || op >= OP_SUM || next.request > REQUEST_MASK) {
        guard_misuse("returned neither a communication with the step that follows, nor dcg_finish");
    }
    return next;
}

/* The commonest case: all are awake, due for the same step, and have states of one size. */
static void call_all(struct steps *steps, const batch *given, dcg_step step) {
    dcg_agent *me = &steps->me;
    const batch lanes = *given;
    const size_t first = me->at;
    const size_t stride = steps->states->stride;
    char *state = states_bytes(steps->states, lanes.first, me->column);
    for (int k = 0; k < lanes.count; k++, state += stride) {
        enter_lane(me, &lanes, first, k, state);
        leave(steps, &lanes, k, call(me, step));
    }
}

static void call_one(struct steps *steps, const batch *lanes, int k, dcg_step step) {
    dcg_agent *me = &steps->me;
    const struct states *states = steps->states;
    const size_t scalar_bytes = states->scalar_words * sizeof(state_word);
    state_word copy[MAX_STATE_WORDS];
    if (lanes->state) {
        gather_words(copy, lanes->state + k, me->plane, states->words);
        memcpy(copy + states->words, lanes->scalars, scalar_bytes);
    }
    enter_lane(me, lanes, me->at - (size_t)k, k,
               lanes->state ? copy : states_bytes(states, me->local, me->column));
    if (lanes->turned) {
        lanes->turned[k] = agent_job(me)->solver->turn(me);
    }
    leave(steps, lanes, k, lanes->turned ? (dcg_next){0} : call(me, step));
    for (size_t word = 0; lanes->state && word < states->words; word++) {
        lanes->state[word * me->plane + (size_t)k] = copy[word];
    }
    if (lanes->state && k == lanes->count - 1) { /* the others have had the old scalars */
        memcpy(lanes->scalars, copy + states->words, scalar_bytes);
    }
    me->state = NULL;
}

/* A sleeper asks for the same again, and repeats any record of its last step, though a crash may
 * have moved the answer since. To the observer, an agent that has crashed has finished. */
static void sit_out(const struct steps *steps, const batch *lanes, int k, dcg_step step) {
    const dcg_agent *me = &steps->me;
    const struct job *job = agent_job(me);
    const last_record *last = steps->states->last_records;
    const last_record repeated = step && last ? last[me->at] : (last_record){0};
    lanes->next[k] = step;
    lanes->done[k] = step ? steps->request | repeated.recorded : 0;
    lanes->residuals[k] = repeated.residual;
    if (step && job_agent_has_crashed(job, agent_index(me), *me->rounds)) {
        lanes->next[k] = NULL;
        lanes->done[k] = request_for(OP_FINISH, 0, DCG_CONVERGED);
        lanes->residuals[k] = 0;
    } else if (repeated.recorded && me->answer != job->shared.answer) {
        lanes->residuals[k] = shared_distance(me->x + (size_t)me->local * (size_t)me->unknowns,
                                              me->answer, me->unknowns);
    }
}

void call_each(struct steps *steps, const batch *lanes, dcg_step common, const bool *asleep) {
    dcg_agent *me = &steps->me;
    const dcg_step *due = states_due(steps->states, lanes->first, me->column);
    last_record *last = steps->states->last_records; /* NULL unless agents can sleep */
    if (steps->states->stride && common != lanes_differ && !last && !lanes->turned) {
        call_all(steps, lanes, common);
        return;
    }
    for (int k = 0; k < lanes->count; k++, me->local++, me->at++) {
        const dcg_step step = common == lanes_differ ? due[k] : common;
        if (step && !(asleep && asleep[me->local])) {
            call_one(steps, lanes, k, step);
        } else {
            sit_out(steps, lanes, k, step);
        }
        if (last) {
            last[me->at] =
                (last_record){lanes->done[k] & (RECORDED | RECORDED_X_ALONE), lanes->residuals[k]};
        }
    }
}
