#include "analysis/timeline.h"

#include "analysis/dataset.h"
#include "results/record.h"

#include <string.h>

static const char *date_of(const json_t *files, size_t index) {
    return text_at(json_array_get(json_array_get(files, index), 0), "date");
}

/* A run is known by its name, as in `check`, even if a default or a limit has changed since. */
static void join_namesakes(const json_t *rows) {
    json_t *newest = records_by_name(rows);
    size_t k = 0;
    json_t *row = NULL;
    json_array_foreach(rows, k, row) {
        json_t *asked = json_object_get(json_object_get(newest, text_at(row, "name")), "asked");
        json_object_del(asked, "file");
        json_object_set(row, "asked", asked);
    }
    json_decref(newest);
}

json_t *rows_in_time_order(const json_t *rows, const char *x) {
    json_t *files = records_by(rows, "file");
    json_t *ordered = json_array();
    while (json_array_size(files) > 0) {
        size_t oldest = 0;
        for (size_t k = 1; k < json_array_size(files); k++) {
            oldest = strcmp(date_of(files, k), date_of(files, oldest)) < 0 ? k : oldest;
        }
        size_t k = 0;
        json_t *row = NULL;
        json_array_foreach(json_array_get(files, oldest), k, row) {

            if (row_cell(row, x)) {
                json_array_append(ordered, row);
            }
        }
        json_array_remove(files, oldest);
    }
    json_decref(files);
    join_namesakes(ordered);
    return ordered;
}
