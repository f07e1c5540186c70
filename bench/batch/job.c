#include "batch/job.h"

#include "batch/host.h"
#include "console/console.h"
#include "system/cores.h"
#include "system/signals.h"

#include <signal.h>

typedef struct {
    const json_t *plan;
    unsigned keep, parts;
    int index, count;
} job_settings;

/* Set-up is ended on the spot. A solve is asked to stop, so that a step that will not is named. */
static bool solve(slice *part) {
    signals_install();
    const int status = slice_solve(part);
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    return status == EXIT_DONE && !signals_interrupted();
}

static void serve(const channel *wire, void *context) {
    const job_settings *own = context;
    cores_keep_part(own->index, own->count);
    size_t bounds[2];
    for (bool ok = true; ok && channel_receive(wire, bounds, sizeof bounds);) {
        slice part = {own->plan,          own->keep,          &own->parts,
                      event_sender(wire), .first = bounds[0], .end = bounds[1]};
        ok = slice_open(&part) == EXIT_DONE && solve(&part);
        slice_close(&part);
        ok = ok && event_send_outcome(wire, EXIT_DONE);
    }
    hosts_end();
    if (signals_interrupted()) {
        raise(SIGTERM);
    }
}

bool job_start(child *job, const json_t *plan, unsigned keep, unsigned parts, int index,
               int count) {
    return child_start(job, serve, &(job_settings){plan, keep, parts, index, count});
}

void job_assign(const child *job, size_t first, size_t end) {
    const size_t bounds[] = {first, end};
    channel_send(&job->wire, bounds, sizeof bounds);
}
