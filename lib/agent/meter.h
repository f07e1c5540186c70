/* Counting what the transport moves, and timing it when a profile or a trace is wanted. */
#ifndef AGENT_METER_H
#define AGENT_METER_H

#include "agent/block.h"

static inline void meter_note_size(block *b, int64_t bytes) {
    b->report.largest = bytes > b->report.largest ? bytes : b->report.largest;
}

/* Messages of one size, in the current phase. */
static inline void meter_count(block *b, int64_t messages, int64_t bytes_each) {
    if (messages > 0) {
        b->phases[b->phase].messages += messages;
        b->phases[b->phase].bytes += messages * bytes_each;
        meter_note_size(b, bytes_each);
    }
}

/* These keep traffic by link, if that is wanted: on every link of a seat, or on one. */
static inline void meter_all_links(const block *b, int seat, int64_t bytes) {
    if (b->here->to_all) {
        cost_add(&b->here->to_all[seat], (cost){0, 1, bytes});
    }
}

static inline void meter_one_link(const block *b, int seat, int other, int messages,
                                  int64_t bytes) {
    const site *here = b->here;
    if (here->to_all) {
        const int arc =
            network_arc(&here->work->system.graph, here->agent[seat], here->agent[other]);
        cost_add(&here->result->traffic[arc], (cost){0, messages, bytes});
    }
}

void meter_timed(block *b, activity what, kernel work, int first, int end);

/* Calls `work`, and books its time to `what`. */
static inline void meter_visit(block *b, activity what, kernel work, int first, int end) {
    if (b->timed) {
        meter_timed(b, what, work, first, end);
    } else {
        work(b, first, end);
    }
}

/* Books the time since `began_ns`, and adds it to the trace of `seat` unless that is negative. */
void meter_book(block *b, activity what, int seat, int64_t began_ns);

/* Ends the timing of the current phase, and makes `phase` current. */
void meter_enter_phase(block *b, int phase);

#endif
