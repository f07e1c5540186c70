#include "solve/solve.h"

#include "base/clock.h"
#include "solve/assembly.h"
#include "solve/factoring.h"
#include "solve/life.h"

#include <dcg/interpreter.h>

enum { WATCH_INTERVAL_NS = 50000000, SHORTEST_NAP_NS = 200000 };

/* A step that is still running this long after a halt is nudged, and as long again after that it is
 * abandoned. Once mpirun has passed an interrupt on, it waits only a second before it kills. */
enum { GRACE_NS = 1000000000, GRACE_UNDER_LAUNCHER_NS = 200000000 };

/* Thousands of stacks must be small. A worker's must also hold MPI's calls. */
enum { AGENT_STACK = 160 << 10, WORKER_STACK = 2 << 20, INTERPRETER_STACK = 32 << 20 };

/* A plugin's oversized array would step over one page, and into another thread's stack. */
enum { PLUGIN_FENCE = 1 << 20 };

struct solve {
    struct assembly assembly;
    watcher caller;
    struct team team;
    int64_t nudge_ns; /* when the next is due; 0 until there is a halt */
};

static void interpret(void *context) {
    struct solve *solve = context;
    solve->caller.live(solve->caller.run, &solve->assembly);
}

static void work(void *context, int thread) {
    const struct assembly *assembly = &((struct solve *)context)->assembly;
    if (((struct solve *)context)->caller.live) {
        guard_thread(interpret, context, assembly->spare_stacks);
    } else if (assembly->spare_stacks) {
        guard_thread(worker_live, &assembly->workers[thread],
                     assembly->spare_stacks + (size_t)thread * GUARD_STACK);
    } else {
        worker_live(&assembly->workers[thread]);
    }
}

static void enforce_halt(struct solve *solve) {
    if (solve->nudge_ns && now_ns() < solve->nudge_ns) {
        return;
    }
    if (solve->nudge_ns) {
        atomic_store(&solve->assembly.supervision.overdue, true);
        if (solve->caller.live) {
            ((const dcg_interpreted *)solve->assembly.subdomain.job->solver)->nudge();
        } else {
            team_signal(&solve->team, GUARD_NUDGE);
        }
    }
    const bool hurried = solve->assembly.subdomain.job->mapping.ranks > 1 &&
                         atomic_load(&solve->assembly.supervision.halt) & HALT_INTERRUPTED;
    solve->nudge_ns = now_ns() + (hurried ? GRACE_UNDER_LAUNCHER_NS : GRACE_NS);
}

/* Keeps the clock and the caller's code off the threads that are being timed. */
static int64_t supervise(void *context) {
    struct solve *solve = context;
    struct supervision *supervision = &solve->assembly.supervision;
    const watcher caller = solve->caller;
    if (caller.watch && !caller.watch(caller.context, atomic_load(&supervision->iterations),
                                      atomic_load(&supervision->residual))) {
        atomic_fetch_or(&supervision->halt, HALT_INTERRUPTED);
    }
    const int64_t began = atomic_load(&supervision->began_ns);
    const double left =
        solve->assembly.subdomain.job->time_limit * 1e9 - (began ? (double)(now_ns() - began) : 0);
    if (left <= 0) {
        atomic_fetch_or(&supervision->halt, HALT_TIME_LIMIT);
    }
    if (atomic_load(&supervision->halt) && solve->assembly.spare_stacks) {
        enforce_halt(solve);
    }
    return left <= 0 || left > WATCH_INTERVAL_NS ? WATCH_INTERVAL_NS
                                                 : (int64_t)left + SHORTEST_NAP_NS;
}

static void note_usage(const struct team *team, const int64_t *idle_before,
                       struct outcome *outcome) {
    int64_t idle_after[MAX_CPUS] = {0};
    placement_idle_times(idle_after);
    outcome->usage.threads = team->threads;
    for (int thread = 0; thread < team->threads; thread++) {
        const int cpu = team->members[thread].cpu;
        outcome->usage.unpinned += !team->members[thread].pinned;
        const bool is_first = cpu >= 0 && cpu < MAX_CPUS && outcome->usage.on_cpu[cpu]++ == 0;
        if (is_first && idle_before[cpu] && idle_after[cpu]) {
            outcome->usage.watched_cpus++;
            outcome->usage.idle_ns += idle_after[cpu] - idle_before[cpu];
        }
    }
}

static void run_team(struct solve *solve, struct outcome *outcome) {
    struct assembly *assembly = &solve->assembly;
    if (assembly->spare_stacks) {
        guard_catch_signals();
    }
    int64_t idle_before[MAX_CPUS] = {0};
    placement_idle_times(idle_before);
    team_release(&solve->team, true);
    if (assembly->spare_stacks) {
        guard_release_signals();
    }
    note_usage(&solve->team, idle_before, outcome);
    assembly_collect(assembly);
}

static bool start_team(struct solve *solve, dcg_error *error) {
    const struct job *job = solve->assembly.subdomain.job;
    const bool interprets = solve->caller.live != NULL;
    const size_t stack = job->mapping.thread_per_agent ? AGENT_STACK : WORKER_STACK;
    solve->team =
        (struct team){.threads = solve->assembly.subdomain.workers,
                      .members = solve->assembly.members,
                      .roams = interprets, /* or its libraries' threads would share a core */
                      .stack_bytes = interprets ? INTERPRETER_STACK : stack,
                      .fence_bytes = job->built_in ? 0 : PLUGIN_FENCE,
                      .work = work,
                      .supervise = supervise,
                      .context = solve};
    return team_start(&solve->team, error);
}

bool job_solve(const struct job *job, watcher caller, struct outcome *outcome, dcg_error *error) {
    const int64_t began = now_ns();
    struct solve solve = {.assembly.supervision.faults = caller.faults, .caller = caller};
    memset(outcome, 0, sizeof *outcome);
    const bool ready = assembly_build(&solve.assembly, job, outcome, error) &&
                       factor_blocks(&solve.assembly, caller.watch, caller.context, error) &&
                       start_team(&solve, error);
    const bool ok = (job->mapping.ranks == 1 || ranks_agree(ready, error)) && ready;
    if (ok) {
        run_team(&solve, outcome);
        outcome->startup_ns = atomic_load(&solve.assembly.supervision.began_ns) - began;
    } else if (ready) {
        team_release(&solve.team, false);
    }
    assembly_free(&solve.assembly);
    return ok && (!outcome->memory.failed || OUT_OF_MEMORY(error));
}
