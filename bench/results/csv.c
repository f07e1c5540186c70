/* Results as a flat table, a run to a row. Scripts depend on the columns: add new ones at the end.
 */
#include "results/file.h"
#include "system/memory.h"
#include "system/output.h"

#include <dcg/text.h>

static const struct {
    const char *heading;
    const char *within, *key; /* where the value is, unless it is the field named by the heading */
} columns[] = {
    {.heading = "name"},
    {.heading = "section"},
    {.heading = "case"},
    {.heading = "variant"},
    {.heading = "solver"},
    {.heading = "engine"},
    {.heading = "problem"},
    {"seed", "options", "seed"},
    {.heading = "agents"},
    {.heading = "links"},
    {.heading = "components"},
    {.heading = "hops"},
    {.heading = "unknowns"},
    {.heading = "stop"},
    {.heading = "stopped_by"},
    {.heading = "iterations"},
    {.heading = "rounds"},
    {.heading = "messages"},
    {.heading = "bytes"},
    {.heading = "residual"},
    {.heading = "error"},
    {.heading = "misfit"},
    {"seconds", "seconds", "median"},
    {"seconds_min", "seconds", "min"},
    {"seconds_max", "seconds", "max"},
    {.heading = "setup_seconds"},
    {.heading = "modelled_seconds"},
    {.heading = "digest"},
};

static void write_cell(FILE *stream, const json_t *value) {
    if (json_is_string(value)) {
        dcg_text_write_cell(stream, json_string_value(value));
    } else if (json_is_number(value)) {
        json_dumpf(value, stream, JSON_ENCODE_ANY | JSON_REAL_PRECISION(9));
    }
}

static bool write_csv(FILE *stream, const void *results) {
    for (size_t c = 0; c < COUNT_OF(columns); c++) {
        fprintf(stream, "%s%c", columns[c].heading, c + 1 < COUNT_OF(columns) ? ',' : '\n');
    }
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(results_runs(results), k, run) {
        for (size_t c = 0; c < COUNT_OF(columns); c++) {
            write_cell(stream, columns[c].within
                                   ? json_object_get(json_object_get(run, columns[c].within),
                                                     columns[c].key)
                                   : json_object_get(run, columns[c].heading));
            fputc(c + 1 < COUNT_OF(columns) ? ',' : '\n', stream);
        }
    }
    return true;
}

bool results_save_csv(const json_t *results, const char *path) {
    return output_write(path, write_csv, results);
}
