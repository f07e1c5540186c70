#include "observer/stopwatch.h"

#include "base/clock.h"

#include <math.h>

/* A tiny round costs no more than the readings that would divide it. So only enough of those are
 * divided for the solve to last this many times as long as the bare readings. */
static const double TIME_PER_READING = 24;

/* Threads of one CPU take turns, but one may be interrupted anywhere, and pinning can fail. So
 * these are atomic. They publish nothing else, so relaxed order will do. */
struct dial {
    alignas(CACHE_LINE) _Atomic int64_t last; /* reading */
    atomic_int busy;       /* threads that are at work; more than one if some were interrupted */
    atomic_int gap;        /* what the CPU does while none is: SWITCHING or IDLE */
    _Atomic int64_t owed;  /* to the interrupted, from before another thread woke */
    _Atomic int64_t ended; /* no reading goes beyond it */
    int64_t began;
    int owner; /* the first core of its CPU, whose dial serves them all */
};

struct phase_account {
    int64_t ticks[ACCOUNTS];
    uint32_t draw;    /* the same on every worker, so that they skip together */
    uint32_t skipped; /* the share of communications to leave undivided, of 2^32 */
};

#define RELAXED(operation, ...) atomic_##operation##_explicit(__VA_ARGS__, memory_order_relaxed)

static int64_t ticks_per_reading(void) {
    enum { READINGS = 16 };
    int64_t least = INT64_MAX;
    for (int trial = 0; trial < 3; trial++) {
        const int64_t before = now_ticks();
        int64_t after = before;
        for (int k = 0; k < READINGS; k++) {
            after = now_ticks();
        }
        least = after - before < least ? after - before : least;
    }
    return least / READINGS;
}

/* Only a built-in solver is known to do the same work in the communications that are skipped. */
struct stopwatch stopwatch_new(const struct subdomain *subdomain, const seat *seats) {
    const struct job *job = subdomain->job;
    if (!job->instruments.profile && !job->instruments.traced) {
        return (struct stopwatch){0};
    }
    const int cores = job->mapping.cores;
    const bool switches = job->mapping.thread_per_agent;
    const bool shares_cpu = switches || cores > placement_count();
    const int gap = switches ? SWITCHING : IDLE;
    struct stopwatch model = {
        .switches = switches,
        .shares_cpu = shares_cpu,
        .may_skip =
            job->built_in && !shares_cpu && !job_times_agents(job) && !job->instruments.traced,
        .doing = switches || cores > 1 ? gap : IN_OBSERVER,
        .local = NOBODY,
        .phases = SUBDOMAIN_NEW(subdomain, struct phase_account, subdomain->workers * PHASE_COUNT),
        .dials = SUBDOMAIN_NEW(subdomain, struct dial, cores),
        .reading_ticks = ticks_per_reading()};
    struct outcome *outcome = subdomain->outcome;
    if (job_times_agents(job)) {
        model.agent_ticks = SUBDOMAIN_NEW(subdomain, int64_t, subdomain->locals);
        outcome->agent_seconds = OUTCOME_NEW(subdomain, double, job->system.graph.agents);
    }
    outcome->cores = OUTCOME_NEW(subdomain, core_time, subdomain->ranks * cores);
    for (int core = 0; core < cores; core++) {
        outcome->cores[subdomain->first_part + core].place = seats[core];
        const bool shared = core > 0 && seats[core].cpu == seats[core - 1].cpu;
        model.dials[core] = (struct dial){
            .gap = gap, .ended = INT64_MAX, .owner = shared ? model.dials[core - 1].owner : core};
    }
    return model;
}

void stopwatch_assign(struct stopwatch *watch, int worker, struct meter *meter) {
    if (watch->dials) {
        watch->dial = &watch->dials[watch->dials[meter->subdomain->ranges[worker].core].owner];
        watch->meter = meter;
        watch->phases += (size_t)worker * PHASE_COUNT;
        memset(watch->phases, 0, PHASE_COUNT * sizeof *watch->phases); /* to map its pages now */
    }
}

