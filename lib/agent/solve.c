#include "agent/solve.h"

#include "agent/block.h"
#include "base/clock.h"
#include "engine/ranks.h"
#include "engine/team.h"

#include <string.h>

enum { WATCH_INTERVAL_NS = 50000000, SHORTEST_NAP_NS = 200000 };

/* Thousands of stacks must be small. A worker's must also hold MPI's calls. */
enum { AGENT_STACK = 160 << 10, WORKER_STACK = 2 << 20 };

typedef struct {
    site *here;
    watchman guard;
} shift;

static void work_block(void *context, int thread) {
    block_run(&((shift *)context)->here->blocks[thread]);
}

/* Keeps the clock and the caller's code off the threads that are being timed. */
static int64_t supervise(void *context) {
    const shift *now_on = context;
    observer *watcher = &now_on->here->watcher;
    const watchman guard = now_on->guard;
    if (guard.watch && !guard.watch(guard.context, atomic_load(&watcher->shown_iterations),
                                    atomic_load(&watcher->shown_residual))) {
        atomic_fetch_or(&watcher->halt, HALT_INTERRUPTED);
    }
    const int64_t deadline = atomic_load(&watcher->deadline_ns);
    const double left =
        deadline ? (double)(deadline - now_ns()) : now_on->here->work->time_limit * 1e9;
    if (left <= 0) {
        atomic_fetch_or(&watcher->halt, HALT_TIME_LIMIT);
    }
    return left <= 0 || left > WATCH_INTERVAL_NS ? WATCH_INTERVAL_NS
                                                 : (int64_t)left + SHORTEST_NAP_NS;
}

static void note_placement(const team *crew, int threads, outcome *result) {
    for (int thread = 0; thread < threads; thread++) {
        const int cpu = team_cpu(crew, thread);
        result->usage.threads++;
        result->usage.unpinned += !team_pinned(crew, thread);
        if (cpu >= 0 && cpu < MAX_CPUS) {
            result->usage.on_cpu[cpu]++;
        }
    }
}

/* A run on one core stays where the system has put it, or several at once would share the first. */
static int first_cpu_for(const layout *places) {
    if (places->ranks > 1) {
        return ranks_info().first_cpu;
    }
    for (int index = 0; places->cores == 1 && index < placement_count(); index++) {
        if (placement_cpu(index) == placement_current()) {
            return index;
        }
    }
    return 0;
}

bool job_solve(const job *work, watchman guard, outcome *result, dcg_error *error) {
    const int64_t began = now_ns();
    const bool shared = work->places.ranks > 1;
    memset(result, 0, sizeof *result);
    site *here = site_new(work, result, error);
    shift duty = {here, guard};
    const team_plan plan = {.threads = here ? here->block_count : 0,
                            .core = here ? here->block_core : NULL,
                            .first_cpu = first_cpu_for(&work->places),
                            .stack_bytes =
                                work->places.thread_per_agent ? AGENT_STACK : WORKER_STACK,
                            .work = work_block,
                            .supervise = supervise,
                            .context = &duty};
    team *crew = here ? team_start(&plan, error) : NULL;
    bool ok = (shared ? ranks_agree(crew != NULL, error) : true) && crew;
    if (ok) {
        if (shared) {
            halo_connect(here->border);
        }
        team_run(crew);
        note_placement(crew, plan.threads, result);
        site_collect(here);
        if (shared) {
            ranks_disconnect();
        }
        result->startup_ns = here->watcher.began_ns - began;
        ok = !here->watcher.fault || FAIL_AS(error, DCG_SOLVER_FAULT, "solver %s broke a rule: %s",
                                             work->solver->name, here->watcher.fault);
    }
    team_free(crew);
    site_free(here);
    return ok;
}
