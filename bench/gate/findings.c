#include "gate/findings.h"

#include "console/table.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"

/* A run is missing with a reason if its solver no longer applies, or has made a mistake. */
static void explain_absence(const finding *found, const json_t *skipped) {
    const json_t *skip = json_object_get(skipped, found->name);
    if (skip && found->kind == MISSING) {
        json_array_append_new(found->causes, json_string(text_at(skip, "reason")));
    }
}

findings findings_between(const json_t *baseline, const json_t *current, const gate_rules *rules) {
    json_t *old_runs = records_by_name(results_runs(baseline));
    json_t *new_runs = records_by_name(results_runs(current));
    json_t *skipped = records_by_name(json_object_get(current, "skipped"));
    findings all = {NEW(finding, json_object_size(old_runs) + json_object_size(new_runs)), 0, 0};
    const char *name = NULL;
    const json_t *run = NULL;
    json_object_foreach(old_runs, name, run) {
        all.items[all.count] = compare_runs(run, json_object_get(new_runs, name), rules);
        explain_absence(&all.items[all.count++], skipped);
    }
    json_object_foreach(new_runs, name, run) {
        if (!json_object_get(old_runs, name)) {
            all.items[all.count++] = compare_runs(NULL, run, rules);
        }
    }
    for (size_t k = 0; k < all.count; k++) {
        all.failures += all.items[k].fails;
    }
    json_decref(old_runs);
    json_decref(new_runs);
    json_decref(skipped);
    return all;
}

void findings_free(findings *all) {
    for (size_t k = 0; k < all->count; k++) {
        finding_free(&all->items[k]);
    }
    free(all->items);
}

static const char *cell(const json_t *row, size_t index) {
    return json_string_value(json_array_get(row, index));
}

void finding_print_details(const finding *found, FILE *stream) {
    table grid = {.left_columns = 5};
    size_t k = 0;
    const json_t *item = NULL;
    json_array_foreach(found->rows, k, item) {
        table_row(&grid, "%s\t%s\t->\t%s\t%s", cell(item, 0), cell(item, 1), cell(item, 2),
                  cell(item, 3));
    }
    table_print(&grid, "    ", stream);
    json_array_foreach(found->causes, k, item) {
        print_line(stream, "    cause: %s", json_string_value(item));
    }
}

void findings_print(const findings *all, const char *verdict, FILE *stream) {
    static const char *const kinds[] = {"unchanged", "changed",   "improved",
                                        "new",       "regressed", "missing"};
    size_t totals[COUNT_OF(kinds)] = {0};
    size_t inconclusive = 0;
    for (const finding *found = all->items; found < all->items + all->count; found++) {
        totals[found->kind]++;
        inconclusive += found->time == TIME_INCONCLUSIVE;
        if (found->kind != UNCHANGED || found->time == TIME_INCONCLUSIVE) {
            print_line(stream, "%s  %s", finding_label(found), found->name);
            finding_print_details(found, stream);
        }
    }
    fprintf(stream, "%s: %zu %s", verdict, all->count, all->count == 1 ? "run" : "runs");
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        if (totals[k]) {
            fprintf(stream, ", %zu %s", totals[k], kinds[k]);
        }
    }
    if (inconclusive) {
        fprintf(stream, "; time is inconclusive for %zu", inconclusive);
    }
    fputc('\n', stream);
}
