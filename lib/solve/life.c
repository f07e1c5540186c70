#include "solve/life.h"

#include "base/clock.h"
#include "transport/messages.h"
#include "transport/transport.h"

static void start_clock(void *context) {
    struct worker *worker = context;
    observer_start_clock(worker->observer, &worker->stopwatch);
}

static void collect_reports(void *context) {
    struct worker *worker = context;
    stopwatch_enter(&worker->stopwatch, IN_OBSERVER);
    observer_collect(worker->observer, worker->steps.range.core);
}

static void hold_meeting(void *context) {
    struct worker *worker = context;
    observer_meet(worker->observer, &worker->stopwatch);
}

/* The meeting has published x within the rank. */
static void form_residuals(struct worker *worker) {
    const mailbox *needed = &worker->steps.me.rows->shown;
    for (int pass = 0; needed; pass++) {
        if (pass > 0 || worker->halo) {
            worker_post(worker, needed, NULL, 0);
            worker_publish(worker);
        }
        stopwatch_enter(&worker->stopwatch, IN_OBSERVER);
        needed = observer_form_residuals(worker->observer, &worker->steps.view,
                                         &worker->steps.range, pass);
    }
}

static decision meet_observer(struct worker *worker) {
    const interlude at_meeting = {.each_core = collect_reports, .alone = hold_meeting};
    const observer_view *view = &worker->steps.view;
    worker_wait(worker, at_meeting);
    if (view->decision->form_residuals) {
        form_residuals(worker);
        worker_wait(worker, at_meeting);
    }
    return *view->decision;
}

void worker_live(void *context) {
    struct worker *worker = context;
    struct steps *steps = &worker->steps;
    subdomain_touch(steps->me.subdomain, &steps->range);
    barrier_settle(worker->barrier, steps->range.core);
    worker_wait(worker, (interlude){.alone = start_clock});
    const int64_t cpu_before = thread_cpu_ns();
    for (decision next = {.request = OP_NONE}; !next.over; next = meet_observer(worker)) {
        if (next.retire) {
            steps_retire(steps);
            messages_withdraw(worker);
        }
        transports_carry(worker, next.request, next.reduction);
    }
    stopwatch_finish(&worker->stopwatch);
    worker->cpu_ns += thread_cpu_ns() - cpu_before;
}
