/* Under mpirun, rank 0 is the program and the other ranks serve it. It sends them each job, so they
 * read no input, parse no options and write no output, and an error is reported in one place. */
#include "run/service.h"
#include "base/sort.h"
#include "engine/launcher.h"
#include "engine/ranks.h"
#include "job/arrays.h"
#include "solver/registry.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { WORD_END, WORD_SOLVE };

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
    job->start_loop = own->start_loop;
    job->compiled = job_can_be_compiled(job) ? own->compiled : NULL;
    return strcmp(own->hash.digits, wanted->hash.digits) == 0 ||
           FAIL(error,
                "solver %s, from %s, is not the build that rank 0 has; give every rank a copy of "
                "one file",
                wanted->name, own->path ? own->path : "the program");
}

/* Gives another rank's job its own copy of one of rank 0's arrays, or else NULL. */
static bool share_array(struct job *job, const struct job_array *array, arena *copies,
                        dcg_error *error) {
    char *field = (char *)job + array->offset;
    void *items = NULL;
    if (copies) {
        items = array->travels ? arena_allocate(copies, 1, array->bytes) : NULL;
        memcpy(field, (const void *)&items, sizeof items);
    } else {
        memcpy((void *)&items, field, sizeof items);
    }
    if (!array->travels) {
        return true;
    }
    if (!ranks_agree(items || OUT_OF_MEMORY(error), error)) {
        return false;
    }
    ranks_broadcast(items, array->bytes);
    return true;
}

/* `copies` is NULL on rank 0. */
static bool share_job(struct job *job, arena *copies, dcg_error *error) {
    struct {
        solver_identity solver;
        job_arrays arrays;
    } head = {0};
    if (!copies) {
        head.solver = identify(job->solver);
        job_list_arrays(job, &head.arrays);
    }
    ranks_broadcast(&head, sizeof head);
    ranks_broadcast(job, sizeof *job);
    for (int k = 0; k < head.arrays.count; k++) {
        if (!share_array(job, &head.arrays.at[k], copies, error)) {
            return false;
        }
    }
    return ranks_agree(find_solver(job, &head.solver, error), error);
}

bool lead_solve(const struct job *job, watcher caller, struct outcome *outcome, dcg_error *error) {
    struct job shared = *job;
    if (job->mapping.ranks > 1) {
        ranks_hear(WORD_SOLVE);
        if (!share_job(&shared, NULL, error)) {
            return false;
        }
    }
    return job_solve(&shared, caller, outcome, error);
}

/* A rank that a fault has left hanging would hold up all the others. If it ends instead, the
 * launcher tells them to stop. */
static void end_unless_recovered(void *context, const incident *fault) {
    enum { SECONDS_TO_RECOVER = 10 };
    (void)context, (void)fault;
    alarm(SECONDS_TO_RECOVER);
}

/* Rank 0 has learned of any failure, and reports it. */
static void serve_solve(watcher caller) {
    struct job job = {0};
    struct outcome outcome = {0};
    arena memory = {0};
    dcg_error error;
    if (share_job(&job, &memory, &error)) {
        job_solve(&job, caller, &outcome, &error);
    }
    arena_free(&outcome.memory);
    arena_free(&memory);
    alarm(0);
}

int dcg_mpi_rank(void) {
    const rank_info joined = ranks_info();
    return joined.count > 1 ? joined.index : max_int(launcher_read().rank, 0);
}

const char *dcg_mpi_launcher(void) {
    const launch found = launcher_read();
    return found.rank > 0 || is_among_others(found) ? found.rank_variable : NULL;
}

/* Under another MPI's launcher each process is alone, and still only the first carries on. */
bool dcg_mpi_begin(dcg_watch watch, void *context) {
    ranks_join();
    if (dcg_mpi_rank() == 0) {
        return true;
    }
    while (ranks_info().count > 1 && ranks_hear(WORD_END) == WORD_SOLVE) {
        serve_solve((watcher){watch, context, .faults = {end_unless_recovered, NULL}});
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
