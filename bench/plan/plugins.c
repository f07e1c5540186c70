#include "plan/plugins.h"

#include "plan/compiler.h"
#include "plan/python.h"
#include "system/child.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/process.h"

#include <dcg/dcg.h>

#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static json_t *by_solver;  /* each plugin's "record", "path" and "folder" */
static int built_in_count; /* of the solvers, which come first in the catalogue */

json_t *plugin_of(const char *solver) {
    return json_object_get(json_object_get(by_solver, solver), "record");
}

const char *plugin_path(const char *solver) {
    return text_within(by_solver, solver, "path");
}

const char *plugin_folder(const char *solver) {
    return text_within(by_solver, solver, "folder");
}

const char *plugin_first_solver(void) {
    return first_key(by_solver);
}

/* The solver's place in the catalogue, or the catalogue's length if it has none. */
static int solver_index(const char *solver) {
    int place = 0;
    const char *summary = NULL;
    const char *name = NULL;
    while ((name = dcg_catalogue_at(DCG_SOLVERS, place, &summary)) && strcmp(name, solver) != 0) {
        place++;
    }
    return place;
}

bool solver_exists(const char *name) {
    return solver_index(name) < solver_index("");
}

static void list_plugin(const char *solver, const char *path, const char *hash, bool with_note) {
    if (with_note && !plugin_of(solver) && solver_index(solver) < built_in_count &&
        dcg_mpi_rank() == 0) {
        say("note: %s takes the place of the built-in solver %s; rename it to compare the two",
            path, solver);
    }
    AUTO_FREE char *folder = path_folder("");
    by_solver = by_solver ? by_solver : json_object();
    json_t *record = json_pack("{so ss}", "file", string_from(path_base(path)), "hash", hash);
    json_object_set_new(by_solver, solver,
                        json_pack("{so so so}", "record", record, "path", json_string_nocheck(path),
                                  "folder", json_string_nocheck(folder)));
}

bool plugin_register(const dcg_solver *solver, const char *path, const char *hash,
                     dcg_error *error) {
    const bool registered = dcg_solver_register(solver, error);
    if (registered) {
        list_plugin(solver->name, path, hash, true);
    }
    return registered;
}

static void load_on_trial(const channel *wire, void *path) {
    if (freopen("/dev/null", "w", stdout)) {
        dcg_solver_load(path, NULL, &(dcg_error){0});
    }
    channel_send(wire, &(bool){true}, sizeof(bool));
}

/* Loading runs the plugin's constructors with the loader's lock held, so a crash there cannot be
 * recovered from. A child goes first, if one can be had. */
static bool survives_loading(const char *path, const char *object, dcg_error *error) {
    child trial;
    if (!child_start(&trial, load_on_trial, (void *)object)) {
        return true;
    }
    bool survived = false;
    channel_receive(&trial.wire, &survived, sizeof survived);
    const int ending = child_end(&trial, 0);
    if (!survived) {
        snprintf(error->message, sizeof error->message,
                 "the plugin %s crashed as it was loaded (%s); look at its constructors, and at "
                 "the pointers in dcg_plugin",
                 path, WIFSIGNALED(ending) ? strsignal(WTERMSIG(ending)) : "it ended the program");
    }
    return survived;
}

bool plugin_enter(const char *path, bool on_trial, dcg_error *error) {
    const bool is_source = path_has_extension(path, "c");
    uint64_t source_hash = 0;
    AUTO_FREE char *object =
        is_source ? compile_plugin(path, &source_hash, error) : text_of("%s", path);
    const char *object_hash = NULL;
    const dcg_solver *solver = object && (!on_trial || survives_loading(path, object, error))
                                   ? dcg_solver_load(object, &object_hash, error)
                                   : NULL;
    if (solver && !plugin_of(solver->name)) {
        AUTO_FREE char *hash =
            is_source ? text_of("%016" PRIx64, source_hash) : text_of("%s", object_hash);
        list_plugin(solver->name, path, hash, on_trial);
    }
    const char *named = !solver && object ? strstr(error->message, object) : NULL;
    if (named) { /* the user knows only the source */
        const dcg_error cause = *error;
        const int before = (int)(named - error->message);
        snprintf(error->message, sizeof error->message, "%.*s%s%s", before, cause.message, path,
                 cause.message + before + strlen(object));
    }
    return solver != NULL;
}

bool plugin_load(const char *path, dcg_error *error) {
    built_in_count = by_solver ? built_in_count : solver_index("");
    const int home = open(".", O_PATH | O_CLOEXEC);
    output_protect(path, true);
    process_exit_at_once(true);
    const bool loaded =
        path_has_extension(path, "py") ? python_load(path, error) : plugin_enter(path, true, error);
    process_exit_at_once(false);
    if (home >= 0 && (fchdir(home) != 0 || close(home) != 0)) {
        give_up("cannot return to the working directory after loading %s", path);
    }
    return loaded;
}
