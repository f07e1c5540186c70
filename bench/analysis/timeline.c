#include "analysis/timeline.h"

#include "analysis/dataset.h"
#include "results/record.h"

#include <string.h>

static const char *date_of(const json_t *files, size_t index) {
    return text_at(json_array_get(json_array_get(files, index), 0), "date");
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
            json_object_del(json_object_get(row, "asked"), "file");
            if (row_cell(row, x)) {
                json_array_append(ordered, row);
            }
        }
        json_array_remove(files, oldest);
    }
    json_decref(files);
    return ordered;
}
