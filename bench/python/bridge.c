/* The command as a library, which dcgbench/_bridge.py loads with ctypes. A fork of Python serves
 * one request, which is JSON. It answers on a socket, with events of the form [kind, content]. */
#include "analysis/groups.h"
#include "batch/study.h"
#include "commands/dispatch.h"
#include "commands/plot_series.h"
#include "plan/plugins.h"
#include "plan/python.h"
#include "plan/sweep.h"
#include "plan/values.h"
#include "python/cpython.h"
#include "report/report.h"
#include "results/file.h"
#include "results/record.h"
#include "results/sources.h"
#include "system/child.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/process.h"
#include "tables/tables.h"

#include <dlfcn.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

int main(int count, char **words);

/* A fork that the interpreter is told of. The child dies with its parent. */
DCG_API pid_t bridge_fork(void);

/* Never returns. It carries out the command line `words`, or the request if that is empty.
 * With no socket, it is the whole command, and the first word is the program. */
DCG_API void bridge_serve(const char *text, int socket, int count, char **words,
                          bool (*import)(const char *path, dcg_error *error),
                          bool (*add_arrays)(dcg_options *options, dcg_error *error));

/* For a module that a plugin imports. */
DCG_API void bridge_protect(const char *path);

void bridge_protect(const char *path) {
    output_protect(path, true);
}

static int events;

static void tell(const char *kind, json_t *content) {
    json_auto_t *event = json_pack("[so]", kind, content);
    AUTO_FREE char *text = must_have(json_dumps(event, 0));
    send(events, text, strlen(text), MSG_NOSIGNAL);
}

static void pass_on(const char *text, bool is_progress) {
    int start = 0;
    sscanf(text, "note: %n", &start);
    sscanf(text, "warning: %n", &start);
    const bool is_remark = start > 0 || strncmp(text, "hint: ", strlen("hint: ")) == 0;
    tell(is_progress ? "progress" : is_remark ? "note" : "trouble", string_from(text + start));
}

/* A setting is a list of texts, as in a suite file. A path is in a list of its own. */
static bool run_study(const json_t *request) {
    const json_t *plugins = json_object_get(request, "plugins");
    for (size_t k = 0; nth_text(plugins, k); k++) {
        dcg_error error;
        if (!plugin_load(nth_text(plugins, k), &error)) {
            give_up("%s", error.message);
        }
    }
    json_t *settings = json_object();
    const char *name = NULL;
    const json_t *items = NULL;
    json_object_foreach(json_object_get(request, "settings"), name, items) {
        json_t *choices = json_array();
        for (size_t k = 0; k < json_array_size(items); k++) {
            const char *path = nth_text(json_array_get(items, k), 0);
            json_array_extend(choices, path ? values_fixed(name, path)
                                            : values_parse(name, nth_text(items, k), (origin){0}));
        }
        json_object_set_new(settings, name, choices);
    }
    json_t *plan = json_array();
    sweep_expand(&(sweep){.section = "python", .settings = settings}, plan);
    const unsigned history =
        json_is_true(json_object_get(request, "history")) ? 1U << DCG_HISTORY_CSV : 0;
    const study_outcome end = study_run(
        &(study){"python", text_at(request, "folder"), plan, history | 1U << DCG_SOLUTION_CSV,
                 (int)number_at(request, "jobs"), json_is_true(json_object_get(request, "force")),
                 json_is_true(json_object_get(request, "scratch"))});
    return json_array_size(results_runs(end.results)) > 0;
}

/* Tells the number of each row of the summary that wins. */
static bool tell_best(const json_t *results, const char *measure) {
    const dataset data = dataset_of(results_runs(results));
    const json_t *winners =
        records_by(rows_best_by(&data, data.rows, (contest){.measure = measure}), "name");
    const json_t *firsts = first_rows(seed_groups(&data, data.rows));
    for (size_t k = 0; k < json_array_size(firsts); k++) {
        if (json_object_get(winners, text_at(json_array_get(firsts, k), "name"))) {
            tell("answer", json_integer((json_int_t)k));
        }
    }
    return true;
}

static bool answer(const json_t *request) {
    const char *path = text_at(request, "results");
    const char *folder = text_at(request, "folder");
    const json_t *results = sources_load(&path, 1);
    if (json_object_get(request, "best")) {
        return tell_best(results, text_at(request, "best"));
    }
    return results_save(results, arena_text("%s/results.json", folder), false) &&
           tables_save(results, folder) &&
           (json_object_get(request, "scratch") ||
            report_save(results, arena_text("%s/report.html", folder)));
}

pid_t bridge_fork(void) {
    fflush(NULL);
    const int lock = PyGILState_Ensure();
    PyOS_BeforeFork();
    const pid_t id = fork();
    if (id == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
    }
    (id == 0 ? PyOS_AfterFork_Child : PyOS_AfterFork_Parent)();
    PyGILState_Release(lock);
    return id;
}

/* The shipped files are found from the command, which lies at a known path from this library. */
static const char *find_command(void) {
    Dl_info self = {0};
    dladdr(&events, &self);
    const char *package = path_folder(self.dli_fname);
    const char *built = arena_text("%s/../../dcgbench", package);
    return path_is_file(built) ? built
                               : arena_text("%s/%s/dcgbench", package, DCG_BIN_FROM_PACKAGE);
}

/* The interpreter's own exit would run whatever the parent has registered with it. */
void bridge_serve(const char *text, int socket, int count, char **words,
                  bool (*import)(const char *, dcg_error *),
                  bool (*add_arrays)(dcg_options *, dcg_error *)) {
    child_fork = bridge_fork;
    options_add_arrays = add_arrays;
    python_is_here(import);
    if ((events = socket) < 0) {
        path_set_program(words[0]);
        const int status = main(count, words);
        fflush(NULL);
        quick_exit(status);
    }
    path_set_program(find_command());
    process_begin();
    console_divert(pass_on);
    const json_t *request = json_loads(text, 0, NULL);
    if (!request) {
        give_up("a path or a value is not UTF-8 text");
    }
    const bool done = count > 0                              ? dispatch(count, words) == EXIT_DONE
                      : json_object_get(request, "settings") ? run_study(request)
                                                             : answer(request);
    tell("done", json_boolean(done));
    quick_exit(EXIT_DONE);
}
