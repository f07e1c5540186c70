/* Adding up what the threads and ranks counted. */
#include "agent/block.h"
#include "agent/halo.h"
#include "agent/history.h"
#include "engine/ranks.h"

#define ADD_ACROSS_RANKS(pointer, bytes) ranks_add_words(pointer, (bytes) / (sizeof(int64_t)))

static void collect_traffic(const site *here) {
    const network *graph = &here->work->system.graph;
    for (int seat = 0; seat < here->seats; seat++) {
        for (int k = 0; k < site_degree(here, seat); k++) {
            cost_add(&here->result->traffic[graph->start[here->agent[seat]] + k],
                     here->to_all[seat]);
        }
    }
}

static void collect_ranks(const site *here) {
    outcome *result = here->result;
    result->usage.crossed_bytes = halo_bytes_sent(here->border);
    ADD_ACROSS_RANKS(result->phases, sizeof result->phases);
    ADD_ACROSS_RANKS(&result->usage, sizeof result->usage);
    if (result->traffic) {
        ADD_ACROSS_RANKS(result->traffic,
                         (size_t)network_arcs(&here->work->system.graph) * sizeof(cost));
    }
    if (result->spans) {
        ADD_ACROSS_RANKS(result->spans, (size_t)TRACED_AGENTS * SPANS_PER_AGENT * sizeof(span));
    }
}

void site_collect(site *here) {
    const observer *watcher = &here->watcher;
    outcome *result = here->result;
    history_close(here);
    result->iterations = result->history[result->samples - 1].iteration;
    result->halted = watcher->next.halted;
    result->largest_bytes = watcher->largest_bytes;
    for (int k = 0; k < here->work->components * here->columns; k++) {
        const dcg_verdict verdict = watcher->subproblems[k].verdict;
        result->verdict = verdict > result->verdict ? verdict : result->verdict;
    }
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        result->phase_ns[phase] = here->blocks[0].phase_ns[phase];
    }
    for (const block *b = here->blocks; b < here->blocks + here->block_count; b++) {
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            cost_add(&result->phases[phase], b->phases[phase]);
        }
        for (int what = 0; what < ACTIVITY_COUNT; what++) {
            result->usage.activity_ns[what] += b->activity_ns[what];
        }
    }
    if (result->traffic) {
        collect_traffic(here);
    }
    if (here->border) {
        collect_ranks(here);
    }
}
