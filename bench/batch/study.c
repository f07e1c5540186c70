#include "batch/study.h"

#include "batch/batch.h"
#include "report/report.h"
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

/* The files that are made from results.json. */
static const char *const derived_files[] = {"results.csv", "summary.csv", "report.html"};

/* The files that a run may have of its own. Its "outputs" has the path of each, by `key`. */
typedef struct {
    dcg_run_part part;
    const char *key, *folder;
} own_file;

static const own_file own_files[] = {{DCG_SOLUTION_CSV, "solution", "solutions"},
                                     {DCG_HISTORY_CSV, "history", "histories"}};

typedef struct {
    const study *work;
    ledger book;
    json_t *taken; /* the set of the finished runs' own files */
    bool has_added;
} progress;

static const char *in_folder(const study *work, const char *file) {
    return arena_text("%s/%s", work->folder, file);
}

/* Gives up unless it can write there. The lock is held until the program ends, however it ends. */
static void claim_folder(const study *work, const char *results) {
    path_make_out_folder(work->folder);
    const int handle = open(work->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle >= 0 && flock(handle, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        give_up("another suite is writing to %s; wait for it, or choose another --out",
                work->folder);
    }
    output_check(results);
    for (size_t k = 0; k < COUNT_OF(derived_files); k++) {
        output_check(in_folder(work, derived_files[k]));
    }
}

static bool has_text(const char *path, const char *text) {
    AUTO_FREE char *found = dcg_text_read(path, &(dcg_error){0});
    return found && strcmp(found, text) == 0;
}

/* Runs with one digest share a solution, unless their ids differ. Returns the file's name. */
static json_t *save_own_file(const progress *now, const own_file *kind, const char *digest,
                             const char *text) {
    for (int twin = 1;; twin++) {
        ARENA_SCOPE(each_name);
        const char *name = twin > 1 ? arena_text("%s/%s-%d.csv", kind->folder, digest, twin)
                                    : arena_text("%s/%s.csv", kind->folder, digest);
        const char *path = in_folder(now->work, name);
        const bool is_free = !json_object_get(now->taken, name) && !output_is_input(path);
        if (is_free) {
            path_make_out_folder(in_folder(now->work, kind->folder));
            if (!output_write(path, output_text, text)) {
                give_up("stopping; give the same command again to resume from the saved runs");
            }
        }
        if (is_free || (kind->part == DCG_SOLUTION_CSV && has_text(path, text))) {
            json_object_set_new(now->taken, name, json_true());
            return json_string(name);
        }
    }
}

static void enter_run(void *context, json_t *record, const run_event *ending) {
    progress *now = context;
    if (ending->kind == RUN_CUT_SHORT) {
        return;
    }
    for (size_t k = 0; k < COUNT_OF(derived_files) && !now->has_added; k++) {
        /* Or a kill would leave it beside results that it does not show. */
        unlink(in_folder(now->work, derived_files[k]));
    }
    now->has_added = true;
    const json_t *earlier = json_object_get(now->book.finished, text_at(record, "name"));
    json_auto_t *outputs = json_object();
    json_object_update(outputs, json_object_get(earlier, "outputs"));
    for (const own_file *kind = own_files; kind < own_files + COUNT_OF(own_files); kind++) {
        if (ending->parts[kind->part]) {
            json_object_set_new(
                outputs, kind->key,
                save_own_file(now, kind, text_at(record, "digest"), ending->parts[kind->part]));
        }
    }
    json_object_set(record, "outputs", json_object_size(outputs) > 0 ? outputs : NULL);
    ledger_add(&now->book, record);
}

/* Notes which of a run's own files are there, and returns whether any that is wanted is not. */
static bool lacks_a_file(const progress *now, const json_t *run) {
    ARENA_SCOPE(looking);
    bool lacks = false;
    for (const own_file *kind = own_files; kind < own_files + COUNT_OF(own_files); kind++) {
        const char *file = text_within(run, "outputs", kind->key);
        const char *path = in_folder(now->work, file);
        json_object_set(now->taken, file, path_is_file(path) ? json_true() : NULL);
        lacks |= now->work->parts & 1U << kind->part && !path_is_file(path);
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

study_outcome study_run(const study *work) {
    progress now = {work, .taken = arena_json(json_object())};
    const unsigned history = work->parts & 1U << DCG_HISTORY_CSV ? DCG_KEEP_HISTORY : 0U;
    batch runs = {.plan = work->plan,
                  .wanted = {.keep = DCG_KEEP_TRAFFIC | history, .parts = work->parts},
                  .jobs = work->jobs,
                  .deliver = enter_run,
                  .context = &now,
                  .book = &now.book};
    if (work->is_scratch) {
        output_to_scratch();
    }
    batch_dry_run(&runs);
    const char *path = in_folder(work, "results.json");
    claim_folder(work, path);
    now.book = ledger_open(path, work->name, work->plan, work->afresh);

    json_auto_t *pending = pending_runs(&now);
    runs.plan = pending;
    runs.skipped = json_object_get(now.book.results, "skipped");
    const int status = batch_run(&runs);
    study_outcome end = {now.book.results, status, .at_fault = runs.fault_count > 0,
                         .resumed = json_array_size(work->plan) - json_array_size(pending)};
    if (json_object_size(now.book.finished) > 0) {
        ledger_save(&now.book);
        const bool shown =
            tables_save(end.results, work->folder) &&
            (work->is_scratch || report_save(end.results, in_folder(work, "report.html")));
        end.status = end.status || shown ? end.status : EXIT_TROUBLE;
    } else if (end.status == EXIT_DONE && !end.at_fault) {
        give_up("no solver in the suite applies to its problems");
    }
    return end;
}
