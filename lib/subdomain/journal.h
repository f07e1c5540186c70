/* One worker's part of a trace. It keeps only what concerns the traced agents and rounds. */
#ifndef SUBDOMAIN_JOURNAL_H
#define SUBDOMAIN_JOURNAL_H

#include "subdomain/subdomain.h"

#include <stdalign.h>

struct journal {
    alignas(CACHE_LINE) const struct subdomain *subdomain;
    struct journal_limit *limit; /* of its rank */
    trace_event *events;         /* whose times are still in ticks */
    size_t count, room;
    bool failed;
};

/* One for each worker; NULL without a trace. */
struct journal *journals_new(const struct subdomain *subdomain);

static inline bool journal_follows(const struct journal *journal, int local) {
    return journal->subdomain->job->instruments.traced[journal->subdomain->agent[local]];
}

void journal_add(struct journal *journal, const trace_event *event);

/* Gives the outcome the events of all workers and ranks. Its memory fails if any ran out. */
void journals_close(const struct journal *journals, int64_t origin, double ns_per_tick);

/* Accepts NULL. */
void journals_free(struct journal *journals);

#endif
