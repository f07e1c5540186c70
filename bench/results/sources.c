#include "results/sources.h"

#include "results/file.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/path.h"

#include <string.h>

static json_t *load_with_runs(const char *path) {
    json_t *results = results_load(path);
    if (json_array_size(results_runs(results)) == 0) {
        give_up("%s: \"runs\" is empty, so there is nothing to show", path);
    }
    if (json_is_false(json_object_get(results, "complete"))) {
        say("note: %s is from an unfinished suite, so some runs are missing; give the same `suite` "
            "command again to finish it",
            path);
    }
    return results;
}

/* The length of the folders that all the paths begin with. */
static size_t shared_folders(const char *const *paths, size_t count) {
    size_t length = (size_t)(path_base(paths[0]) - paths[0]);
    for (size_t k = 1; k < count; k++) {
        while (length > 0 &&
               (paths[0][length - 1] != '/' || strncmp(paths[0], paths[k], length) != 0)) {
            length--;
        }
    }
    return length;
}

/* results/old/results.json and results/new/results.json are "old" and "new". */
static json_t *label_of(const char *const *paths, size_t count, size_t which) {
    const size_t start = shared_folders(paths, count);
    bool by_folder = true;
    for (size_t k = 0; k < count; k++) {
        by_folder &= strchr(paths[k] + start, '/') && path_base(paths[k]) > paths[k] + start + 1 &&
                     strcmp(path_base(paths[k]), path_base(paths[0])) == 0;
    }
    const char *rest = paths[which] + start;
    const size_t length = by_folder ? (size_t)(path_base(rest) - rest) - 1 : strlen(rest);
    AUTO_FREE char *text = text_of("%.*s", (int)length, rest);
    return string_from(text);
}

json_t *sources_load(const char *const *paths, size_t count) {
    if (count == 1) {
        return load_with_runs(paths[0]);
    }
    json_t *all = json_pack("{s{} s[]}", "files", "runs");
    for (size_t k = 0; k < count; k++) {
        json_t *results = load_with_runs(paths[k]);
        for (size_t earlier = 0; earlier < k; earlier++) {
            if (path_same_place(paths[earlier], paths[k])) {
                give_up("%s and %s are the same file; name it once", paths[earlier], paths[k]);
            }
        }
        json_t *files = json_object_get(all, "files");
        json_auto_t *plain = label_of(paths, count, k);
        json_auto_t *label = json_object_get(files, json_string_value(plain))
                                 ? json_sprintf("%s #%zu", json_string_value(plain), k + 1)
                                 : json_incref(plain);
        for (size_t r = 0; r < json_array_size(results_runs(results)); r++) {
            json_object_set(json_array_get(results_runs(results), r), "file", label);
        }
        json_array_extend(results_runs(all), results_runs(results));
        json_object_set_new(files, json_string_value(label), results);
    }
    return all;
}

void sources_stamp_runs(const json_t *all) {
    size_t k = 0;
    json_t *run = NULL;
    json_array_foreach(results_runs(all), k, run) {
        const json_t *file = json_object_get(json_object_get(all, "files"), text_at(run, "file"));
        results_copy_stamp(run, file ? file : all);
    }
}
