/* Calling steps through their pointers, one lane after another. */
#include "agent/steps.h"

dcg_next lanes_differ(dcg_agent *me) {
    return dcg_finish(me, DCG_BREAKDOWN);
}

void dcg_review(dcg_agent *me, dcg_next next) {
    const operation op = request_operation(next.request);
    if (!next.step ? op != OP_FINISH
                   : op == OP_NONE || op >= OP_SUM || next.request > REQUEST_MASK) {
        dcg_misuse("returned neither a communication with the step that follows, nor dcg_finish");
    }
    if (me->lane.extra_records) {
        report_extra_records((struct steps *)me); /* which begins with the handle */
    }
}

/* The commonest case: all are due for the same step, and have states of one size. */
static void call_all(struct steps *steps, dcg_batch all, dcg_step step) {
    const struct job *job = agent_job(&steps->me);
    all.states = states_at(steps->states, all.first, steps->me.column);
    all.stride = steps->states->stride;
    if (job->start_loop && step == job->solver->start) {
        (__extension__(void (*)(dcg_agent *, const dcg_batch *)) job->start_loop)(&steps->me, &all);
    } else {
        dcg_run_batch(&steps->me, &all, step);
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
    dcg_enter(&me->lane, &lanes->all, first, k,
              lanes->state ? copy : states_at(states, lanes->all.first + k, me->column));
    dcg_next next = {0};
    if (lanes->turned) {
        lanes->turned[k] = agent_job(me)->solver->turn(me);
    } else {
        next = step(me);
    }
    dcg_leave(&me->lane, &lanes->all, k, next);
    dcg_review(me, lanes->turned ? (dcg_next){step, OP_SWEEP} : next);
    for (size_t word = 0; lanes->state && word < states->words; word++) {
        lanes->state[word * me->plane + (size_t)k] = copy[word];
    }
    if (lanes->state && k == lanes->all.count - 1) { /* the others have had the old scalars */
        memcpy(lanes->scalars, copy + states->words, scalar_bytes);
    }
    me->lane.state = NULL;
}

/* To the observer, an agent that has crashed has finished. A crash also moves the answer. */
static void follow_crashes(const dcg_agent *me, const batch *lanes, int k) {
    const struct job *job = agent_job(me);
    const int local = lanes->all.first + k;
    if (job_agent_has_crashed(job, me->subdomain->agent[local], *me->rounds)) {
        lanes->all.next[k] = NULL;
        lanes->all.done[k] = request_for(OP_FINISH, 0, DCG_CONVERGED);
        lanes->all.residuals[k] = 0;
    } else if (lanes->all.done[k] & DCG_RECORDED && me->answer != job->shared.answer) {
        lanes->all.residuals[k] = shared_distance(me->lane.x + (size_t)local * (size_t)me->unknowns,
                                                  me->answer, me->unknowns);
    }
}

WIDEST static int64_t earliest(const int64_t *rounds, int count) {
    int64_t least = NEVER;
    for (int k = 0; k < count; k++) {
        least = rounds[k] < least ? rounds[k] : least;
    }
    return least;
}

/* A lane that sleeps or waits leaves its last results as they are. So it asks for the same again,
 * and repeats any record. */
static void call_those_due(struct steps *steps, const batch *given, const bool *asleep) {
    dcg_agent *me = &steps->me;
    const batch lanes = *given;
    const size_t first = me->lane.at;
    int64_t *resumes = me->resumes + first;
    const int64_t round = *me->rounds;
    const bool crashes = job_crashed(agent_job(me), round) > 0;
    if (!crashes && earliest(resumes, lanes.all.count) > round) {
        return;
    }
    for (int k = 0; k < lanes.all.count; k++) {
        if (!lanes.all.next[k]) {
            resumes[k] = NEVER;
            lanes.all.done[k] = 0;
            lanes.all.residuals[k] = 0;
        } else if (resumes[k] <= round && !(asleep && asleep[lanes.all.first + k])) {
            call_one(steps, &lanes, first, k, lanes.all.next[k]);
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
        call_all(steps, lanes->all, common);
    } else {
        for (int k = 0; k < lanes->all.count; k++) {
            call_one(steps, lanes, first, k, common);
        }
    }
}
