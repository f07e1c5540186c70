#include "agent/meter.h"

#include "base/clock.h"

static bool is_traced(const site *here, int seat) {
    return here->span_count && here->agent[seat] < TRACED_AGENTS &&
           here->span_count[here->agent[seat]] < SPANS_PER_AGENT;
}

void meter_book(block *b, activity what, int seat, int64_t began_ns) {
    const site *here = b->here;
    const int64_t now = now_ns();
    b->activity_ns[what] += now - began_ns;
    if (seat >= 0 && is_traced(here, seat)) {
        const int agent = here->agent[seat];
        const int64_t origin = here->watcher.began_ns;
        here->result->spans[agent * SPANS_PER_AGENT + here->span_count[agent]++] =
            (span){began_ns - origin, now - origin, b->phase, (int32_t)what};
    }
}

/* A traced agent is visited alone, so that its spans are its own. */
void meter_timed(block *b, activity what, kernel work, int first, int end) {
    const site *here = b->here;
    double *products = b->products;
    for (int seat = first; seat < end;) {
        const bool alone = is_traced(here, seat);
        int stop = here->span_count ? seat + 1 : end;
        while (!alone && stop < end && !is_traced(here, stop)) {
            stop++;
        }
        b->products = products ? products + (seat - first) * here->columns : NULL;
        const int64_t began = now_ns();
        work(b, seat, stop);
        meter_book(b, what, alone ? seat : -1, began);
        seat = stop;
    }
    b->products = products;
}

void meter_enter_phase(block *b, int phase) {
    if (b->timed) {
        const int64_t now = now_ns();
        b->phase_ns[b->phase] += now - b->phase_began_ns;
        b->phase_began_ns = now;
    }
    b->phase = phase;
}
