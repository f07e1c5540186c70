#include "subdomain/journal.h"

#include <stdatomic.h>
#include <stdlib.h>

/* A worker that sees `last_round` late only keeps events that are dropped at the end. So relaxed
 * order will do. */
struct journal_limit {
    _Atomic int64_t left, last_round;
};

struct journal *journals_new(const struct subdomain *subdomain) {
    const struct instruments *wanted = &subdomain->job->instruments;
    if (!wanted->traced) {
        return NULL;
    }
    struct journal *journals = SUBDOMAIN_NEW(subdomain, struct journal, subdomain->workers);
    struct journal_limit *limit = SUBDOMAIN_NEW(subdomain, struct journal_limit, 1);

    atomic_init(&limit->left, wanted->most_events / subdomain->ranks + 1);
    atomic_init(&limit->last_round, wanted->last_traced_round);
    for (int worker = 0; worker < subdomain->workers; worker++) {
        journals[worker] = (struct journal){.subdomain = subdomain, .limit = limit};
    }
    return journals;
}

void journal_add(struct journal *journal, const trace_event *event) {
    const struct instruments *wanted = &journal->subdomain->job->instruments;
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

void journals_close(const struct journal *journals, int64_t origin, double ns_per_tick) {
    const struct subdomain *subdomain = journals->subdomain;
    struct outcome *outcome = subdomain->outcome;
    const struct journal *end = journals + subdomain->workers;
    const int64_t last = outcome->last_traced_round =
        -ranks_largest(subdomain->ranks, -atomic_load(&journals->limit->last_round));
    size_t own = 0;
    for (const struct journal *journal = journals; journal < end; journal++) {
        for (size_t k = 0; k < journal->count; k++) {
            own += trace_round(&journal->events[k]) <= last;
        }
        outcome->memory.failed |= journal->failed;
    }
    trace_event *next = find_place(subdomain, own);
    for (const struct journal *journal = journals; next && journal < end; journal++) {
        for (size_t k = 0; k < journal->count; k++) {
            const trace_event *event = &journal->events[k];
            if (trace_round(event) <= last) {
                *next = *event;
                next->begin = (int64_t)((double)(event->begin - origin) * ns_per_tick);
                next++->end = (int64_t)((double)(event->end - origin) * ns_per_tick);
            }
        }
    }
    ranks_add(subdomain->ranks, outcome->events, next ? outcome->event_count * sizeof *next : 0);
}

void journals_free(struct journal *journals) {
    for (int worker = 0; journals && worker < journals->subdomain->workers; worker++) {
        free(journals[worker].events);
    }
}
