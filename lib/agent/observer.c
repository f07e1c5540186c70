#include "agent/observer.h"

#include "agent/block.h"
#include "agent/history.h"
#include "base/clock.h"
#include "engine/ranks.h"

#include <math.h>
#include <string.h>

struct merged_report {
    thread_report threads;
    column_report columns[]; /* by subproblem */
};

static int subproblem_count(const site *here) {
    return here->work->components * here->columns;
}

static size_t merged_size(const site *here) {
    return sizeof(struct merged_report) + (size_t)subproblem_count(here) * sizeof(column_report);
}

void observer_init(site *here) {
    observer *watcher = &here->watcher;
    const job *work = here->work;
    watcher->running = subproblem_count(here);
    watcher->iterations = -1;
    watcher->subproblems = ARENA_NEW(&here->memory, subproblem, watcher->running);
    watcher->merged = arena_allocate(&here->memory, 1, merged_size(here));
    for (int i = 0; watcher->subproblems && i < work->system.graph.agents; i++) {
        for (int column = 0; column < here->columns; column++) {
            watcher->subproblems[work->component[i] * here->columns + column].agents++;
        }
    }
    history_init(here);
}

void observer_start_clock(site *here) {
    if (here->work->places.ranks > 1) {
        ranks_add_words(&(uint64_t){0}, 1); /* so that no rank's clock runs while another sets up */
    }
    here->watcher.began_ns = now_ns();
    const double limit_ns = fmin(here->work->time_limit * 1e9, 1e18);
    atomic_store(&here->watcher.deadline_ns, here->watcher.began_ns + (int64_t)limit_ns);
}

static void merge_threads(thread_report *into, const thread_report *from) {
    into->asked |= from->asked;
    into->contributed |= from->contributed;
    into->largest = from->largest > into->largest ? from->largest : into->largest;
    into->halt |= from->halt;
}

static void merge_columns(column_report *into, const column_report *from, int count) {
    for (int k = 0; k < count; k++) {
        if (from[k].residual.top) {
            square_sum_merge(&into[k].residual, &from[k].residual);
        }
        into[k].finished += from[k].finished;
        into[k].verdict = from[k].verdict > into[k].verdict ? from[k].verdict : into[k].verdict;
    }
}

static void merge_ranks(void *into, const void *from, size_t size) {
    struct merged_report *mine = into;
    const struct merged_report *theirs = from;
    merge_threads(&mine->threads, &theirs->threads);
    merge_columns(mine->columns, theirs->columns,
                  (int)((size - sizeof *mine) / sizeof(column_report)));
}

static void gather_reports(site *here, struct merged_report *merged) {
    const int d = here->columns;
    memset(merged, 0, merged_size(here));
    merged->threads.halt = atomic_load_explicit(&here->watcher.halt, memory_order_relaxed);
    for (const block *b = here->blocks; b < here->blocks + here->block_count; b++) {
        merge_threads(&merged->threads, &b->report);
        for (int share = b->first_share; share < b->end_share; share++) {
            merge_columns(&merged->columns[here->share_component[share] * d],
                          &here->reports[share * d], d);
        }
    }
    if (here->work->places.ranks > 1) {
        ranks_merge(merged, merged_size(here), merge_ranks);
    }
}

/* The verdict on one subproblem after its agents' latest steps. */
static dcg_verdict review(site *here, subproblem *part, const column_report *report) {
    const job *work = here->work;
    dcg_verdict verdict = DCG_RUNNING;
    if (report->residual.top) {
        part->rr = square_sum_total(&report->residual);
        part->bb = part->records ? part->bb : part->rr;
        if (!(work->solver->traits & DCG_STOPS_ITSELF)) {
            verdict = stop_test_verdict(&work->test, part->rr, part->bb, part->records);
        } else if (part->records > work->test.max_iterations) {
            verdict = DCG_ITERATION_LIMIT; /* the agents have overlooked it */
        }
        part->records++;
    }
    if (report->finished == 0) {
        return verdict;
    }
    if (report->finished != part->agents || report->verdict == DCG_RUNNING) {
        here->watcher.fault = "the agents of a component must finish together, with a verdict";
    }
    return report->verdict;
}

static const char *fault_in(const site *here, const thread_report *report) {
    const unsigned request = ballot_request(report->asked);
    const unsigned reduction = ballot_request(report->contributed);
    const bool under_way = here->blocks[0].reduction.request != 0;
    if (ballot_is_split(report->asked) || ballot_is_split(report->contributed)) {
        return "all agents must ask for the same communication at the same time";
    }
    if (request_operation(request) == OP_UNDECLARED ||
        request_operation(reduction) == OP_UNDECLARED) {
        return "a slot, count or sweep must be within what the solver's description declares";
    }
    if (request_phase(request) >= here->phase_count ||
        request_phase(reduction) >= here->phase_count) {
        return "a phase must be one of those that the solver's description names";
    }
    if (request == OP_NONE && here->watcher.running > 0 && !report->halt) {
        return "a step must return a communication with the step that follows, or dcg_finish";
    }
    if (reduction ? under_way : request_operation(request) == OP_REDUCE && !under_way) {
        return "dcg_contribute and dcg_reduce must alternate";
    }
    return NULL;
}

void observer_meet(site *here) {
    observer *watcher = &here->watcher;
    struct merged_report *merged = watcher->merged;
    gather_reports(here, merged);
    watcher->largest_bytes += merged->threads.largest;

    decision next = {.request = ballot_request(merged->threads.asked),
                     .reduction = ballot_request(merged->threads.contributed)};
    int64_t iterations = watcher->iterations;
    for (int k = 0; k < subproblem_count(here); k++) {
        subproblem *part = &watcher->subproblems[k];
        if (part->verdict == DCG_RUNNING) {
            part->verdict = review(here, part, &merged->columns[k]);
            iterations = part->records - 1 > iterations ? part->records - 1 : iterations;
            watcher->running -= part->verdict != DCG_RUNNING;
            next.retire |= part->verdict != DCG_RUNNING && merged->columns[k].finished == 0;
        }
    }
    if (iterations > watcher->iterations) {
        watcher->iterations = iterations;
        history_note_iteration(here);
    }
    const char *fault = fault_in(here, &merged->threads);
    if (fault && !watcher->fault) {
        watcher->fault = fault;
    }
    next.halted = watcher->running > 0 ? merged->threads.halt : 0;
    next.over = watcher->running == 0 || next.halted || watcher->fault;
    if (next.over) {
        here->result->ns = now_ns() - watcher->began_ns;
    }
    /* Most meetings repeat the last decision, and then no other core need fetch it again. */
    if (memcmp(&next, &watcher->next, sizeof next) != 0) {
        watcher->next = next;
    }
}

void observer_close_round(site *here) {
    observer *watcher = &here->watcher;
    const bool sized = here->work->measure.largest_message;
    struct merged_report merged = {.threads.halt =
                                       atomic_load_explicit(&watcher->halt, memory_order_relaxed)};
    for (int k = 0; sized && k < here->block_count; k++) {
        merge_threads(&merged.threads, &here->blocks[k].report);
    }
    if (here->work->places.ranks > 1) {
        ranks_merge(&merged, sizeof merged, merge_ranks);
    }
    if (sized) {
        watcher->largest_bytes += merged.threads.largest;
    }
    if (merged.threads.halt) {
        watcher->next.halted = merged.threads.halt;
    }
}
