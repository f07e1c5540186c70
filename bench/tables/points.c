#include "tables/points.h"

#include "system/memory.h"
#include "system/output.h"
#include "tables/csv.h"

#include <math.h>

static void write_place(csv *file, const curve_set *set, double x) {
    if (set->categories) {
        csv_text(file, json_string_value(json_array_get(set->categories, (size_t)x)));
    } else {
        csv_number(file, x);
    }
}

static void write_point(csv *file, const curve_set *set, const curve_point *at) {
    const quartiles_at *drop = &at->under[FAILED_DROP];
    const quartiles_at *last = &at->under[FAILED_LAST];
    const double numbers[] = {
        drop->y, drop->low, drop->high, (double)at->runs, (double)at->converged,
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
        for (const curve_point *at = line->points; at < line->points + line->count; at++) {
            if (isnan(at->x)) {
                levels++;
            } else {
                csv_text(&file, line->label);
                write_point(&file, set, at);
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
