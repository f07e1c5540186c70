#include "gate/outcome.h"

#include "console/format.h"
#include "console/table.h"
#include "results/record.h"
#include "system/markup.h"
#include "system/memory.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const struct {
    const char *name, *failing;
} kinds[] = {[UNCHANGED] = {"unchanged", ""},          [CHANGED] = {"changed", "CHANGED"},
             [IMPROVED] = {"improved", "IMPROVED"},    [NEW_RUN] = {"new", "NEW"},
             [REGRESSED] = {"regressed", "REGRESSED"}, [MISSING] = {"missing", "MISSING"}};

static const char *label_of(const finding *found) {
    if (found->fails) {
        return kinds[found->kind].failing;
    }
    return found->kind == UNCHANGED ? "same counts" : kinds[found->kind].name;
}

static bool is_news(const finding *found) {
    return found->kind != UNCHANGED || found->time.verdict == TIME_UNSURE;
}

static short_text value_text(const json_t *value) {
    if (json_is_number(value)) {
        return (json_is_integer(value) ? count_text : small_text)(json_number_value(value));
    }
    short_text text;
    snprintf(text.s, sizeof text.s, "%s", json_is_string(value) ? json_string_value(value) : "-");
    return text;
}

/* The rows, time and causes of one finding, indented. */
static void print_details(const finding *found, FILE *stream) {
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

/* As in "4 runs, 1 changed; time: 3 same, 1 unsure". */
static void print_totals(const findings *all, FILE *stream) {
    const finding_totals totals = findings_totals(all);
    fprintf(stream, "%zu %s", all->count, all->count == 1 ? "run" : "runs");
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        if (totals.of_kind[k]) {
            fprintf(stream, ", %zu %s", totals.of_kind[k], kinds[k].name);
        }
    }
    const char *before = "; time: ";
    for (time_verdict verdict = TIME_SAME; verdict <= TIME_UNSURE; verdict++) {
        if (totals.with_time[verdict]) {
            fprintf(stream, "%s%zu %s", before, totals.with_time[verdict],
                    time_verdict_name(verdict));
            before = ", ";
        }
    }
    fputc('\n', stream);
}

void outcome_print(const findings *all, FILE *stream) {
    for (const finding *found = all->items; found < all->items + all->count; found++) {
        if (is_news(found)) {
            print_line(stream, "%s  %s", label_of(found), found->name);
            print_details(found, stream);
        }
    }
    fprintf(stream, "%s: ", all->verdict);
    print_totals(all, stream);
}

/* ---- JSON ---- */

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
    return json_pack("{ss ss sb so sO so}", "name", found->name, "verdict", kinds[found->kind].name,
                     "passed", !found->fails, "differences", differences, "causes", found->causes,
                     "time", describe_time(&found->time));
}

bool outcome_write_json(FILE *stream, const void *content) {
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

/* ---- JUnit XML, which CI services show as a list of tests ---- */

static double seconds_of(const finding *found) {
    return found->now ? record_seconds(found->now) : 0;
}

static bool is_skipped(const finding *found) {
    return !found->fails && found->time.verdict == TIME_UNSURE;
}

static void write_case(FILE *stream, const finding *found) {
    AUTO_FREE char *details = NULL;
    size_t size = 0;
    FILE *text = must_have(open_memstream(&details, &size));
    print_details(found, text);
    must_close_text(text, &details);

    fputs("    <testcase classname=\"dcgbench\" name=\"", stream);
    markup_write(stream, found->name);
    fprintf(stream, "\" time=\"%.6f\">", seconds_of(found));
    if (is_skipped(found)) {
        fputs("<skipped message=\"time is unsure: ", stream);
        const size_t last = json_array_size(found->causes) - 1;
        markup_write(stream, json_string_value(json_array_get(found->causes, last)));
        fputs("\"/>", stream);
    }
    if (found->fails) {
        fprintf(stream, "<failure message=\"%s\">", label_of(found));
        markup_write(stream, details);
        fputs("</failure>", stream);
    } else if (found->kind != UNCHANGED || size > 0) {
        fprintf(stream, "<system-out>%s\n", label_of(found));
        markup_write(stream, details);
        fputs("</system-out>", stream);
    }
    fputs("</testcase>\n", stream);
}

bool outcome_write_junit(FILE *stream, const void *content) {
    const findings *all = content;
    size_t skipped = 0;
    double seconds = 0;
    for (size_t k = 0; k < all->count; k++) {
        skipped += is_skipped(&all->items[k]);
        seconds += seconds_of(&all->items[k]);
    }
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "  <testsuite name=\"dcgbench check\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" "
            "skipped=\"%zu\" time=\"%.6f\">\n",
            all->count, findings_totals(all).failures, skipped, seconds);
    for (size_t k = 0; k < all->count; k++) {
        write_case(stream, &all->items[k]);
    }
    fputs("  </testsuite>\n</testsuites>\n", stream);
    return true;
}

