/* Under mpirun, rank 0 is the program and the other ranks serve it. It sends them each job, so they
 * read no input, parse no options and write no output, and an error has one place to be told. */
#include "run/service.h"
#include "base/sort.h"
#include "engine/launcher.h"
#include "engine/ranks.h"
#include "solver/registry.h"

#include <limits.h>
#include <string.h>

enum { WORD_END, WORD_SOLVE };

typedef struct {
    bool leading, ok;
    arena *memory;
    dcg_error *error;
} transfer;

/* Rank 0's array, on every rank. Elsewhere `array` is rank 0's pointer, good only for being NULL.
 */
static void *share(transfer *t, void *array, size_t count, size_t size) {
    if (!array || !t->ok) {
        return NULL;
    }
    void *mine = t->leading ? array : arena_allocate(t->memory, count, size);
    t->ok = ranks_agree(mine || OUT_OF_MEMORY(t->error), t->error);
    if (t->ok) {
        ranks_broadcast(mine, count * size);
    }
    return mine;
}

#define SHARE(array, count) ((array) = share(&t, array, (size_t)(count), sizeof *(array)))

typedef struct {
    char name[64];
    char plugin[PATH_MAX]; /* empty if it does not come from one */
    hash_text hash;
} solver_identity;

static solver_identity identify(const dcg_solver *solver) {
    const solver_entry *named = solver_named(solver->name);
    solver_identity identity = {.hash = named->hash};
    snprintf(identity.name, sizeof identity.name, "%s", solver->name);
    snprintf(identity.plugin, sizeof identity.plugin, "%s", named->path ? named->path : "");
    return identity;
}

/* Gives the job this rank's copy of rank 0's solver. */
static bool find_solver(struct job *job, const solver_identity *wanted, dcg_error *error) {
    const solver_entry *own = solver_named(wanted->name);
    if (*wanted->plugin && !(own && own->path) && !dcg_solver_load(wanted->plugin, NULL, error)) {
        const dcg_error cause = *error;
        return FAIL(error, "%s; put it at that path on every machine", cause.message);
    }
    own = solver_named(wanted->name);
    if (!own) {
        return FAIL(error, "solver %s is not registered", wanted->name);
    }
    job->solver = own->solver;
    job->compiled = own->compiled;
    return strcmp(own->hash.digits, wanted->hash.digits) == 0 ||
           FAIL(error,
                "solver %s, from %s, is not the build that rank 0 has; give every rank a copy of "
                "one file",
                wanted->name, own->path ? own->path : "the program");
}

static bool share_job(struct job *job, bool leading, arena *memory, dcg_error *error) {
    struct {
        solver_identity solver;
        size_t arcs, announced;
    } head = {0};
    equations *system = &job->system;
    if (leading) {
        head.solver = identify(job->solver);
        head.arcs = (size_t)network_arcs(&system->graph);
        head.announced = job->known.start ? job->known.start[system->graph.agents] : 0;
    }
    ranks_broadcast(&head, sizeof head);
    ranks_broadcast(job, sizeof *job);
    ranks_assign_cpus(job->mapping.cores);
    job->truth = leading ? job->truth : NULL;
    transfer t = {leading, true, memory, error};
    t.ok = ranks_agree(find_solver(job, &head.solver, error), error);

    const int n = system->graph.agents;
    SHARE(system->graph.start, n + 1);
    SHARE(system->graph.neighbour, head.arcs);
    SHARE(system->diagonal, n);
    SHARE(system->weight, head.arcs);
    SHARE(system->rhs, n * system->columns);
    SHARE(system->unknown, n);
    SHARE(job->known.start, n + 1);
    SHARE(job->known.values, head.announced);
    SHARE(job->component, n);
    SHARE(job->timetable.level, n);
    SHARE(job->timetable.depth, n);
    SHARE(job->timetable.parent, n);
    SHARE(job->more_state, n);
    SHARE(job->links.loss_by_arc, head.arcs);
    SHARE(job->mapping.stage, n);
    SHARE(job->mapping.order, n);
    SHARE(job->mapping.part_start, job->mapping.ranks * job->mapping.cores + 1);
    return t.ok;
}

bool lead_solve(const struct job *job, watcher caller, struct outcome *outcome, dcg_error *error) {
    struct job shared = *job;
    if (job->mapping.ranks > 1) {
        ranks_hear(WORD_SOLVE);
        if (!share_job(&shared, true, NULL, error)) {
            return false;
        }
    }
    return job_solve(&shared, caller, outcome, error);
}

/* Rank 0 has learned of any failure, and reports it. */
static void serve_solve(watcher caller) {
    struct job job = {0};
    struct outcome outcome = {0};
    arena memory = {0};
    dcg_error error;
    if (share_job(&job, false, &memory, &error)) {
        job_solve(&job, caller, &outcome, &error);
    }
    arena_free(&outcome.memory);
    arena_free(&memory);
}

int dcg_mpi_rank(void) {
    const rank_info joined = ranks_info();
    return joined.count > 1 ? joined.index : max_int(launcher_read().rank, 0);
}

/* Under another MPI's launcher each process is alone, and still only the first carries on. */
bool dcg_mpi_begin(dcg_watch watch, void *context) {
    ranks_join();
    if (dcg_mpi_rank() == 0) {
        return true;
    }
    while (ranks_info().count > 1 && ranks_hear(WORD_END) == WORD_SOLVE) {
        serve_solve((watcher){watch, context});
    }
    ranks_leave();
    return false;
}

void dcg_mpi_end(void) {
    if (ranks_info().count > 1) {
        ranks_hear(WORD_END);
    }
    ranks_leave();
}
