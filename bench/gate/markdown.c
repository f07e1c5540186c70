/* A table in GitHub's Markdown, short enough for a comment on a pull request. */
#include "gate/findings.h"

#include <ctype.h>
#include <string.h>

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
    fprintf(stream, " | %s | ", finding_label(found));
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

bool findings_write_markdown(FILE *stream, const void *content) {
    const findings *all = content;
    fprintf(stream, "**dcgbench check: %s.** ", all->verdict);
    findings_print_totals(all, stream);
    size_t rows = 0;
    for (int level = 0; level <= 2; level++) {
        for (const finding *found = all->items; found < all->items + all->count; found++) {
            if (!finding_is_news(found) || urgency(found) != level || ++rows > MOST_ROWS) {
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
