#include "results/file.h"
#include "results/naming.h"
#include "results/record.h"
#include "results/upgrade.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/text.h"

#include <dcg/options.h>
#include <dcg/text.h>

#include <string.h>

static const char WAY_OUT[] =
    "restore the file, or make it again with `dcgbench suite` or `run --json`";

static const char STOP_REASONS[] =
    "converged iteration-limit time-limit diverged breakdown interrupted stalled";

static bool holds_only_strings(json_t *object) {
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (!json_is_string(value)) {
            return false;
        }
    }
    return json_object_size(object) > 0;
}

static bool holds_only_times(const json_t *samples) {
    for (size_t k = 0; k < json_array_size(samples); k++) {
        if (!(nth_number(samples, k) >= 0)) {
            return false;
        }
    }
    return json_array_size(samples) > 0;
}

/* The first field that is missing or wrong, or NULL. */
static const char *faulty_field(const json_t *run) {
    static const char *const texts[] = {"name", "solver", "digest"};
    static const char *const counts[] = {"iterations", "rounds", "messages", "bytes"};
    for (size_t k = 0; k < COUNT_OF(texts); k++) {
        if (!*text_at(run, texts[k])) {
            return texts[k];
        }
    }
    for (size_t k = 0; k < COUNT_OF(counts); k++) {
        const json_t *count = json_object_get(run, counts[k]);
        if (!json_is_integer(count) || json_integer_value(count) < 0) {
            return counts[k];
        }
    }
    if (!is_among(text_at(run, "stop"), STOP_REASONS)) {
        return "stop";
    }
    if (!holds_only_strings(json_object_get(run, "options"))) {
        return "options";
    }
    return record_seconds(run) >= 0 && holds_only_times(record_samples(run)) ? NULL : "seconds";
}

static void check_structure(const json_t *results, const char *path) {
    const json_t *format = json_object_get(results, "format");
    if (!json_is_integer(format) || json_integer_value(format) < 1) {
        give_up("%s: \"format\" is missing or wrong, so this is not a results file; %s", path,
                WAY_OUT);
    }
    if (json_integer_value(format) > RESULTS_FORMAT) {
        give_up(
            "%s: \"format\" is %lld, newer than the %d that this version reads; upgrade dcgbench",
            path, (long long)json_integer_value(format), RESULTS_FORMAT);
    }
    if (!json_is_array(results_runs(results))) {
        give_up("%s: \"runs\" is missing or is not a list; %s", path, WAY_OUT);
    }
    json_auto_t *by_name = records_by(results_runs(results), "name");
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(results_runs(results), k, run) {
        if (faulty_field(run)) {
            give_up("%s: runs[%zu].%s is missing or wrong; %s", path, k, faulty_field(run),
                    WAY_OUT);
        }
        if (json_object_get(by_name, text_at(run, "name")) != run) {
            give_up("%s: runs[%zu].name, '%s', is used twice; %s", path, k, text_at(run, "name"),
                    WAY_OUT);
        }
    }
}

static char *stored_path(const json_t *input, const char *text) {
    return json_is_true(json_object_get(input, "escaped")) ? path_unescape(text)
                                                           : text_of("%s", text);
}

/* An input is looked for beside the results first, and then where it was when they were made. */
static void locate_inputs(json_t *run, const char *folder) {
    json_t *options = json_object_get(run, "options");
    const char *option = NULL;
    const json_t *input = NULL;
    json_object_foreach(json_object_get(run, "inputs"), option, input) {
        if (text_is(options, option, DCG_IN_MEMORY)) {
            continue;
        }
        AUTO_FREE char *relative = stored_path(input, text_at(options, option));
        AUTO_FREE char *absolute = stored_path(input, text_at(input, "path"));
        AUTO_FREE char *beside = path_from(folder, relative);
        const bool moved = !path_exists(beside) && path_exists(absolute);
        json_object_set_new(options, option, json_string_nocheck(moved ? absolute : beside));
        output_protect(text_at(options, option), true);
    }
}

/* A program writes its DCG_RESULT_JSON objects one after another, or as a list. NULL if the text
 * is anything else. */
static json_t *parse_bare_runs(const char *text) {
    static const char between[] = " \t\n,[]";
    json_auto_t *runs = json_array();
    const char *end = strchr(text, '\0');
    for (json_error_t stop; *(text += strspn(text, between)); text += stop.position) {
        json_t *run = json_loadb(text, (size_t)(end - text), JSON_DISABLE_EOF_CHECK, &stop);
        if (json_array_append_new(runs, run) != 0 || !json_object_get(run, "digest")) {
            return NULL;
        }
    }
    return json_array_size(runs) ? json_pack("{si sO}", "format", RESULTS_FORMAT, "runs", runs)
                                 : NULL;
}

/* Such a run has no name yet, and its own copy of what heads a results file. */
static void adopt_bare_runs(json_t *results) {
    json_auto_t *by_name = json_object();
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(results_runs(results), k, run) {
        if (!json_object_get(run, "version") || json_object_get(run, "name")) {
            continue;
        }
        json_auto_t *head = json_pack("{sO sO*}", "version", json_object_get(run, "version"),
                                      "machine", json_object_get(run, "machine"));
        json_object_update_missing(results, head);
        json_object_del(run, "version");
        if (results_same_machine(results, run)) {
            json_object_del(run, "machine");
        }
        json_t *own_variant = json_incref(json_object_get(run, "variant"));
        run_label(run, NULL, json_object_get(run, "inputs"));
        json_object_set_new(run, "variant", own_variant);
        run_name(run, by_name, false);
    }
}

/* For a program's results, or a file that was compressed, has a byte-order mark, is damaged, or is
 * a pipe. */
static json_t *decode_and_parse(const char *path) {
    dcg_error error;
    AUTO_FREE char *text = dcg_text_read(path, &error);
    if (!text) {
        give_up("%s", error.message);
    }
    if (!text[strspn(text, " \t\n")]) {
        give_up("%s:1: the file is empty; %s", path, WAY_OUT);
    }
    json_error_t fault;
    json_t *results = parse_bare_runs(text);
    results = results ? results : json_loads(text, JSON_REJECT_DUPLICATES, &fault);
    if (!results && path_has_extension(path, "csv")) {
        give_up("%s is a table, not a results file; give the results.json that was written with it",
                path);
    }
    if (!results) {
        give_up("%s:%d:%d: damaged JSON (%s); %s", path, fault.line, fault.column, fault.text,
                WAY_OUT);
    }
    return results;
}

/* The text layer turns a no-break space into a plain one, so a file that is JSON as it stands does
 * not pass through it. */
static json_t *parse(const char *path) {
    json_auto_t *plain =
        path_is_file(path) ? json_load_file(path, JSON_REJECT_DUPLICATES, NULL) : NULL;
    return json_object_get(plain, "format") ? json_incref(plain) : decode_and_parse(path);
}

json_t *results_load(const char *path) {
    json_t *results = parse(path);
    adopt_bare_runs(results);
    check_structure(results, path);
    AUTO_FREE char *folder = path_folder(path);
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(results_runs(results), k, run) {
        upgrade_run(run);
        locate_inputs(run, folder);
    }
    return results;
}