void stopwatches_start(const struct stopwatch *any) {
    const int64_t now = now_ticks();
    for (int core = 0; any->dials && core < any->meter->subdomain->job->mapping.cores; core++) {
        any->dials[core].began = now;
        RELAXED(store, &any->dials[core].last, now);
    }
}

/* ---- Readings ---- */

static int64_t reading(const struct stopwatch *watch) {
    const int64_t now = now_ticks();
    const int64_t ended = RELAXED(load, &watch->dial->ended);
    return now < ended ? now : ended;
}

static bool is_waiting(int what) {
    return what == SWITCHING || what == IDLE;
}

/* Reads the clock of a CPU that several threads share. Returns how much of its time is this
 * worker's to book, and sets *account if the worker has been waiting. */
static int64_t take_share(struct stopwatch *watch, int next, int *account) {
    struct dial *dial = watch->dial;
    const int64_t own_last = watch->since;
    int64_t last = RELAXED(load, &dial->last);
    do {
        watch->since = reading(watch);
    } while (
        !RELAXED(compare_exchange_weak, &dial->last, &last, watch->since, memory_order_relaxed));
    int64_t ticks = watch->since - last;
    if (!is_waiting(watch->doing)) {
        ticks += last != own_last ? RELAXED(exchange, &dial->owed, 0) : 0;
    } else if (RELAXED(load, &dial->busy) > 0) {
        RELAXED(fetch_add, &dial->owed, ticks);
        ticks = 0;
    } else if (watch->doing == SWITCHING) {
        *account = RELAXED(load, &dial->gap);
    }
    if (is_waiting(next)) {
        RELAXED(store, &dial->gap, next);
    }
    if (is_waiting(next) != is_waiting(watch->doing)) {
        RELAXED(fetch_add, &dial->busy, is_waiting(next) ? -1 : 1);
    }
    return ticks;
}

static void credit_agent(const struct stopwatch *watch, int64_t began, int64_t ticks) {
    if (watch->agent_ticks && watch->doing == IN_STEPS) {
        watch->agent_ticks[watch->local] += ticks;
    }
    if (watch->meter->journal.limit) {
        meter_trace(watch->meter,
                    &(trace_event){.begin = began,
                                   .end = watch->since,
                                   .rounds = watch->rounds,
                                   .agent = watch->meter->subdomain->agent[watch->local],
                                   .receiver = NOBODY,
                                   .phase = (int16_t)watch->phase,
                                   .what = (int16_t)watch->doing});
    }
}

static void read_clock(struct stopwatch *watch, int next, int local) {
    const int64_t began = watch->since;
    int account = watch->doing;
    int64_t ticks = 0;
    if (watch->shares_cpu) {
        ticks = take_share(watch, next, &account);
    } else {
        watch->since = reading(watch);
        ticks = watch->since - RELAXED(load, &watch->dial->last);
        RELAXED(store, &watch->dial->last, watch->since);
    }
    watch->phases[watch->phase].ticks[account] += ticks;
    if (watch->local != NOBODY) {
        credit_agent(watch, began, ticks);
    }
    watch->doing = next;
    watch->local = local;
    watch->rounds = watch->meter->rounds;
    watch->readings++;
}

void stopwatch_book(struct stopwatch *watch, int next, int local) {
    const bool is_wanted = watch->meter->journal.limit || (next == IN_STEPS && watch->agent_ticks);
    if (next != watch->doing || (is_wanted && local != NOBODY) || watch->local != NOBODY) {
        read_clock(watch, next, is_wanted ? local : NOBODY);
    }
}

void stopwatch_was_idle(struct stopwatch *watch) {
    if (watch->running) {
        RELAXED(store, &watch->dial->gap, IDLE);
    }
}

