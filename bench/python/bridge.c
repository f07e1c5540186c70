/* The whole command, as a library that Python loads with ctypes. dcgbench/_bridge.py declares these
 * functions. Those that may print or exit are called only in a process that is given over to it. */
#include "console/console.h"
#include "plan/plugins.h"
#include "plan/python.h"
#include "python/steps.h"
#include "report/report.h"
#include "results/file.h"
#include "results/sources.h"
#include "system/memory.h"
#include "system/path.h"
#include "tables/tables.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>

int main(int count, char **words);

/* Each argument must outlive the solver. The `count` settings may include omega and gamma.
 * Returns NULL, with a message, if the library would refuse it. */
DCG_API python_solver *bridge_describe(const char *name, const char *summary, bool stale,
                                       bool directed, int count, const char *const *names,
                                       const double *values, dcg_error *error);

/* Registers a solver as that of a plugin. */
DCG_API bool bridge_register(python_solver *solver, const python_hooks *hooks, const char *path,
                             const char *hash, dcg_error *error);

/* Runs a command line, and exits. The first word is the path of the dcgbench program, if known. */
DCG_API void bridge_command(int count, char **words, bool (*import)(const char *, dcg_error *));

/* Writes a results file again into a folder, with its tables and perhaps its report, and exits. */
DCG_API void bridge_tabulate(const char *path, const char *folder, bool with_report);

/* Has this process killed if its parent dies. */
DCG_API void bridge_follow_parent(void);

static unsigned take_setting(python_solver *solver, int *count, const char *name, double value) {
    if (strcmp(name, "omega") == 0) {
        solver->description.omega = value;
        return DCG_TAKES_OMEGA;
    }
    if (strcmp(name, "gamma") == 0) {
        solver->description.gamma = value;
        return DCG_TAKES_GAMMA;
    }
    if (*count < DCG_MAX_SETTINGS) {
        solver->description.solver.settings[*count] =
            (dcg_setting){name, value, -HUGE_VAL, HUGE_VAL, "a keyword of the function"};
    }
    ++*count;
    return 0;
}

python_solver *bridge_describe(const char *name, const char *summary, bool stale, bool directed,
                               int count, const char *const *names, const double *values,
                               dcg_error *error) {
    python_solver *solver = NEW(python_solver, 1);
    dcg_solver *described = &solver->description.solver;
    described->name = name;
    described->summary = summary;
    described->traits =
        (stale ? DCG_TOLERATES_STALE : 0U) | (directed ? DCG_TOLERATES_ONE_WAY : 0U);
    solver->description.omega = solver->description.gamma = NAN;
    int settings = 0;
    for (int k = 0; k < count; k++) {
        described->traits |= take_setting(solver, &settings, names[k], values[k]);
    }
    python_solver_complete(solver);
    snprintf(error->message, sizeof error->message,
             "solver %s has %d settings, and the most is %d, besides omega and gamma", name,
             settings, DCG_MAX_SETTINGS);
    if (settings > DCG_MAX_SETTINGS || !dcg_solver_check(described, error)) {
        free(solver);
        return NULL;
    }
    return solver;
}

bool bridge_register(python_solver *solver, const python_hooks *hooks, const char *path,
                     const char *hash, dcg_error *error) {
    solver->hooks = *hooks;
    return plugin_register(&solver->description.solver, path, hash, error);
}

/* The interpreter's own exit would run whatever the parent has registered with it. */
static noreturn void leave(int status) {
    fflush(NULL);
    quick_exit(status);
}

void bridge_command(int count, char **words, bool (*import)(const char *, dcg_error *)) {
    path_set_program(words[0]);
    python_is_here(import);
    leave(main(count, words));
}

void bridge_tabulate(const char *path, const char *folder, bool with_report) {
    memory_guard_json();
    const json_t *results = sources_load(&path, 1);
    const bool saved = results_save(results, text_of("%s/results.json", folder), false) &&
                       tables_save(results, folder) &&
                       (!with_report || report_save(results, text_of("%s/report.html", folder)));
    leave(saved ? EXIT_DONE : EXIT_TROUBLE);
}

void bridge_follow_parent(void) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}