/* ---- A table in GitHub's Markdown, short enough for a comment on a pull request ---- */

enum { MOST_ROWS = 30 };

static bool is_within_word(const char *text, const char *at) {
    return at > text && isalnum((unsigned char)at[-1]) && isalnum((unsigned char)at[1]);
}

/* A site makes no mention, emoji or link to an issue inside <code>. Markdown still works there. */
static void write_text(FILE *stream, const char *text) {
    fputs("<code>", stream);
    for (const char *at = text; *at; at++) {
        const bool starts_link = !strncmp(at, "://", 3) || !strncasecmp(at, "www.", 4);
        if (strchr("<>&|\\`*[]~$@", *at) || starts_link ||
            (*at == '_' && !is_within_word(text, at))) {
            fprintf(stream, "&#%d;", *at);
        } else {
            fputc((unsigned char)*at < ' ' ? ' ' : *at, stream);
        }
    }
    fputs("</code>", stream);
}

static void write_row(FILE *stream, const finding *found) {
    fputs("| ", stream);
    write_text(stream, found->name);
    fprintf(stream, " | %s | ", label_of(found));
    size_t k = 0;
    const json_t *item = NULL;
    json_array_foreach(found->rows, k, item) {
        const char *remark = json_string_value(json_array_get(item, 3));
        fprintf(stream, "%s%s ", k ? "<br>" : "", json_string_value(json_array_get(item, 0)));
        for (size_t side = 1; side <= 2; side++) {
            const json_t *value = json_array_get(item, side);
            fputs(side > 1 ? " → " : "", stream);
            if (json_is_string(value)) {
                write_text(stream, json_string_value(value));
            } else {
                fputs(value_text(value).s, stream);
            }
        }
        fprintf(stream, "%s%s%s", *remark ? " (" : "", remark, *remark ? ")" : "");
    }
    fputs(" | ", stream);
    if (found->time.verdict != TIME_NOT_ASKED) {
        fprintf(stream, "%s %s", time_verdict_name(found->time.verdict),
                time_ratio_text(&found->time).s);
    }
    fputs(" | ", stream);
    json_array_foreach(found->causes, k, item) {
        fputs(k ? "<br>" : "", stream);
        write_text(stream, json_string_value(item));
    }
    fputs(" |\n", stream);
}

/* Failures come first, and runs that are only unsure last. */
static int urgency(const finding *found) {
    return found->fails ? 0 : found->kind != UNCHANGED ? 1 : 2;
}

bool outcome_write_markdown(FILE *stream, const void *content) {
    const findings *all = content;
    fprintf(stream, "**dcgbench check: %s.** ", all->verdict);
    print_totals(all, stream);
    size_t rows = 0;
    for (int level = 0; level <= 2; level++) {
        for (const finding *found = all->items; found < all->items + all->count; found++) {
            if (!is_news(found) || urgency(found) != level || ++rows > MOST_ROWS) {
                continue;
            }
            if (rows == 1) {
                fputs("\n| Run | Verdict | Counts | Time, new over old | Cause |\n"
                      "| --- | --- | --- | --- | --- |\n",
                      stream);
            }
            write_row(stream, found);
        }
    }
    if (rows > MOST_ROWS) {
        fprintf(stream, "\nAnd %zu more. The output of `check` has them all.\n", rows - MOST_ROWS);
    }
    return true;
}
