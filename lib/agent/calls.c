/* Calling steps through their pointers, one lane after another. */
#include "agent/batch.h"
#include "agent/steps.h"

dcg_next lanes_differ(dcg_agent *me) {
    return dcg_finish(me, DCG_BREAKDOWN);
}

ALWAYS_INLINE void leave(struct steps *steps, const batch *lanes, int k, dcg_next next) {
    leave_lane(&steps->me, lanes, k, next);
    if (UNLIKELY(steps->me.lane.extra_records)) {
        report_extra_records(steps);
    }
}

static dcg_next checked(dcg_next next) {
    const operation op = request_operation(next.request);
    if (UNLIKELY(!next.step) ? op != OP_FINISH
                             : op == OP_NONE || op >= OP_SUM || next.request > REQUEST_MASK) {
        dcg_misuse("returned neither a communication with the step that follows, nor dcg_finish");
    }
    return next;
}

/* The commonest case: all are awake, due for the same step, and have states of one size. */
static void call_all(struct steps *steps, const batch *given, dcg_step step) {
    dcg_agent *me = &steps->me;
    const batch lanes = *given;
    const size_t first = me->lane.at;
    const size_t stride = steps->states->stride;
    char *state = states_bytes(steps->states, lanes.first, me->column);
    dcg_next valid = {step, request_for(OP_DELIVER, 0, 0)};
    for (int k = 0; k < lanes.count; k++, state += stride) {
        enter_lane(me, &lanes, first, k, state);
        const dcg_next next = step(me);
        if (UNLIKELY(next.step != valid.step || next.request != valid.request)) {
            valid = checked(next);
        }
        leave(steps, &lanes, k, next);
    }
}

static void call_one(struct steps *steps, const batch *lanes, size_t first, int k, dcg_step step) {
    dcg_agent *me = &steps->me;
    const struct states *states = steps->states;
    const size_t scalar_bytes = states->scalar_words * sizeof(state_word);
    state_word copy[MAX_STATE_WORDS];
    if (lanes->state) {
        gather_words(copy, lanes->state + k, me->plane, states->words);
        memcpy(copy + states->words, lanes->scalars, scalar_bytes);
    }
    enter_lane(me, lanes, first, k,
               lanes->state ? copy : states_bytes(states, lanes->first + k, me->column));
    if (lanes->turned) {
        lanes->turned[k] = agent_job(me)->solver->turn(me);
    }
    leave(steps, lanes, k, lanes->turned ? (dcg_next){0} : checked(step(me)));
    for (size_t word = 0; lanes->state && word < states->words; word++) {
        lanes->state[word * me->plane + (size_t)k] = copy[word];
    }
    if (lanes->state && k == lanes->count - 1) { /* the others have had the old scalars */
        memcpy(lanes->scalars, copy + states->words, scalar_bytes);
    }
    me->lane.state = NULL;
}

/* To the observer, an agent that has crashed has finished. A crash also moves the answer. */
static void follow_crashes(const dcg_agent *me, const batch *lanes, int k) {
    const struct job *job = agent_job(me);
    const int local = lanes->first + k;
    if (job_agent_has_crashed(job, me->subdomain->agent[local], *me->rounds)) {
        lanes->next[k] = NULL;
        lanes->done[k] = request_for(OP_FINISH, 0, DCG_CONVERGED);
        lanes->residuals[k] = 0;
    } else if (lanes->done[k] & DCG_RECORDED && me->answer != job->shared.answer) {
        lanes->residuals[k] = shared_distance(me->lane.x + (size_t)local * (size_t)me->unknowns,
                                              me->answer, me->unknowns);
    }
}

/* A lane that sleeps or waits leaves its last results as they are. So it asks for the same again,
 * and repeats any record. */
static void call_those_due(struct steps *steps, const batch *given, const bool *asleep) {
    dcg_agent *me = &steps->me;
    const batch lanes = *given;
    const size_t first = me->lane.at;
    const int64_t *resumes = me->resumes + first;
    const int64_t round = *me->rounds;
    const bool crashes = job_crashed(agent_job(me), round) > 0;
    for (int k = 0; k < lanes.count; k++) {
        if (!lanes.next[k]) {
            lanes.done[k] = 0;
            lanes.residuals[k] = 0;
        } else if (resumes[k] <= round && !(asleep && asleep[lanes.first + k])) {
            call_one(steps, &lanes, first, k, lanes.next[k]);
        } else if (crashes) {
            follow_crashes(me, &lanes, k);
        }
    }
}

void call_each(struct steps *steps, const batch *lanes, dcg_step common, const bool *asleep) {
    const size_t first = steps->me.lane.at;
    if (common == lanes_differ && !lanes->turned) {
        call_those_due(steps, lanes, asleep);
    } else if (steps->states->stride && !lanes->turned) {
        call_all(steps, lanes, common);
    } else {
        for (int k = 0; k < lanes->count; k++) {
            call_one(steps, lanes, first, k, common);
        }
    }
}
