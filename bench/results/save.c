/* Results as JSON with one field to a line, so that a change to a baseline reads well in a diff. */
#include "results/fields.h"
#include "results/file.h"
#include "results/upgrade.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/program.h"

#include <dcg/run.h>

#include <string.h>
#include <time.h>

json_t *results_new(void) {
    AUTO_FREE char *machine = must_have(dcg_machine_json());
    return json_pack("{si ss so s[]}", "format", RESULTS_FORMAT, "version", dcg_version(),
                     "machine", json_loads(machine, 0, NULL), "runs");
}

void results_stamp(json_t *results) {
    char date[32];
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ",
             gmtime_r(&(time_t){time(NULL)}, &(struct tm){0}));
    const program_output git =
        program_ask((const char *[]){"git", "rev-parse", "--verify", "HEAD", NULL}, "");
    json_object_set_new(results, "date", json_string(date));
    json_object_set_new(results, "commit",
                        git.status == 0 ? json_stringn(git.out, strcspn(git.out, "\n"))
                                        : json_null());
}

void results_copy_stamp(json_t *results, const json_t *from) {
    static const char *const fields[] = {"date", "commit"};
    for (size_t k = 0; k < COUNT_OF(fields); k++) {
        if (json_object_set(results, fields[k], json_object_get(from, fields[k])) != 0) {
            json_object_del(results, fields[k]);
        }
    }
}

json_t *results_runs(const json_t *results) {
    return json_object_get(results, "runs");
}

bool results_same_machine(const json_t *one, const json_t *other) {
    const json_t *a = json_object_get(one, "machine");
    const json_t *b = json_object_get(other, "machine");
    return text_is(a, "cpu", text_at(b, "cpu")) &&
           json_array_size(json_object_get(a, "allowed_cpus")) ==
               json_array_size(json_object_get(b, "allowed_cpus"));
}

typedef struct {
    const json_t *results;
    const char *folder; /* NULL if it is not known, when paths stay absolute */
    bool portable;
} saving;

static json_t *stored_path(const char *path, bool escaped) {
    AUTO_FREE char *text = escaped ? path_escape(path) : text_of("%s", path);
    return json_string(text);
}

/* JSON holds only UTF-8 and a path is any bytes, so an input's paths may have to be escaped. */
static void store_paths(json_t *options, const char *option, json_t *input, const saving *how) {
    const char *absolute = text_at(options, option);
    AUTO_FREE char *relative =
        how->folder ? path_relative(how->folder, absolute) : text_of("%s", absolute);
    json_auto_t *plain = json_string(how->portable ? relative : absolute);
    json_object_del(input, "path");
    json_object_del(input, "escaped");
    if (!how->portable) {
        json_object_set_new(input, "path", stored_path(absolute, !plain));
    }
    if (!plain) {
        json_object_set_new(input, "escaped", json_true());
    }
    json_object_set_new(options, option, stored_path(relative, !plain));
}

/* A copy whose paths are as they will be stored. */
static json_t *stored_form(json_t *run, const saving *how) {
    json_t *copy = json_copy(run);
    upgrade_undo(copy);
    json_t *options = json_copy(json_object_get(run, "options"));
    json_t *inputs = json_deep_copy(json_object_get(run, "inputs"));
    const char *option = NULL;
    json_t *input = NULL;
    json_object_foreach(inputs, option, input) {
        if (!text_is(options, option, DCG_IN_MEMORY)) {
            store_paths(options, option, input, how);
        }
    }
    json_object_set_new(copy, "options", options);
    json_object_set_new(copy, "inputs", inputs ? inputs : json_object());
    return copy;
}

/* It leaves the object open. */
static void write_members(FILE *stream, json_t *object, const char *indent) {
    const char *before = "{";
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach(object, key, value) {
        const size_t digits = (size_t)field_digits(key);
        json_auto_t *quoted = json_string(key);
        fprintf(stream, "%s\n%s", before, indent);
        json_dumpf(quoted, stream, JSON_ENCODE_ANY);
        fputs(": ", stream);
        json_dumpf(value, stream, JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(digits));
        before = ",";
    }
}

static bool write_results(FILE *stream, const void *content) {
    const saving *how = content;
    json_auto_t *head = json_copy((json_t *)how->results);
    json_object_del(head, "runs");
    write_members(stream, head, " ");
    fputs(",\n \"runs\": [", stream);
    for (size_t k = 0; k < json_array_size(results_runs(how->results)); k++) {
        json_auto_t *stored = stored_form(json_array_get(results_runs(how->results), k), how);
        fputs(k ? ",\n  " : "\n  ", stream);
        write_members(stream, stored, "   ");
        fputs("\n  }", stream);
    }
    fputs("\n ]\n}\n", stream);
    return true;
}

bool results_save(const json_t *results, const char *path, bool portable) {
    AUTO_FREE char *folder = output_is_stdout(path) ? NULL : path_folder(path);
    return output_write(path, write_results, &(saving){results, folder, portable});
}
