/* JUnit XML, which CI services show as a list of tests. */
#include "gate/findings.h"
#include "results/record.h"
#include "system/markup.h"
#include "system/memory.h"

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
    finding_print_details(found, text);
    must_close_text(text, &details);

    fputs("    <testcase classname=\"dcgbench\" name=\"", stream);
    markup_write(stream, found->name);
    fprintf(stream, "\" time=\"%.6f\">", seconds_of(found));
    if (is_skipped(found)) {
        fputs("<skipped message=\"time is unsure: ", stream);
        markup_write(stream, found->time.why);
        fputs("\"/>", stream);
    }
    if (found->fails) {
        fprintf(stream, "<failure message=\"%s\">", finding_label(found));
        markup_write(stream, details);
        fputs("</failure>", stream);
    } else if (found->kind != UNCHANGED || size > 0) {
        fprintf(stream, "<system-out>%s\n", finding_label(found));
        markup_write(stream, details);
        fputs("</system-out>", stream);
    }
    fputs("</testcase>\n", stream);
}

bool findings_write_junit(FILE *stream, const void *content) {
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
            all->count, findings_failures(all), skipped, seconds);
    for (size_t k = 0; k < all->count; k++) {
        write_case(stream, &all->items[k]);
    }
    fputs("  </testsuite>\n</testsuites>\n", stream);
    return true;
}
