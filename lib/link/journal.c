/* The events of a trace, which each worker's meter keeps. */
#include "link/meter.h"

void meter_trace(struct meter *meter, const trace_event *event) {
    const struct instruments *wanted = &meter->subdomain->job->instruments;
    struct journal *journal = &meter->journal;
    struct journal_limit *limit = journal->limit;
    const int64_t round = trace_round(event);
    const bool is_message = event->receiver != NOBODY;
    if (round < wanted->first_traced_round ||
        round > atomic_load_explicit(&limit->last_round, memory_order_relaxed) ||
        !wanted->traced[event->agent] || (is_message && !wanted->traced[event->receiver])) {
        return;
    }
    const int64_t left =
        atomic_fetch_sub_explicit(&limit->left, 1 + is_message, memory_order_relaxed);
    if (left > 0 && left <= 1 + is_message) {
        atomic_store_explicit(&limit->last_round, round, memory_order_relaxed);
    }
    trace_event *events = grow(journal->events, &journal->room, journal->count + 1, sizeof *event);
    journal->failed |= !events;
    if (events) {
        journal->events = events;
        events[journal->count++] = *event;
    }
}

/* Makes room for every rank's events, and returns where this rank's go. */
static trace_event *find_place(const struct subdomain *subdomain, size_t own) {
    struct outcome *outcome = subdomain->outcome;
    size_t before = 0;
    for (int rank = 0; rank < subdomain->ranks; rank++) {
        const bool is_own = rank * subdomain->job->mapping.cores == subdomain->first_part;
        before = is_own ? outcome->event_count : before;
        outcome->event_count += (size_t)ranks_largest(subdomain->ranks, is_own ? (int64_t)own : 0);
    }
    outcome->events = ARENA_NEW(&outcome->memory, trace_event, outcome->event_count + 1);
    outcome->memory.failed = ranks_largest(subdomain->ranks, outcome->memory.failed);
    return outcome->memory.failed ? NULL : outcome->events + before;
}

void meters_close_trace(const struct meter *meters, int64_t origin, double ns_per_tick) {
    const struct subdomain *subdomain = meters->subdomain;
    struct outcome *outcome = subdomain->outcome;
    const struct meter *end = meters + subdomain->workers;
    const int64_t last = outcome->last_traced_round =
        -ranks_largest(subdomain->ranks, -atomic_load(&meters->journal.limit->last_round));
    size_t own = 0;
    for (const struct meter *meter = meters; meter < end; meter++) {
        for (size_t k = 0; k < meter->journal.count; k++) {
            own += trace_round(&meter->journal.events[k]) <= last;
        }
        outcome->memory.failed |= meter->journal.failed;
    }
    trace_event *next = find_place(subdomain, own);
    for (const struct meter *meter = meters; next && meter < end; meter++) {
        for (size_t k = 0; k < meter->journal.count; k++) {
            const trace_event *event = &meter->journal.events[k];
            if (trace_round(event) <= last) {
                *next = *event;
                next->begin = (int64_t)((double)(event->begin - origin) * ns_per_tick);
                next++->end = (int64_t)((double)(event->end - origin) * ns_per_tick);
            }
        }
    }
    ranks_add(subdomain->ranks, outcome->events, next ? outcome->event_count * sizeof *next : 0);
}