/* From what the communication that has just ended cost. */
static void choose_skipping(struct stopwatch *watch) {
    const double needed = TIME_PER_READING * (double)(watch->readings * watch->reading_ticks);
    const double divided = fmin(1, (double)(watch->since - watch->began + 1) / (needed + 1));
    watch->phases[watch->phase].skipped = (uint32_t)((1 - divided) * UINT32_MAX);
}

/* The draws step by the golden ratio, and so keep in step with no cycle of the solver's. */
void stopwatch_begin(struct stopwatch *watch, int phase) {
    struct phase_account *account = &watch->phases[phase];
    const bool divides = (account->draw += 0x9e3779b9U) >= account->skipped;
    const int next = divides ? IN_MESSAGES : UNDIVIDED;
    if (next != watch->doing || watch->local != NOBODY || (!divides && phase != watch->phase)) {
        read_clock(watch, next, NOBODY);
    }
    if (watch->running && watch->may_skip) {
        choose_skipping(watch);
    }
    watch->running = divides;
    watch->phase = phase;
    watch->began = watch->since;
    watch->readings = 0;
}

/* ---- The end ---- */

void stopwatches_stop(const struct stopwatch *any) {
    const int64_t now = now_ticks();
    for (int core = 0; any->dials && core < any->meter->subdomain->job->mapping.cores; core++) {
        RELAXED(store, &any->dials[core].ended, now);
    }
}

void stopwatch_finish(struct stopwatch *watch) {
    if (watch->dial) {
        read_clock(watch, IDLE, NOBODY);
    }
}

/* The undivided time of a phase is shared out as the rest of it was spent. */
static void add_account(const struct phase_account *account, double tick_seconds, double *seconds) {
    double divided = 0;
    for (activity what = 0; what < ACTIVITY_COUNT; what++) {
        divided += (double)account->ticks[what];
    }
    const double growth = 1 + (double)account->ticks[UNDIVIDED] / fmax(1, divided);
    for (activity what = 0; what < ACTIVITY_COUNT; what++) {
        seconds[what] += (double)account->ticks[what] * growth * tick_seconds;
    }
}

static double seconds_per_tick(const struct stopwatch *first) {
    const struct subdomain *subdomain = first->meter->subdomain;
    int64_t ticks = RELAXED(load, &first->dial->ended) - first->dial->began;
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        ticks -= first->phases[phase].ticks[EXCUSED]; /* of an interpreter's one worker */
    }
    int64_t ns = subdomain->first_part == 0 ? subdomain->outcome->ns : 0;
    ranks_add(subdomain->ranks, &ns, sizeof ns); /* the ranks start and end together */
    return seconds_from_ns(ns) / fmax(1, (double)ticks);
}

void stopwatches_close(const struct stopwatch *first) {
    const struct subdomain *subdomain = first->meter->subdomain;
    const struct mapping *mapping = &subdomain->job->mapping;
    struct outcome *outcome = subdomain->outcome;
    const double tick_seconds = seconds_per_tick(first);
    for (int worker = 0; worker < subdomain->workers; worker++) {
        core_time *core = &outcome->cores[subdomain->first_part +
                                          first->dials[subdomain->ranges[worker].core].owner];
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            add_account(&first->phases[worker * PHASE_COUNT + phase], tick_seconds,
                        core->seconds[phase]);
        }
    }
    for (int local = 0; first->agent_ticks && local < subdomain->locals; local++) {
        if (subdomain->agent[local] != NOBODY) {
            outcome->agent_seconds[subdomain->agent[local]] =
                (double)first->agent_ticks[local] * tick_seconds;
        }
    }
    ranks_add(mapping->ranks, outcome->cores,
              (size_t)(mapping->ranks * mapping->cores) * sizeof(core_time));
    ranks_add(mapping->ranks, outcome->agent_seconds,
              first->agent_ticks ? (size_t)subdomain->job->system.graph.agents * sizeof(double)
                                 : 0);
    if (first->meter->journal.limit) {
        meters_close_trace(first->meter, first->dial->began, tick_seconds * 1e9);
    }
}
