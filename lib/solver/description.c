#include "solver/description.h"

#include "base/ascii.h"
#include "base/task.h"
#include "options/options.h"

#include <math.h>
#include <string.h>

enum { MAX_NAME = 40, MAX_COUNT = 255 };

/* `dcgbench run` takes these beside the options and the settings. A test holds this to its help. */
static const char FLAGS_OF_RUN[] = "help|plugin|json|solution|history|trace|traffic";

unsigned solver_traits(const dcg_solver *solver) {
    const bool has_layout = solver->traits & (DCG_FOR_ROWS | DCG_FOR_SHARED | DCG_FOR_BLOCKS);
    return solver->traits | (has_layout ? 0U : DCG_FOR_ROWS) |
           (solver->reduced_values > 0 || solver->sum_length ? DCG_NEEDS_TREE : 0U) |
           (solver->turn ? DCG_NEEDS_LEVELS : 0U) | (solver->vectors > 0 ? DCG_NEEDS_HOPS : 0U);
}

int solver_setting_count(const dcg_solver *solver) {
    int count = 0;
    while (count < DCG_MAX_SETTINGS && solver->settings[count].name) {
        count++;
    }
    return count;
}

const dcg_setting *solver_setting(const dcg_solver *solver, const char *name) {
    const dcg_setting *settings = solver->settings;
    for (int k = 0; k < solver_setting_count(solver); k++) {
        if (strcmp(settings[k].name, name) == 0) {
            return &settings[k];
        }
    }
    return NULL;
}

static bool is_plain_name(const char *name) {
    const size_t length = name ? strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-") : 0;
    return length > 0 && length <= MAX_NAME && name[length] == '\0';
}

static void check_setting(const dcg_solver *solver, const dcg_setting *setting) {
    ENSURE(is_plain_name(setting->name) && solver_setting(solver, setting->name) == setting,
           "solver %s: each setting needs a name of its own, of 1 to %d lower-case "
           "letters, digits and hyphens, and '%s' is not one",
           solver->name, MAX_NAME, setting->name);
    ENSURE(option_named(setting->name) == OPTION_COUNT &&
               !is_in_list(setting->name, FLAGS_OF_RUN, '|'),
           "solver %s: --%s is an option of dcgbench, so rename the setting%s", solver->name,
           setting->name,
           is_in_list(setting->name, "omega|gamma", '|')
               ? ", or use DCG_TAKES_OMEGA and DCG_TAKES_GAMMA"
               : "");
    ENSURE(setting->help && isfinite(setting->fallback) && setting->least <= setting->fallback &&
               setting->fallback <= setting->most,
           "solver %s: setting %s needs help, and least <= fallback <= most", solver->name,
           setting->name);
}

static void check_solver(void *context) {
    const dcg_solver *solver = context;
    ENSURE(is_plain_name(solver->name),
           "a solver's name is 1 to %d lower-case letters, digits and hyphens", MAX_NAME);
    ENSURE(solver->start && solver->phases[0] && solver->summary,
           "solver %s needs a summary, a start step and a phase", solver->name);
    ENSURE(!(solver->traits & DCG_FITS_RANGES) || solver->traits & DCG_ALL_COLUMNS,
           "solver %s: DCG_FITS_RANGES needs DCG_ALL_COLUMNS", solver->name);
    ENSURE(solver->vectors >= 0 && solver->vectors <= MAX_COUNT && solver->reduced_values >= 0 &&
               solver->reduced_values <= MAX_COUNT,
           "solver %s: vectors and reduced_values must be 0 to %d", solver->name, MAX_COUNT);
    ENSURE(solver->kept_vectors >= 0 && solver->sent_vectors >= 0 &&
               !(solver->kept_vectors && solver->more_state) &&
               !(solver->sent_vectors && solver->message_length),
           "solver %s: give .kept_vectors, from 0, or else .more_state; and likewise "
           ".sent_vectors or else .message_length",
           solver->name);
    for (int k = 0; k < solver_setting_count(solver); k++) {
        check_setting(solver, &solver->settings[k]);
    }
}

bool dcg_solver_check(const dcg_solver *solver, dcg_error *error) {
    return run_task(check_solver, (void *)solver, NULL, error);
}
