#include "observer/observer.h"

#include "base/clock.h"
#include "observer/approach.h"
#include "observer/history.h"
#include "observer/residual.h"
#include "observer/rules.h"

#include <math.h>
#include <string.h>

enum { ITERATIONS_BETWEEN_SHOWINGS = 16 };

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): it keeps cache lines apart */
struct observer {
    alignas(CACHE_LINE) decision decision; /* read by every worker after every barrier */

    alignas(CACHE_LINE) const struct job *job;
    const struct subdomain *subdomain;
    struct meter *meters;
    struct supervision *supervision;
    struct outcome *outcome;
    struct residual residual;
    struct reports reports;
    subproblem *subproblems;
    int subproblem_count;

    alignas(CACHE_LINE) int running; /* subproblems */
    bool some_left_early;
    int64_t iterations;
    struct history history;
    struct rules rules;
    struct approach approach;
};

struct observer *observer_new(const struct subdomain *subdomain, const struct rows *rows,
                              struct meter *meters, struct supervision *supervision) {
    const struct job *job = subdomain->job;
    const int d = job->system.columns;
    struct observer *observer = SUBDOMAIN_NEW(subdomain, struct observer, 1);
    *observer =
        (struct observer){.job = job,
                          .subdomain = subdomain,
                          .meters = meters,
                          .supervision = supervision,
                          .outcome = subdomain->outcome,
                          .reports = reports_new(subdomain),
                          .subproblems = SUBDOMAIN_NEW(subdomain, subproblem, d * job->components),
                          .subproblem_count = job->components * d,
                          .running = job->components * d,
                          .iterations = -1,
                          .history = history_new(subdomain, meters, &rows->x),
                          .rules = rules_for(job, subdomain->outcome)};
    for (int i = 0; i < job->system.graph.agents; i++) {
        for (int column = 0; column < d; column++) {
            observer->subproblems[job->component[i] * d + column].agents++;
        }
    }
    if (residual_may_be_wanted(job)) {
        observer->residual = residual_new(subdomain, rows);
    }
    return observer;
}

double observer_memory(const struct job *job, const extent *size) {
    const double d = job->layout.answer_size;
    const double each_rank =
        d *
        (8 * size->agents + job->components * (3.0 * sizeof(column_report) + sizeof(subproblem)));
    const double exact_rows =
        16 * size->arcs + 8 * (2 + d) * size->agents + 8 * d * extent_slots(size, 1);
    return job->mapping.ranks * each_rank + 8 * d * extent_slots(size, 1) +
           (job->truth ? 8 * d * (extent_slots(size, 1) + (job->mapping.ranks - 1) * size->agents)
                       : 0) +
           (job->system.normal && residual_may_be_wanted(job) ? exact_rows : 0);
}

observer_view observer_view_of(const struct observer *observer, int worker) {
    struct report_line *line = &observer->reports.lines[worker];
    return (observer_view){&line->report, line->columns, observer->reports.report_of_tile,
                           observer->subproblems, &observer->decision};
}

const mailbox *observer_form_residuals(const struct observer *observer, const observer_view *view,
                                       const worker_range *range, int pass) {
    const struct residual *residual = &observer->residual;
    const struct job *job = observer->job;
    const int d = job->system.columns;
    const bool preparing = pass == 0 && job->system.normal;
    for (int index = range->first_tile; index < range->end_tile; index++) {
        const tile *agents = &observer->subdomain->tiles[index];
        for (int column = 0; column < d; column++) {
            const bool running =
                view->subproblems[agents->component * d + column].verdict == DCG_RUNNING;
            square_sum *sum = &view->columns[view->report_of_tile[index] + column].residual;
            if (running && preparing) {
                residual_prepare(residual, agents, column);
            } else if (running) {
                job_kind(job)->add_residual(residual, agents->first, agents->end, column, sum);
            }
        }
    }
    return preparing ? &residual->row_products : NULL;
}

void observer_start_clock(struct observer *observer, struct stopwatch *watch) {
    ranks_largest(observer->subdomain->ranks, 0); /* so that no clock runs while a rank sets up */
    atomic_store(&observer->supervision->began_ns, now_ns());
    stopwatches_start(watch);
}

