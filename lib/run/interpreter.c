/* There is one worker, so a step may change the job and the transports under it. */
#include "run/interpreter.h"

#include "base/clock.h"
#include "judge/judge.h"
#include "prepare/prepare.h"
#include "solve/factoring.h"
#include "solve/life.h"
#include "transport/messages.h"
#include "transport/transport.h"

typedef struct {
    dcg_run *run;
    struct assembly *assembly;
} session;

static _Thread_local const session *current;

void interpreter_admit(dcg_run *run) {
    run->interpreted = *(const dcg_interpreted *)run->job.solver;
    run->job.solver = &run->interpreted.solver;
    TRY(dcg_options_set, run->options, "engine", "pool");
    TRY(dcg_options_set, run->options, "workers", "1");
}

void interpreter_withhold(dcg_run *run) {
    run->interpreted.solver.traits &= ~(unsigned)DCG_NEEDS_MIXING;
}

void interpreter_live(void *run, struct assembly *assembly) {
    const session now = {run, assembly};
    current = &now;
    now.run->interpreted.enter(&now.run->interpreted, worker_live, assembly->workers);
    current = NULL;
}

/* The solve has a copy of the run's job, with instruments of its own. */
static void update_job(dcg_agent *me) {
    struct job *live = (struct job *)agent_job(me);
    const struct instruments instruments = live->instruments;
    *live = current->run->job;
    live->instruments = instruments;
    TRY(check_memory, current->run, live);
}

/* Doubling keeps what is left behind in the arena below the final size. */
static size_t grown(size_t length, size_t count) {
    return count > 2 * length ? count : 2 * length;
}

static void widen_messages(dcg_agent *me, size_t count) {
    struct messages_port *port = me->ports[MESSAGES];
    const size_t length = current->run->job.message_length = grown(port->length, count);
    update_job(me);
    channel_widen(&port->channel, length);
    port->length = length;
}

/* Agents that have yet to step will still read the last sum. */
static void widen_sums(dcg_agent *me, size_t count) {
    struct job *job = &current->run->job;
    const struct subdomain *subdomain = me->subdomain;
    const size_t length = job->sum_length;
    ENSURE(count <= LARGEST_ARGUMENT, "a sum has at most %d numbers", LARGEST_ARGUMENT);
    job->sum_length = grown(length, count);
    update_job(me);
    dcg_agent before = *me;
    transport_open(&current->assembly->workers->steps, SUM);
    dcg_agent after = *me;
    for (int local = 0; length && local < subdomain->locals; local++) {
        before.lane.local = after.lane.local = local;
        if (subdomain->agent[local] != NOBODY) {
            memcpy((double *)dcg_summed(&after), dcg_summed(&before), length * sizeof(double));
        }
    }
}

/* Provides for the trait that the solver has just gained. */
static void provide(dcg_agent *me, unsigned trait) {
    provide_traits(current->run, ONCE_IT_FITS);
    scratch_release(NULL); /* or it would count as memory in use */
    update_job(me);
    memcpy(me->lane.given, current->run->job.given, sizeof me->lane.given);
    if (trait == DCG_NEEDS_FACTORS) {
        TRY(factor_blocks, current->assembly, NULL, NULL);
        TRY(check_solver_fault, current->run, current->assembly->faults, &(incident){0});
    }
}

typedef struct {
    dcg_agent *me;
    unsigned trait;                             /* or 0 */
    void (*widen)(dcg_agent *me, size_t count); /* or NULL */
    size_t count;
} demand;

static void meet(void *context) {
    const demand *asked = context;
    if (asked->trait) {
        provide(asked->me, asked->trait);
    }
    if (asked->widen) {
        asked->widen(asked->me, asked->count);
    }
}

/* A repeat starts with all that the first solve asked for. */
bool dcg_demand(dcg_agent *me, dcg_need what, size_t count, dcg_error *error) {
    static const unsigned traits[] = {[DCG_DEMAND_SUM] = DCG_NEEDS_TREE,
                                      [DCG_DEMAND_MIXING] = DCG_NEEDS_MIXING,
                                      [DCG_DEMAND_LIPSCHITZ] = DCG_NEEDS_LIPSCHITZ,
                                      [DCG_DEMAND_FACTORS] = DCG_NEEDS_FACTORS,
                                      [DCG_DEMAND_SIZE] = DCG_NEEDS_SIZE};
    if (!current || what > DCG_DEMAND_SIZE) {
        return FAIL(error, "dcg_demand takes a dcg_need, in a step of a DCG_INTERPRETED solver");
    }
    dcg_run *run = current->run;
    demand asked = {me, traits[what] & ~me->traits & ~run->provided, NULL, count};
    if (what == DCG_DEMAND_MESSAGE && count > run->job.message_length) {
        asked.widen = widen_messages;
    } else if (what == DCG_DEMAND_SUM && count > run->job.sum_length) {
        asked.widen = widen_sums;
    }
    run->interpreted.solver.traits |= traits[what];
    me->traits |= traits[what];
    if (!asked.trait && !asked.widen) {
        return true;
    }
    stopwatch_enter(me->stopwatch, EXCUSED);
    const int64_t began = now_ns();
    const int64_t cpu_before = thread_cpu_ns();
    _Atomic int64_t *clock = &current->assembly->supervision.began_ns;
    atomic_fetch_add(clock, INT64_MAX / 2); /* so that the time limit waits too */
    const bool ok = run_task(meet, &asked, &run->memory, error);
    const int64_t spent = now_ns() - began;
    atomic_fetch_add(clock, spent - INT64_MAX / 2);
    current->assembly->workers->cpu_ns -= thread_cpu_ns() - cpu_before;
    agent_turn_to(me, IN_STEPS);
    return ok;
}

void dcg_abandon(const char *mistake) {
    if (mistake) {
        dcg_misuse("%s", mistake);
    }
    guard_give_up();
}
