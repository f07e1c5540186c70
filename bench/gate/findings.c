#include "gate/findings.h"

#include "console/table.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>

static const char *const kinds[] = {"unchanged", "changed",   "improved",
                                    "new",       "regressed", "missing"};

findings findings_between(const json_t *baseline, const json_t *current, const gate_rules *rules) {
    json_auto_t *old_runs = records_by_name(results_runs(baseline));
    json_auto_t *new_runs = records_by_name(results_runs(current));
    json_auto_t *skipped = records_by_name(json_object_get(current, "skipped"));
    findings all = {.items = NEW(finding, json_object_size(old_runs) + json_object_size(new_runs))};
    const char *name = NULL;
    const json_t *run = NULL;
    json_object_foreach(old_runs, name, run) {
        const finding found = compare_runs(run, json_object_get(new_runs, name), rules);
        /* A run is missing with a reason if its solver no longer applies, or has made a mistake. */
        if (found.kind == MISSING && json_object_get(skipped, name)) {
            json_array_append_new(found.causes, json_string(text_within(skipped, name, "reason")));
        }
        all.items[all.count++] = found;
    }
    json_object_foreach(new_runs, name, run) {
        if (!json_object_get(old_runs, name)) {
            all.items[all.count++] = compare_runs(NULL, run, rules);
        }
    }
    return all;
}

void findings_free(findings *all) {
    for (size_t k = 0; k < all->count; k++) {
        finding_free(&all->items[k]);
    }
    free(all->items);
}

size_t findings_failures(const findings *all) {
    size_t count = 0;
    for (size_t k = 0; k < all->count; k++) {
        count += all->items[k].fails;
    }
    return count;
}

size_t findings_with_time(const findings *all, time_verdict verdict) {
    size_t count = 0;
    for (size_t k = 0; k < all->count; k++) {
        count += all->items[k].time.verdict == verdict;
    }
    return count;
}

bool finding_is_news(const finding *found) {
    return found->kind != UNCHANGED || found->time.verdict == TIME_UNSURE;
}

short_text value_text(const json_t *value) {
    if (json_is_number(value)) {
        return (json_is_integer(value) ? count_text : small_text)(json_number_value(value));
    }
    short_text text;
    snprintf(text.s, sizeof text.s, "%s", json_is_string(value) ? json_string_value(value) : "-");
    return text;
}

void finding_print_details(const finding *found, FILE *stream) {
    table grid = {.left_columns = 5};
    size_t k = 0;
    const json_t *item = NULL;
    json_array_foreach(found->rows, k, item) {
        table_row(&grid, "%s\t%s\t->\t%s\t%s", json_string_value(json_array_get(item, 0)),
                  value_text(json_array_get(item, 1)).s, value_text(json_array_get(item, 2)).s,
                  json_string_value(json_array_get(item, 3)));
    }
    const time_change *time = &found->time;
    if (time->verdict != TIME_NOT_ASKED) {
        table_row(&grid, "time\t%s\t->\t%s\t%s%s%s", seconds_text(time->old_seconds).s,
                  seconds_text(time->new_seconds).s, time_verdict_name(time->verdict),
                  isnan(time->ratio) ? "" : ", ratio ", time_ratio_text(time).s);
    }
    table_print(&grid, "    ", stream);
    json_array_foreach(found->causes, k, item) {
        print_line(stream, "    cause: %s", json_string_value(item));
    }
}

void findings_print_totals(const findings *all, FILE *stream) {
    size_t totals[COUNT_OF(kinds)] = {0};
    for (size_t k = 0; k < all->count; k++) {
        totals[all->items[k].kind]++;
    }
    fprintf(stream, "%zu %s", all->count, all->count == 1 ? "run" : "runs");
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        if (totals[k]) {
            fprintf(stream, ", %zu %s", totals[k], kinds[k]);
        }
    }
    const char *before = "; time: ";
    for (time_verdict verdict = TIME_SAME; verdict <= TIME_UNSURE; verdict++) {
        if (findings_with_time(all, verdict)) {
            fprintf(stream, "%s%zu %s", before, findings_with_time(all, verdict),
                    time_verdict_name(verdict));
            before = ", ";
        }
    }
    fputc('\n', stream);
}

void findings_print(const findings *all, FILE *stream) {
    for (const finding *found = all->items; found < all->items + all->count; found++) {
        if (finding_is_news(found)) {
            print_line(stream, "%s  %s", finding_label(found), found->name);
            finding_print_details(found, stream);
        }
    }
    fprintf(stream, "%s: ", all->verdict);
    findings_print_totals(all, stream);
}

static json_t *describe_time(const time_change *time) {
    return time->verdict == TIME_NOT_ASKED
               ? json_null()
               : json_pack("{ss so? so? so? sI}", "verdict", time_verdict_name(time->verdict),
                           "ratio", json_real(time->ratio), "low", json_real(time->low), "high",
                           json_real(time->high), "pairs", (json_int_t)time->pairs);
}

static json_t *describe_finding(const finding *found) {
    json_t *differences = json_object();
    size_t k = 0;
    const json_t *row = NULL;
    json_array_foreach(found->rows, k, row) {
        json_object_set_new(differences, json_string_value(json_array_get(row, 0)),
                            json_pack("[OO]", json_array_get(row, 1), json_array_get(row, 2)));
    }
    return json_pack("{ss ss sb so sO so}", "name", found->name, "verdict", kinds[found->kind],
                     "passed", !found->fails, "differences", differences, "causes", found->causes,
                     "time", describe_time(&found->time));
}

bool findings_write_json(FILE *stream, const void *content) {
    const findings *all = content;
    fprintf(stream, "{\"passed\": %s,\n \"runs\": [", all->passed ? "true" : "false");
    for (size_t k = 0; k < all->count; k++) {
        json_auto_t *run = describe_finding(&all->items[k]);
        fputs(k ? ",\n  " : "\n  ", stream);
        json_dumpf(run, stream, JSON_REAL_PRECISION(12));
    }
    fputs("\n ]}\n", stream);
    return true;
}
