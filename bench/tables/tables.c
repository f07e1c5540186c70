#include "tables/tables.h"

#include "analysis/groups.h"
#include "analysis/statistics.h"
#include "results/fields.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/output.h"
#include "tables/csv.h"

#include <string.h>

static void write_cell(csv *file, const json_t *row, const char *column) {
    char *text = row_text(row, column);
    csv_text(file, text);
    free(text);
}

static void write_run(csv *file, const dataset *data, const json_t *row) {
    const char *column = NULL;
    const json_t *kind = NULL;
    json_object_foreach(data->columns, column, kind) {
        const json_t *cell = row_cell(row, column);
        if (json_is_real(cell) && dataset_kind(data, column) == COLUMN_MEASURE) {
            csv_real(file, json_real_value(cell), field_digits(column));
        } else {
            write_cell(file, row, column);
        }
    }
    csv_end_row(file);
}

static bool write_runs(FILE *stream, const void *content) {
    const dataset *data = content;
    csv file = {.stream = stream};
    const char *column = NULL;
    const json_t *kind = NULL;
    json_object_foreach(data->columns, column, kind) {
        csv_text(&file, column);
    }
    csv_end_row(&file);
    for (size_t k = 0; k < json_array_size(data->rows); k++) {
        write_run(&file, data, json_array_get(data->rows, k));
    }
    return true;
}

/* The summary's columns: those that describe a group, and those that it has statistics of. */
typedef struct {
    json_t *settings, *measures;
} summary_columns;

static summary_columns columns_of_summary(const dataset *data) {
    const summary_columns chosen = {json_pack("[s]", "section"), json_array()};
    const char *column = NULL;
    const json_t *member = NULL;
    json_object_foreach(data->columns, column, member) {
        const column_kind kind = dataset_kind(data, column);
        if (kind != COLUMN_TEXT && strcmp(column, "seed") != 0 &&
            !(field_named(column).uses & NOT_SUMMARIZED)) {
            json_array_append_new(kind == COLUMN_MEASURE ? chosen.measures : chosen.settings,
                                  json_string(column));
        }
    }
    json_array_append_new(chosen.settings, json_string("agents"));
    return chosen;
}

static void write_summary_headings(csv *file, summary_columns columns) {
    static const char *const suffixes[] = {"mean", "sd", "median", "min", "max"};
    size_t k = 0;
    const json_t *column = NULL;
    json_array_foreach(columns.settings, k, column) {
        csv_text(file, json_string_value(column));
    }
    csv_text(file, "runs");
    csv_text(file, "converged");
    json_array_foreach(columns.measures, k, column) {
        for (size_t s = 0; s < COUNT_OF(suffixes); s++) {
            char *heading = text_of("%s_%s", json_string_value(column), suffixes[s]);
            csv_text(file, heading);
            free(heading);
        }
    }
    csv_text(file, "variant");
    csv_end_row(file);
}

static void write_group(csv *file, summary_columns columns, const json_t *rows) {
    size_t k = 0;
    const json_t *column = NULL;
    json_array_foreach(columns.settings, k, column) {
        /* What set-up works out may differ from seed to seed, and then the group has no value. */
        const char *name = json_string_value(column);
        write_cell(file, cells_vary(rows, name) ? NULL : json_array_get(rows, 0), name);
    }
    csv_number(file, (double)json_array_size(rows));
    csv_number(file, (double)records_converged(rows));
    json_array_foreach(columns.measures, k, column) {
        /* With a fixed budget no seed converges, and the accuracy reached is the result. */
        const bool as_reached = records_converged(rows) == 0 &&
                                field_named(json_string_value(column)).role == FIELD_ACCURACY;
        const statistics found = statistics_over(rows, json_string_value(column),
                                                 as_reached ? FAILED_LAST : FAILED_DROP);
        const double values[] = {found.mean, found.sd, found.median, found.min, found.max};
        for (size_t s = 0; s < COUNT_OF(values); s++) {
            csv_number(file, values[s]);
        }
    }
    csv_text(file, record_variant(json_array_get(rows, 0)));
    csv_end_row(file);
}

static bool write_summary(FILE *stream, const void *content) {
    const dataset *data = content;
    const summary_columns columns = columns_of_summary(data);
    json_t *groups = seed_groups(data, data->rows);
    csv file = {.stream = stream};
    write_summary_headings(&file, columns);
    for (size_t k = 0; k < json_array_size(groups); k++) {
        write_group(&file, columns, json_array_get(groups, k));
    }
    json_decref(groups);
    json_decref(columns.settings);
    json_decref(columns.measures);
    return true;
}

bool tables_save(const json_t *results, const char *folder) {
    dataset data = dataset_of(results_runs(results));
    char *runs = text_of("%s/results.csv", folder);
    char *summary = text_of("%s/summary.csv", folder);
    const bool saved =
        output_write(runs, write_runs, &data) && output_write(summary, write_summary, &data);
    free(runs);
    free(summary);
    dataset_free(&data);
    return saved;
}
