#include "batch/study.h"

#include "batch/batch.h"
#include "batch/ledger.h"
#include "report/report.h"
#include "results/file.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "tables/tables.h"

#include <dcg/text.h>

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { RESULTS, TABLE, SUMMARY, REPORT, OUTPUTS };

/* The files that a run may have of its own. Its "outputs" has the path of each, by `key`. */
typedef struct {
    dcg_run_part part;
    const char *key, *folder;
} own_file;

static const own_file own_files[] = {{DCG_SOLUTION_CSV, "solution", "solutions"},
                                     {DCG_HISTORY_CSV, "history", "histories"}};

typedef struct {
    const study *work;
    char *paths[OUTPUTS];
    ledger book;
    json_t *taken; /* the set of the finished runs' own files */
    bool has_added;
} progress;

/* Held until the program ends, however it ends. */
static void lock_folder(const char *folder) {
    const int handle = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle >= 0 && flock(handle, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        give_up("another suite is writing to %s; wait for it, or choose another --out", folder);
    }
}

static bool has_text(const char *path, const char *text) {
    char *found = dcg_text_read(path, &(dcg_error){0});
    const bool same = found && strcmp(found, text) == 0;
    free(found);
    return same;
}

/* Runs with one digest share a solution, unless their ids differ. Returns its path in the folder.
 */
static json_t *save_own_file(const progress *now, const own_file *kind, const char *digest,
                             const char *text) {
    char *folder = text_of("%s/%s", now->work->folder, kind->folder);
    const size_t start = strlen(now->work->folder) + 1;
    json_t *name = NULL;
    for (int twin = 1; !name; twin++) {
        char *path = twin > 1 ? text_of("%s/%s-%d.csv", folder, digest, twin)
                              : text_of("%s/%s.csv", folder, digest);
        const bool is_free = !json_object_get(now->taken, path + start) && !output_is_input(path);
        if (is_free) {
            path_make_out_folder(folder);
            if (!output_write(path, output_text, text)) {
                give_up("stopping; give the same command again to resume from the saved runs");
            }
        }
        if (is_free || (kind->part == DCG_SOLUTION_CSV && has_text(path, text))) {
            name = json_string(path + start);
            json_object_set_new(now->taken, path + start, json_true());
        }
        free(path);
    }
    free(folder);
    return name;
}

static void enter_run(void *context, json_t *record, const char *const *parts, bool complete) {
    progress *now = context;
    if (!complete) {
        return;
    }
    for (int k = TABLE; k < OUTPUTS && !now->has_added; k++) {
        unlink(now->paths[k]); /* or a kill would leave it beside results that it does not show */
    }
    now->has_added = true;
    const json_t *earlier = json_object_get(now->book.finished, text_at(record, "name"));
    json_t *outputs = json_object();
    json_object_update(outputs, json_object_get(earlier, "outputs"));
    for (const own_file *kind = own_files; kind < own_files + COUNT_OF(own_files); kind++) {
        if (parts[kind->part]) {
            json_object_set_new(
                outputs, kind->key,
                save_own_file(now, kind, text_at(record, "digest"), parts[kind->part]));
        }
    }
    json_object_set(record, "outputs", json_object_size(outputs) > 0 ? outputs : NULL);
    json_decref(outputs);
    ledger_add(&now->book, record);
}

static void use_wait(void *context, double seconds) {
    ledger_use_wait(&((progress *)context)->book, seconds);
}

/* Notes which of a run's own files are there, and returns whether any that is wanted is not. */
static bool lacks_a_file(const progress *now, const json_t *run) {
    bool lacks = false;
    for (const own_file *kind = own_files; kind < own_files + COUNT_OF(own_files); kind++) {
        const char *file = text_at(json_object_get(run, "outputs"), kind->key);
        char *path = text_of("%s/%s", now->work->folder, file);
        json_object_set(now->taken, file, path_is_file(path) ? json_true() : NULL);
        lacks |= now->work->parts & 1U << kind->part && !path_is_file(path);
        free(path);
    }
    return lacks;
}

static json_t *pending_runs(const progress *now) {
    json_t *pending = json_array();
    size_t k = 0;
    json_t *planned = NULL;
    json_array_foreach(now->work->plan, k, planned) {
        const json_t *run = json_object_get(now->book.finished, text_at(planned, "name"));
        if (!run || lacks_a_file(now, run)) {
            json_array_append(pending, planned);
        }
    }
    return pending;
}

static study_outcome run_pending(progress *now, batch *runs) {
    study_outcome end = {.results = json_incref(now->book.results)};
    json_t *pending = pending_runs(now);
    end.resumed = json_array_size(now->work->plan) - json_array_size(pending);
    runs->plan = pending;
    runs->skipped = json_object_get(end.results, "skipped");
    runs->faults = json_array();
    end.status = batch_run(runs);
    end.at_fault = json_array_size(runs->faults) > 0;
    json_decref(runs->faults);
    json_decref(pending);
    if (json_object_size(now->book.finished) > 0) {
        ledger_save(&now->book);
        const bool shown = tables_save(end.results, now->work->folder) &&
                           (now->work->is_scratch || report_save(end.results, now->paths[REPORT]));
        end.status = end.status || shown ? end.status : EXIT_TROUBLE;
    } else if (end.status == EXIT_DONE && !end.at_fault) {
        give_up("no solver in the suite applies to its problems");
    }
    return end;
}

study_outcome study_run(const study *work) {
    static const char *const files[] = {"results.json", "results.csv", "summary.csv",
                                        "report.html"};
    progress now = {work, .taken = json_object()};
    dcg_problem *kept_problem = NULL;
    batch runs = {.plan = work->plan,
                  .keep = DCG_KEEP_TRAFFIC |
                          (work->parts & 1U << DCG_HISTORY_CSV ? DCG_KEEP_HISTORY : 0U),
                  .parts = &work->parts,
                  .jobs = work->jobs,
                  .deliver = enter_run,
                  .waiting = use_wait,
                  .context = &now,
                  .kept_problem = &kept_problem,
                  .unsaved = &now.book.unsaved};
    if (work->is_scratch) {
        output_to_scratch();
    }
    batch_dry_run(&runs);
    path_make_out_folder(work->folder);
    lock_folder(work->folder);
    for (int k = 0; k < OUTPUTS; k++) {
        now.paths[k] = text_of("%s/%s", work->folder, files[k]);
        output_check(now.paths[k]);
    }
    now.book = ledger_open(now.paths[RESULTS], work->name, work->plan, work->afresh);
    const study_outcome end = run_pending(&now, &runs);
    ledger_close(&now.book);
    dcg_problem_free(kept_problem);
    json_decref(now.taken);
    for (int k = 0; k < OUTPUTS; k++) {
        free(now.paths[k]);
    }
    return end;
}
