#include "batch/ledger.h"

#include "gate/causes.h"
#include "plan/plugins.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/path.h"

#include <math.h>

/* Each save writes every run, so saving after each would take quadratic time. */
static const double FREE_SAVING_SECONDS = 0.05;
static const double SAVING_SHARE = 0.1;

/* A wait this many times as long as a save is hardly lengthened or disturbed by one. */
static const double LONG_WAIT_IN_SAVES = 20;

/* Why a saved run is not the planned one, or NULL. */
static const char *mismatch_of(const json_t *run, const json_t *planned) {
    if (!planned) {
        return arena_text("the suite no longer has the run '%s'", text_at(run, "name"));
    }
    const char *input = changed_input(run, planned);
    if (input) {
        return arena_text("the input file %s has changed", text_within(planned, "options", input));
    }
    const char *rebuilt = changed_plugin(run, plugin_of(text_at(run, "solver")));
    const char *option = nth_text(changed_options(run, planned, true), 0);
    return rebuilt || !option ? rebuilt
                              : arena_text("they were made with a different --%s", option);
}

static noreturn void refuse(const ledger *book, const char *reason) {
    give_up("cannot resume from the results in %s: %s. Choose another --out, or add --force to "
            "replace them",
            book->path, reason);
}

static void resume(ledger *book) {
    json_auto_t *earlier = results_load(book->path);
    const json_t *then = json_object_get(earlier, "machine");
    const json_t *now = json_object_get(book->results, "machine");
    if (!text_is(earlier, "version", text_at(book->results, "version")) ||
        !results_same_machine(earlier, book->results) ||
        !text_is(then, "compiler", text_at(now, "compiler")) ||
        !text_is(then, "flags", text_at(now, "flags"))) {
        refuse(book, "they are from another machine or build");
    }
    if (json_object_get(earlier, "date")) {
        results_copy_stamp(book->results, earlier);
    }
    json_auto_t *by_name = records_by(book->plan, "name");
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(results_runs(earlier), k, run) {
        ARENA_SCOPE(each_run);
        const char *mismatch = mismatch_of(run, json_object_get(by_name, text_at(run, "name")));
        if (mismatch) {
            refuse(book, mismatch);
        }
        json_object_set(book->finished, text_at(run, "name"), run);
    }
}

ledger ledger_open(const char *path, const char *suite, const json_t *plan, bool afresh) {
    ledger book = {.path = path,
                   .plan = plan,
                   .results = arena_json(results_new()),
                   .finished = arena_json(json_object())};
    results_stamp(book.results);
    json_object_set_new(book.results, "suite", string_from(suite));
    json_object_set_new(book.results, "skipped", json_array());
    if (!afresh && path_exists(path)) {
        resume(&book);
    }
    book.opened = seconds_elapsed();
    return book;
}

static bool try_to_save(ledger *book) {
    const double began = seconds_elapsed();
    json_t *runs = results_runs(book->results);
    json_array_clear(runs);
    size_t k = 0;
    const json_t *planned = NULL;
    json_array_foreach(book->plan, k, planned) {
        json_array_append(runs, json_object_get(book->finished, text_at(planned, "name")));
    }
    const size_t settled =
        json_array_size(runs) + json_array_size(json_object_get(book->results, "skipped"));
    json_object_set_new(book->results, "complete",
                        json_boolean(settled == json_array_size(book->plan)));
    book->unsaved = !results_save(book->results, book->path, false);
    book->last_save_seconds = seconds_elapsed() - began;
    book->all_saves_seconds += book->last_save_seconds;
    return !book->unsaved;
}

void ledger_save(ledger *book) {
    if (!try_to_save(book)) {
        give_up("stopping; the last save is intact, so give the same command again to resume");
    }
}

void ledger_add(ledger *book, json_t *record) {
    json_object_set(book->finished, text_at(record, "name"), record);
    book->unsaved = true;
    const double allowed = FREE_SAVING_SECONDS + SAVING_SHARE * (seconds_elapsed() - book->opened);
    if (book->all_saves_seconds < allowed) {
        ledger_save(book);
    }
}

void ledger_use_wait(ledger *book, double seconds) {
    if (book && book->unsaved && seconds > LONG_WAIT_IN_SAVES * book->last_save_seconds &&
        !try_to_save(book)) {
        book->last_save_seconds = INFINITY; /* a solve may be under way, so the next save decides */
    }
}