static void note_residual(const struct observer *observer, int index, const column_report *report) {
    const struct job *job = observer->job;
    subproblem *part = &observer->subproblems[index];
    if (!job_is_by_equations(job)) {
        /* Distances are scaled first, lest their squares overflow. */
        const double unit = job_kind(job)->judged == BY_DISTANCE ? job->residual_scale : 1;
        part->rr = (report->largest_own / unit) * (report->largest_own / unit);
        part->bb = (job->residual_scale / unit) * (job->residual_scale / unit);
        return;
    }
    part->rr = square_sum_total(&report->residual);
    part->bb = observer->decision.form_residuals ? observer->residual.bb[index]
               : part->records                   ? part->bb
                                                 : part->rr;
}

/* Agents that sleep fall out of step, so their iteration is a record for each, whoever made it. */
static bool completes_iteration(const struct job *job, subproblem *part, int records) {
    const int going_on = part->agents - part->finished;
    if (!job_has_sleepers(job) || records == 0 || going_on == 0) {
        return records > 0;
    }
    const bool complete = part->spare_records + records >= going_on || part->records == 0;
    part->spare_records = (part->spare_records + records) % going_on;
    return complete;
}

/* Judges a subproblem after its agents' latest steps, and returns whether it made an iteration.
 * Agents that record as they finish make one between them, however far apart they do so. */
static bool review(struct observer *observer, int index) {
    const stop_test *test = &observer->job->test;
    const column_report *report = &observer->reports.merged->columns[index];
    subproblem *part = &observer->subproblems[index];
    part->finished += report->finished;
    part->recorded_last |= report->recorded_last;
    const bool ended = part->finished == part->agents || report->verdict > DCG_CONVERGED;
    const bool recorded = completes_iteration(observer->job, part, report->recorded) ||
                          (ended && part->recorded_last) || report->most_extra > 0;
    dcg_verdict verdict = DCG_RUNNING;
    if (recorded) {
        note_residual(observer, index, report);
        part->records += report->most_extra;
        if (!job_has(observer->job, DCG_STOPS_ITSELF)) {
            verdict = job_kind(observer->job)->judged == BY_DISTANCE
                          ? approach_verdict(&observer->approach, &observer->history,
                                             report->largest_own, part->records)
                          : stop_test_verdict(test, part->rr, part->bb, part->records);
        } else if (part->records > test->max_iterations) {
            verdict = DCG_ITERATION_LIMIT; /* the agents have overlooked it */
        }
        part->records++;
    }
    part->verdict = ended ? (dcg_verdict)report->verdict : verdict;
    return recorded;
}

static double relative_residual(const struct observer *observer) {
    const int d = observer->job->system.columns;
    const bool largest = !job_is_by_equations(observer->job);
    double worst = 0;
    for (int column = 0; column < d; column++) {
        double rr = 0;
        double bb = 0;
        for (int index = column; index < observer->subproblem_count; index += d) {
            const subproblem *part = &observer->subproblems[index];
            rr = largest ? fmax(rr, part->rr) : rr + part->rr;
            bb = largest ? fmax(bb, part->bb) : bb + part->bb;
        }
        worst = bb > 0 ? fmax(worst, rr / bb) : worst;
    }
    return sqrt(worst);
}

static void note_iteration(struct observer *observer, int64_t iteration) {
    observer->iterations = iteration;
    const bool kept = history_wants(&observer->history, iteration);
    if (!kept && iteration % ITERATIONS_BETWEEN_SHOWINGS != 0) {
        return;
    }
    const double residual = relative_residual(observer);
    atomic_store_explicit(&observer->supervision->iterations, iteration, memory_order_relaxed);
    atomic_store_explicit(&observer->supervision->residual, residual, memory_order_relaxed);
    if (kept) {
        history_add(&observer->history, iteration, residual);
    }
}

