#include "solver/description.h"

#include "base/error.h"
#include "options/options.h"

#include <math.h>
#include <string.h>

enum { MAX_NAME = 40, MAX_COUNT = 255, KNOWN_TRAITS = 2 * DCG_INTERPRETED - 1 };

const dcg_extension *solver_extension(const dcg_solver *solver) {
    static const dcg_extension none;
    return solver->reserved[0] ? solver->reserved[0] : &none;
}

const dcg_extension *solver_additions(const dcg_solver *solver) {
    static const dcg_extension none;
    return solver_extension(solver)->size == sizeof none ? solver_extension(solver) : &none;
}

int solver_setting_count(const dcg_solver *solver) {
    int count = 0;
    while (count < DCG_MAX_SETTINGS && solver_extension(solver)->settings[count].name) {
        count++;
    }
    return count;
}

const dcg_setting *solver_setting(const dcg_solver *solver, const char *name) {
    const dcg_setting *settings = solver_extension(solver)->settings;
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

static bool check_setting(const dcg_solver *solver, const dcg_setting *setting, dcg_error *error) {
    if (!is_plain_name(setting->name) || solver_setting(solver, setting->name) != setting) {
        return FAIL(error,
                    "solver %s: each setting needs a name of its own, of 1 to %d lower-case "
                    "letters, digits and hyphens, and '%s' is not one",
                    solver->name, MAX_NAME, setting->name);
    }
    if (option_name_is_reserved(setting->name)) {
        const bool has_trait = !strcmp(setting->name, "omega") || !strcmp(setting->name, "gamma");
        return FAIL(error, "solver %s: --%s is already an option; give the setting another name%s",
                    solver->name, setting->name,
                    has_trait ? ", or use DCG_TAKES_OMEGA and DCG_TAKES_GAMMA" : "");
    }
    return (setting->help && isfinite(setting->fallback) && setting->least <= setting->fallback &&
            setting->fallback <= setting->most) ||
           FAIL(error, "solver %s: setting %s needs help, and least <= fallback <= most",
                solver->name, setting->name);
}

static bool check_extension(const dcg_solver *solver, dcg_error *error) {
    const dcg_extension *extension = solver_extension(solver);
    const dcg_extension *added = solver_additions(solver);
    if (solver->reserved[0] && added != extension &&
        extension->size != offsetof(dcg_extension, kept_vectors)) {
        return FAIL(error,
                    "solver %s: reserved[0] must be zero, or point to a dcg_extension with .size = "
                    "sizeof(dcg_extension), from a header no newer than this library",
                    solver->name);
    }
    if (added->kept_vectors < 0 || added->sent_vectors < 0 ||
        (added->kept_vectors && added->more_state) ||
        (added->sent_vectors && added->message_length)) {
        return FAIL(error,
                    "solver %s: give .kept_vectors, from 0, or else .more_state; and likewise "
                    ".sent_vectors or else .message_length",
                    solver->name);
    }
    for (int k = 0; k < solver_setting_count(solver); k++) {
        if (!check_setting(solver, &extension->settings[k], error)) {
            return false;
        }
    }
    return true;
}

bool dcg_solver_check(const dcg_solver *solver, dcg_error *error) {
    if (!is_plain_name(solver->name)) {
        return FAIL(error, "a solver's name is 1 to %d lower-case letters, digits and hyphens",
                    MAX_NAME);
    }
    if (!solver->start || !solver->phases[0] || !solver->summary) {
        return FAIL(error, "solver %s needs a summary, a start step and a phase", solver->name);
    }
    if (solver->vectors < 0 || solver->vectors > MAX_COUNT || solver->reduced_values < 0 ||
        solver->reduced_values > MAX_COUNT) {
        return FAIL(error, "solver %s: vectors and reduced_values must be 0 to %d", solver->name,
                    MAX_COUNT);
    }
    if (solver->traits > KNOWN_TRAITS) {
        return FAIL(error, "solver %s has traits from a header that is newer than this library",
                    solver->name);
    }
    if (solver->traits & DCG_FITS_RANGES && !(solver->traits & DCG_ALL_COLUMNS)) {
        return FAIL(error, "solver %s: DCG_FITS_RANGES needs DCG_ALL_COLUMNS", solver->name);
    }
    return check_extension(solver, error);
}
