#include "gate/outcome.h"

#include "console/format.h"
#include "results/record.h"
#include "system/markup.h"
#include "system/memory.h"
#include "tables/aligned.h"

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

/* The differences, time and causes of one finding, indented. */
static void print_details(const finding *found, FILE *stream) {
    ARENA_SCOPE(printing);
    table grid = {.left_columns = 5};
    const char *field = NULL;
    const json_t *values = NULL;
    json_object_foreach(found->differences, field, values) {
        table_row(&grid, "%s\t%s\t->\t%s\t%s", field, value_text(json_array_get(values, 0)).s,
                  value_text(json_array_get(values, 1)).s, text_at(found->remarks, field));
    }
    const time_change *time = &found->time;
    if (time->verdict != TIME_NOT_ASKED) {
        table_row(&grid, "time\t%s\t->\t%s\t%s%s%s", seconds_text(time->old_seconds).s,
                  seconds_text(time->new_seconds).s, time_verdict_names[time->verdict],
                  isnan(time->ratio) ? "" : ", ratio ", time_ratio_text(time));
    }
    table_print(grid, "    ", stream);
    for (size_t k = 0; k < json_array_size(found->causes); k++) {
        print_line(stream, "    cause: %s", nth_text(found->causes, k));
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
                    time_verdict_names[verdict]);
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
               : json_pack("{ss so? so? so? sI}", "verdict", time_verdict_names[time->verdict],
                           "ratio", json_real(time->ratio), "low", json_real(time->low), "high",
                           json_real(time->high), "pairs", (json_int_t)time->pairs);
}

static json_t *describe_finding(const finding *found) {
    return json_pack("{ss ss sb sO sO so}", "name", found->name, "verdict", kinds[found->kind].name,
                     "passed", !found->fails, "differences", found->differences, "causes",
                     found->causes, "time", describe_time(&found->time));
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
    text_stream draft;
    print_details(found, text_begin(&draft));
    AUTO_FREE char *details = text_end(&draft);

    fputs("    <testcase classname=\"dcgbench\" name=\"", stream);
    markup_write(stream, found->name);
    fprintf(stream, "\" time=\"%.6f\">", seconds_of(found));
    if (is_skipped(found)) {
        fputs("<skipped message=\"time is unsure: ", stream);
        markup_write(stream, json_string_value(arena_json(string_from(found->time.why))));
        fputs("\"/>", stream);
    }
    if (found->fails) {
        fprintf(stream, "<failure message=\"%s\">", label_of(found));
        markup_write(stream, details);
        fputs("</failure>", stream);
    } else if (found->kind != UNCHANGED || *details) {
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

static void write_value(FILE *stream, const json_t *value) {
    if (json_is_string(value)) {
        write_text(stream, json_string_value(value));
    } else {
        fputs(value_text(value).s, stream);
    }
}

static void write_row(FILE *stream, const finding *found) {
    fputs("| ", stream);
    write_text(stream, found->name);
    fprintf(stream, " | %s | ", label_of(found));
    const char *before = "";
    const char *field = NULL;
    const json_t *values = NULL;
    json_object_foreach(found->differences, field, values) {
        const char *remark = text_at(found->remarks, field);
        fprintf(stream, "%s%s ", before, field);
        write_value(stream, json_array_get(values, 0));
        fputs(" → ", stream);
        write_value(stream, json_array_get(values, 1));
        fprintf(stream, "%s%s%s", *remark ? " (" : "", remark, *remark ? ")" : "");
        before = "<br>";
    }
    fputs(" | ", stream);
    if (found->time.verdict != TIME_NOT_ASKED) {
        fprintf(stream, "%s %s", time_verdict_names[found->time.verdict],
                time_ratio_text(&found->time));
    }
    fputs(" | ", stream);
    for (size_t k = 0; k < json_array_size(found->causes); k++) {
        fputs(k ? "<br>" : "", stream);
        write_text(stream, nth_text(found->causes, k));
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
