#include "suite/ledger.h"

#include "gate/compare.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/path.h"

static const double CHEAP_SAVE_SECONDS = 0.05;

static noreturn void refuse(const ledger *book, const char *what, const char *which,
                            const char *how) {
    give_up("%s holds results that this suite cannot carry on from: %s%s%s. Choose another --out, "
            "or add --force to replace them",
            book->path, what, which, how);
}

static void take_up(ledger *book, const json_t *earlier) {
    const json_t *then = json_object_get(earlier, "machine");
    const json_t *now = json_object_get(book->results, "machine");
    if (!text_is(earlier, "version", text_at(book->results, "version")) ||
        !results_same_machine(earlier, book->results) ||
        !text_is(then, "compiler", text_at(now, "compiler")) ||
        !text_is(then, "flags", text_at(now, "flags"))) {
        refuse(book, "they are from another machine or build", "", "");
    }
    json_t *by_name = records_by_name(book->plan);
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(results_runs(earlier), k, run) {
        const json_t *planned = json_object_get(by_name, text_at(run, "name"));
        if (!planned) {
            refuse(book, "it has no run '", text_at(run, "name"), "'");
        }
        if (changed_input(run, planned)) {
            refuse(book, "the input file ",
                   text_at(json_object_get(planned, "options"), changed_input(run, planned)),
                   " has changed");
        }
        if (changed_option(run, planned, true)) {
            refuse(book, "they were made with another ", changed_option(run, planned, true), "");
        }
        json_object_set(book->finished, text_at(run, "name"), run);
    }
    json_decref(by_name);
}

ledger ledger_open(const char *path, const char *suite, const json_t *plan, bool afresh) {
    ledger book = {.path = path, .plan = plan, .results = results_new(), .finished = json_object()};
    json_object_set_new(book.results, "suite", string_from(suite));
    json_object_set_new(book.results, "skipped", json_array());
    if (!afresh && path_exists(path)) {
        json_t *earlier = results_load(path);
        take_up(&book, earlier);
        json_decref(earlier);
    }
    return book;
}

json_t *ledger_pending(const ledger *book) {
    json_t *pending = json_array();
    size_t k = 0;
    json_t *planned = NULL;
    json_array_foreach(book->plan, k, planned) {
        if (!json_object_get(book->finished, text_at(planned, "name"))) {
            json_array_append(pending, planned);
        }
    }
    return pending;
}

void ledger_add(ledger *book, json_t *record) {
    json_object_set(book->finished, text_at(record, "name"), record);
    book->unsaved = true;
    if (seconds_elapsed() >= book->next_save) {
        ledger_save(book);
    }
}

void ledger_save(ledger *book) {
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
    if (!results_save(book->results, book->path, false)) {
        give_up(
            "stopping; what was saved before is whole, and the same command carries on from it");
    }
    book->unsaved = false;
    const double took = seconds_elapsed() - began;
    book->next_save = took < CHEAP_SAVE_SECONDS ? 0 : began + 10 * took;
}

void ledger_close(ledger *book) {
    json_decref(book->results);
    json_decref(book->finished);
}
