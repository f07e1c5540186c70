/* The solvers, generators and engines by name, and which options have an effect on a run. */
#include "engine/ranks.h"
#include "network/spec.h"
#include "problem/problem.h"
#include "solver/description.h"
#include "solver/registry.h"

#include <sys/stat.h>

static const char *engine_at(int index, const char **summary) {
    static const char *const engines[][2] = {
        {"threads", "one pinned thread for each agent, up to 16,384 agents"},
        {"pool", "a pinned worker per core, for millions of agents or rounds"},
        {"mpi", "the pool engine on each MPI rank; start it with mpirun"},
    };
    if (index < 0 || index >= COUNT_OF(engines)) {
        return NULL;
    }
    const bool missing = index == COUNT_OF(engines) - 1 && !ranks_library();
    *summary =
        missing ? "not in this build; install libopenmpi-dev and build again" : engines[index][1];
    return engines[index][0];
}

const char *dcg_catalogue_at(dcg_catalogue which, int index, const char **summary) {
    if (which == DCG_SOLVERS && solver_at(index)) {
        *summary = solver_at(index)->solver->summary;
        return solver_at(index)->solver->name;
    }
    if (which == DCG_GENERATORS && generator_at(index)) {
        *summary = generator_at(index)->summary;
        return generator_at(index)->usage;
    }
    if (which == DCG_MATRIX_GENERATORS && index == 0) {
        *summary = "R noisy rows for each agent of a --graph";
        return REGRESSION_FORM;
    }
    return which == DCG_ENGINES ? engine_at(index, summary) : NULL;
}

const dcg_setting *dcg_solver_setting(const char *solver, int index) {
    const solver_entry *named = solver_named(solver);
    return named && index >= 0 && index < solver_setting_count(named->solver)
               ? &named->solver->settings[index]
               : NULL;
}

static const char *setting_in_effect(const dcg_options *options, const char *name) {
    const solver_entry *named = solver_named(option_text(options, OPTION_SOLVER));
    const dcg_setting *setting = named ? solver_setting(named->solver, name) : NULL;
    if (!setting) {
        return NULL;
    }
    const char *set = dcg_options_get(options, name);
    return set ? set : named->fallbacks[setting - named->solver->settings];
}

/* Here, because the solver decides which agents can be placed, and problem/ knows no solvers. */
dcg_problem *dcg_problem_new(const dcg_options *options, dcg_error *error) {
    const solver_entry *named = solver_named(option_text(options, OPTION_SOLVER));
    return problem_new(options, named && named->solver->traits & DCG_FITS_RANGES, error);
}

const char *dcg_options_in_effect(const dcg_options *options, const char *name) {
    const option_id id = option_named(name);
    if (id == OPTION_COUNT) {
        return setting_in_effect(options, name);
    }
    const solver_entry *named = solver_named(option_text(options, OPTION_SOLVER));
    if (id == OPTION_ENGINE && named && solver_interpreter(named->solver)) {
        return "pool";
    }
    return option_has_effect(options, id, named ? solver_traits(named->solver) : 0)
               ? option_text(options, id)
               : NULL;
}

/* A pipe can be read only once, so its matrix may be anything. */
static bool may_lack_symmetry(const dcg_options *options) {
    if (!option_is_set(options, OPTION_MATRIX)) {
        return false;
    }
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        struct stat file;
        if (option_is_set(options, id) && option_is_file(options, id) &&
            !option_array(options, id) && stat(option_text(options, id), &file) == 0 &&
            !S_ISREG(file.st_mode)) {
            return true;
        }
    }
    dcg_problem *problem = dcg_problem_new(options, &(dcg_error){0});
    const bool lacks = problem && !equations_are_symmetric(&problem_undivided(problem)->system);
    dcg_problem_free(problem);
    return lacks;
}

const char *dcg_options_default_solvers(const dcg_options *options) {
    const bool blocks = options_ask_blocks(options);
    return option_is(options, OPTION_DIRECTED, "yes")      ? "push-sum"
           : option_is(options, OPTION_PROBLEM, "average") ? "consensus,gossip,push-sum,aggregate"
           : options_ask_shared(options) ? "shared-cg,aggregate,extra,gradient-tracking,admm"
           : options_ask_localization(options) && !blocks ? "range-fit,dcg,dcg-poly"
           : may_lack_symmetry(options) ? (blocks ? "block-cg,block-jacobi,block-gauss-seidel,gmres"
                                                  : "dcg,jacobi,gauss-seidel,richardson,gmres")
           : blocks                     ? "block-cg,block-jacobi,block-gauss-seidel"
                                        : "dcg,jacobi,gauss-seidel,richardson";
}

bool dcg_options_names_file(const dcg_options *options, const char *name) {
    const option_id id = option_named(name);
    return id < OPTION_COUNT && dcg_options_in_effect(options, name) &&
           option_is_file(options, id) && !option_array(options, id);
}
