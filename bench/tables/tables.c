#include "tables/tables.h"

#include "analysis/groups.h"
#include "results/fields.h"
#include "results/file.h"
#include "results/record.h"
#include "system/output.h"

#include <dcg/text.h>

#include <float.h>
#include <math.h>
#include <string.h>

typedef struct {
    FILE *stream;
    bool within_row;
} csv;

/* It stays text in a spreadsheet. */
static void csv_text(csv *file, const char *text) {
    fputs(file->within_row ? "," : "", file->stream);
    file->within_row = true;
    if (*text) {
        dcg_text_write_cell(file->stream, text);
    }
}

static void csv_number(csv *file, double value) {
    csv_text(file, "");
    if (isfinite(value)) {
        fprintf(file->stream, "%.15g", value);
    }
}

/* With the fewest digits, up to `most`, that give the same number back. It never looks whole. */
static void csv_real(csv *file, double value, int most) {
    char text[32];
    int digits = most < DBL_DIG ? most : DBL_DIG;
    do {
        snprintf(text, sizeof text, "%.*g", digits, value);
    } while (digits++ < most && strtod(text, NULL) != value);
    csv_text(file, "");
    fprintf(file->stream, "%s%s", text, strpbrk(text, ".e") ? "" : ".0");
}

static void csv_end_row(csv *file) {
    fputc('\n', file->stream);
    file->within_row = false;
}

/* ---- results.csv ---- */

static bool write_runs(FILE *stream, const void *content) {
    const dataset *data = content;
    csv file = {.stream = stream};
    FOR_EACH_KEY(column, data->columns) {
        csv_text(&file, column);
    }
    csv_end_row(&file);
    for (size_t k = 0; k < json_array_size(data->rows); k++) {
        ARENA_SCOPE(each_row);
        const json_t *row = json_array_get(data->rows, k);
        FOR_EACH_KEY(column, data->columns) {
            const json_t *cell = row_cell(row, column);
            if (json_is_real(cell) && dataset_kind(data, column) == COLUMN_MEASURE) {
                csv_real(&file, json_real_value(cell), field_digits(column));
            } else {
                csv_text(&file, row_text(row, column));
            }
        }
        csv_end_row(&file);
    }
    return true;
}

/* ---- summary.csv ---- */

/* Sets of the columns that describe a group, and of those that it has statistics of. */
typedef struct {
    json_t *settings, *measures;
} summary_columns;

static summary_columns columns_of_summary(const dataset *data) {
    const summary_columns chosen = {arena_json(json_pack("{sb}", "section", true)),
                                    arena_json(json_object())};
    FOR_EACH_KEY(column, data->columns) {
        const column_kind kind = dataset_kind(data, column);
        if (kind != COLUMN_TEXT && strcmp(column, "seed") != 0 &&
            !(field_named(column).uses & NOT_SUMMARIZED)) {
            json_object_set_nocheck(kind == COLUMN_MEASURE ? chosen.measures : chosen.settings,
                                    column, json_true());
        }
    }
    json_object_set(chosen.settings, "agents", json_true());
    return chosen;
}

static void write_summary_headings(csv *file, summary_columns columns) {
    static const char *const suffixes[] = {"mean", "sd", "median", "min", "max"};
    FOR_EACH_KEY(setting, columns.settings) {
        csv_text(file, setting);
    }
    csv_text(file, "runs");
    csv_text(file, "converged");
    FOR_EACH_KEY(measure, columns.measures) {
        for (size_t s = 0; s < COUNT_OF(suffixes); s++) {
            csv_text(file, arena_text("%s_%s", measure, suffixes[s]));
        }
    }
    csv_text(file, "variant");
    csv_end_row(file);
}

static void write_group(csv *file, summary_columns columns, const json_t *rows) {
    ARENA_SCOPE(writing);
    const json_t *first = json_array_get(rows, 0);
    FOR_EACH_KEY(setting, columns.settings) {
        /* What set-up works out may differ from seed to seed, and then the group has no value. */
        csv_text(file, cells_vary(rows, setting) ? "" : row_text(first, setting));
    }
    csv_number(file, (double)json_array_size(rows));
    const size_t converged = records_converged(rows);
    csv_number(file, (double)converged);
    FOR_EACH_KEY(measure, columns.measures) {
        /* With a fixed budget no seed converges, and the accuracy reached is the result. */
        const bool as_reached = converged == 0 && field_named(measure).role == FIELD_ACCURACY;
        const statistics found =
            statistics_over(rows, measure, as_reached ? FAILED_LAST : FAILED_DROP);
        const double values[] = {found.mean, found.sd, found.median, found.min, found.max};
        for (size_t s = 0; s < COUNT_OF(values); s++) {
            csv_number(file, values[s]);
        }
    }
    csv_text(file, record_variant(first));
    csv_end_row(file);
}

static bool write_summary(FILE *stream, const void *content) {
    const dataset *data = content;
    const summary_columns columns = columns_of_summary(data);
    const json_t *groups = seed_groups(data, data->rows);
    csv file = {.stream = stream};
    write_summary_headings(&file, columns);
    for (size_t k = 0; k < json_array_size(groups); k++) {
        write_group(&file, columns, json_array_get(groups, k));
    }
    return true;
}

bool tables_save(const json_t *results, const char *folder) {
    ARENA_SCOPE(saving);
    const dataset data = dataset_of(results_runs(results));
    return output_write(arena_text("%s/results.csv", folder), write_runs, &data) &&
           output_write(arena_text("%s/summary.csv", folder), write_summary, &data);
}

/* ---- A figure's points ---- */

static void write_place(csv *file, const curve_set *set, double x) {
    if (set->categories) {
        csv_text(file, nth_text(set->categories, (size_t)x));
    } else {
        csv_number(file, x);
    }
}

static void write_point(csv *file, const curve_set *set, const curve_point *drop,
                        const curve_point *last) {
    const double numbers[] = {
        drop->y, drop->low, drop->high, (double)drop->runs, (double)drop->converged,
        last->y, last->low, last->high};
    write_place(file, set, drop->x);
    for (size_t k = 0; k < COUNT_OF(numbers); k++) {
        csv_number(file, numbers[k]);
    }
    write_place(file, set, last->x);
    csv_end_row(file);
}

static bool write_points(FILE *stream, const void *content) {
    const curve_set *set = content;
    csv file = {.stream = stream};
    size_t levels = 0;
    fputs("series,x,y,low,high,runs,converged,y_all,low_all,high_all,x_all\n", stream);
    for (const curve *line = set->curves; line < set->curves + set->count; line++) {
        const curve drop = curve_under(set, line, FAILED_DROP);
        const curve last = curve_under(set, line, FAILED_LAST);
        for (size_t k = 0; k < line->count; k++) {
            if (isnan(line->points[k].x)) {
                levels++;
            } else {
                csv_text(&file, line->label);
                write_point(&file, set, &drop.points[k], &last.points[k]);
            }
        }
    }
    if (levels > 0) {
        say("note: %zu series with no number for x gave no points; a figure draws each as a "
            "horizontal line",
            levels);
    }
    return true;
}

bool points_save(const curve_set *set, const char *path) {
    return output_write(path, write_points, set);
}