static decision decide(struct observer *observer) {
    const worker_report *merged = &observer->reports.merged->workers;
    decision next = {.request = bound_request(merged->asked.greatest),
                     .reduction = bound_request(merged->contributed.greatest)};
    meeting found = {.merged = merged, .round = observer->meters->rounds};
    const int crashed = job_crashed(observer->job, found.round); /* and count as finished */
    int64_t iterations = observer->iterations;
    for (int index = 0; index < observer->subproblem_count; index++) {
        const subproblem *part = &observer->subproblems[index];
        if (part->verdict == DCG_RUNNING) {
            found.recorded |= review(observer, index);
            found.some_left_early |= part->finished > crashed && part->verdict == DCG_RUNNING;
            iterations = part->records - 1 > iterations ? part->records - 1 : iterations;
            observer->running -= part->verdict != DCG_RUNNING;
            next.retire |= part->verdict != DCG_RUNNING;
        }
    }
    if (iterations > observer->iterations) {
        note_iteration(observer, iterations);
    }
    observer->some_left_early = found.some_left_early;
    found.ever_recorded = iterations >= 0;
    next.setting_up = !found.ever_recorded;
    next.halted = observer->running > 0 ? merged->halt : 0;
    next.over = observer->running == 0 || next.halted || !rules_hold(&observer->rules, &found);
    return next;
}

/* Agents that have finished record no more, so the others' residuals are only a part. */
static bool lacks_residuals(const struct observer *observer) {
    return observer->residual.bb && !observer->decision.form_residuals &&
           (observer->reports.merged->workers.flags & WANTS_RESIDUAL || observer->some_left_early);
}

static int halt_asked(const struct observer *observer) {
    return atomic_load_explicit(&observer->supervision->halt, memory_order_relaxed);
}

void observer_collect(const struct observer *observer, int core) {
    reports_collect(&observer->reports, core, observer->decision.form_residuals);
}

/* A word with other ranks is mostly a wait for the slowest. */
static void await_ranks(const struct observer *observer, struct stopwatch *watch) {
    stopwatch_enter(watch, observer->subdomain->ranks > 1 ? IDLE : IN_OBSERVER);
}

void observer_meet(struct observer *observer, struct stopwatch *watch) {
    await_ranks(observer, watch);
    reports_merge(&observer->reports, halt_asked(observer));
    stopwatch_enter(watch, IN_OBSERVER);
    const worker_report *merged = &observer->reports.merged->workers;
    decision next;
    if (merged->flags & WAS_CUT_SHORT || observer->decision.halted) {
        next = (decision){.over = true, .halted = merged->halt}; /* the reports are not whole */
    } else if (lacks_residuals(observer)) {
        next = (decision){.form_residuals = true};
    } else {
        next = decide(observer);
    }
    if (next.over) {
        observer->outcome->ns = now_ns() - atomic_load(&observer->supervision->began_ns);
        stopwatches_stop(watch);
    }
    /* Most meetings repeat the last decision, and then no other core need fetch it again. */
    if (memcmp(&next, &observer->decision, sizeof next) != 0) {
        observer->decision = next;
    }
}

/* Any rank's reason to halt will do, since the meeting that follows merges them all. */
void observer_close_round(struct observer *observer, struct stopwatch *watch) {
    await_ranks(observer, watch);
    const int halt = (int)ranks_largest(observer->subdomain->ranks, halt_asked(observer)) |
                     (meters_stranded(observer->meters).rounds > 0 ? HALT_STRANDED : 0);
    if (observer->job->instruments.largest_message) {
        history_add_round(&observer->history, meters_take_largest(observer->meters));
    }
    if (halt) {
        observer->decision.halted = halt;
    }
}

void observer_conclude(struct observer *observer) {
    struct outcome *outcome = observer->outcome;
    outcome->iterations = observer->iterations > 0 ? observer->iterations : 0;
    history_close(&observer->history, outcome->iterations, relative_residual(observer));
    outcome->halted = observer->decision.halted;
    outcome->stranded = meters_stranded(observer->meters);
    outcome->stalled =
        (outcome->stall.stuck && observer->job->stalls) || outcome->stranded.rounds > 0;
    outcome->verdict = outcome->stalled ? DCG_ITERATION_LIMIT : DCG_RUNNING;
    for (int index = 0; index < observer->subproblem_count; index++) {
        const dcg_verdict verdict = observer->subproblems[index].verdict;
        outcome->verdict = verdict > outcome->verdict ? verdict : outcome->verdict;
    }
}
