#include "subdomain/journal.h"

#include "engine/ranks.h"

#include <stdlib.h>

struct journal *journals_new(const struct subdomain *subdomain) {
    struct journal *journals =
        subdomain->job->instruments.traced
            ? ARENA_NEW(subdomain->memory, struct journal, subdomain->workers)
            : NULL;
    for (int worker = 0; journals && worker < subdomain->workers; worker++) {
        journals[worker].subdomain = subdomain;
    }
    return journals;
}

void journal_add(struct journal *journal, const trace_event *event) {
    const struct instruments *wanted = &journal->subdomain->job->instruments;
    if (trace_round(event) < wanted->first_traced_round ||
        trace_round(event) > wanted->last_traced_round || !wanted->traced[event->agent] ||
        (event->receiver != NOBODY && !wanted->traced[event->receiver])) {
        return;
    }
    trace_event *events = grow(journal->events, &journal->room, journal->count + 1, sizeof *event);
    journal->failed |= !events;
    if (events) {
        journal->events = events;
        events[journal->count++] = *event;
    }
}

/* Makes room for every rank's events, and returns where this rank's go. */
static trace_event *find_place(const struct subdomain *subdomain, size_t own,
                               struct outcome *outcome) {
    const struct mapping *mapping = &subdomain->job->mapping;
    size_t before = 0;
    for (int rank = 0; rank < mapping->ranks; rank++) {
        const bool is_own = rank * mapping->cores == subdomain->first_part;
        uint64_t count = is_own ? own : 0;
        if (mapping->ranks > 1) {
            ranks_add_words(&count, 1);
        }
        before = is_own ? outcome->event_count : before;
        outcome->event_count += count;
    }
    outcome->events = ARENA_NEW(&outcome->memory, trace_event, outcome->event_count + 1);
    if (mapping->ranks > 1) {
        outcome->memory.failed = !ranks_agree(!outcome->memory.failed, &(dcg_error){0});
    }
    return outcome->memory.failed ? NULL : outcome->events + before;
}

void journals_close(const struct journal *journals, int64_t origin, double ns_per_tick,
                    struct outcome *outcome) {
    const struct subdomain *subdomain = journals->subdomain;
    const struct journal *end = journals + subdomain->workers;
    size_t own = 0;
    for (const struct journal *journal = journals; journal < end; journal++) {
        own += journal->count;
        outcome->memory.failed |= journal->failed;
    }
    trace_event *next = find_place(subdomain, own, outcome);
    for (const struct journal *journal = journals; next && journal < end; journal++) {
        for (size_t k = 0; k < journal->count; k++, next++) {
            *next = journal->events[k];
            next->begin = (int64_t)((double)(next->begin - origin) * ns_per_tick);
            next->end = (int64_t)((double)(next->end - origin) * ns_per_tick);
        }
    }
    if (next && subdomain->job->mapping.ranks > 1) {
        ranks_add_words(outcome->events, outcome->event_count * sizeof *next / (sizeof(int64_t)));
    }
}

void journals_free(struct journal *journals) {
    for (int worker = 0; journals && worker < journals->subdomain->workers; worker++) {
        free(journals[worker].events);
    }
}
