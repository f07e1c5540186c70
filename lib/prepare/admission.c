/* Reasons to refuse a run before any work is spent on it. */
#include "engine/ranks.h"
#include "prepare/prepare.h"
#include "solve/memory.h"

#include <math.h>

enum { MAX_THREADS = 16384 };

static void check_engine(const dcg_run *run) {
    const int agents = run->job.system.graph.agents;
    if (option_is(run->options, OPTION_ENGINE, "mpi")) {
        ENSURE(ranks_library(), "this build has no MPI. Install it (on Debian: libopenmpi-dev and "
                                "openmpi-bin) and run cmake and the build again, as `bench/run run "
                                "--engine mpi` does; or use --engine pool");
        task_check(ranks_check_launch(task_error()));
    } else if (run->job.mapping.thread_per_agent && agents > MAX_THREADS) {
        REFUSE_AS(DCG_NO_RESOURCES,
                  "%d agents would need %d threads, and the threads engine takes at most %d; "
                  "use --engine pool",
                  agents, agents, MAX_THREADS);
    }
}

static const char *way_to_save(const struct job *job, const memory_estimate *solve, double needed) {
    const double most = fmax(solve->threads, fmax(solve->delayed, solve->vectors));
    if (job->factor_bytes > fmax(most, needed / 3)) {
        return "the blocks' factors take most, so use more blocks";
    }
    return most < needed / 3           ? "use a smaller network, or more machines with --engine mpi"
           : most == solve->threads    ? "each agent has a thread, so use --engine pool"
           : solve->delayed > most / 2 ? "delayed messages take most, so lower --delay"
                                       : job_kind(job)->advice->smaller_messages;
}

static bool fits(double more, memory_use now) {
    return now.held + more <= 0.9 * now.limit;
}

bool check_memory(dcg_run *run, const struct job *job, dcg_error *error) {
    const int ranks = job->mapping.ranks;
    memory_estimate all;
    if (!job_estimate_memory(job, &all)) {
        return OUT_OF_MEMORY(error);
    }
    run->memory_needed = all.total * (ranks > 1 ? (double)ranks_info().most_on_node / ranks : 1);
    memory_use now = memory_now();
    if (!fits(run->memory_needed, now)) {
        memory_give_back();
        now = memory_now();
    }
    return fits(run->memory_needed, now) ||
           FAIL_AS(error, DCG_NO_RESOURCES,
                   "%s would need about %.3g GB of memory, and %.3g GB is available; %s",
                   job->solver->name, (now.held + run->memory_needed) / 1e9, now.limit / 1e9,
                   way_to_save(job, &all, now.held + all.total));
}

/* What to try if the solver cannot take the matrix as it is. */
static const char *alternative_for(const dcg_run *run) {
    return option_is(run->options, OPTION_PRECONDITION, "diagonal")
               ? "--solver gmres --precondition none"
               : "--solver gmres";
}

static void check_symmetry(const dcg_run *run) {
    const dcg_solver *solver = run->job.solver;
    const bool omega_will_do =
        solver->traits & DCG_TAKES_OMEGA && !(solver->traits & DCG_NEEDS_SYMMETRY);
    const bool needed = solver->traits & (DCG_NEEDS_SYMMETRY | DCG_NEEDS_SPECTRUM) &&
                        !(omega_will_do && has_omega(run));
    if (needed) {
        const link_ends at = equations_find_asymmetry(run_equations(run));
        ENSURE_APPLIES(at.a < 0,
                       "%s needs a symmetric matrix, but A(%d,%d) differs from A(%d,%d). Try %s%s",
                       solver->name, at.a + 1, at.b + 1, at.b + 1, at.a + 1, alternative_for(run),
                       omega_will_do ? ", or give --omega" : "");
    }
}

static void check_diagonal(const dcg_run *run) {
    const equations *system = run_equations(run);
    const dcg_solver *solver = run->job.solver;
    const bool scaled = option_has_effect(run->options, OPTION_PRECONDITION, solver->traits) &&
                        option_is(run->options, OPTION_PRECONDITION, "diagonal");
    const bool positive = solver->traits & DCG_NEEDS_POSITIVE_DIAGONAL ||
                          (scaled && solver->traits & (DCG_NEEDS_SYMMETRY | DCG_NEEDS_SPECTRUM));
    /* That of M'M is positive, since no column is empty. */
    if (system->normal || !(positive || scaled || solver->traits & DCG_NEEDS_DIAGONAL)) {
        return;
    }
    for (int i = 0; i < system->graph.agents; i++) {
        ENSURE_APPLIES(positive ? system->diagonal[i] > 0 : system->diagonal[i] != 0,
                       "%s needs a %s diagonal, but the diagonal entry of row %s is %g. Try %s",
                       solver->name, positive ? "positive" : "non-zero",
                       ID_OF(problem_undivided(run->problem), i), system->diagonal[i],
                       option_is_set(run->options, OPTION_MATRIX) ? alternative_for(run)
                                                                  : "a larger --shift");
    }
}

void admit_run(const dcg_run *run) {
    const struct job *job = &run->job;
    const bool latency = option_is_set(run->options, OPTION_LATENCY);
    const int diameter = run->problem->survey.hops;
    check_engine(run);
    ENSURE(job->links.radio.slot == 0 ||
               !(latency || option_is_set(run->options, OPTION_BANDWIDTH)),
           "--%s and --radio are two models of time; give one of them",
           latency ? "latency" : "bandwidth");
    ENSURE_APPLIES(!job->links.changes.one_way || job_has(job, DCG_TOLERATES_ONE_WAY),
                   "%s needs links that go both ways. Try push-sum%s", job->solver->name,
                   job->built_in ? "" : ", or declare DCG_TOLERATES_ONE_WAY");
    ask_acceptance(run);
    ENSURE_APPLIES(!job->shared.undetermined || !job_has(job, DCG_NEEDS_FULL_RANK),
                   "%s solves the normal equations, so it needs independent columns, and at most "
                   "2,000; try gradient-tracking",
                   job->solver->name);
    ENSURE(!job->solver->vectors || job->timetable.hops >= diameter,
           "--hops %d is too few, so flooding would miss some agents. Use at least the "
           "network's diameter, which is %d",
           job->timetable.hops, diameter);
    check_symmetry(run);
    check_diagonal(run);
}
