/* JUnit XML, which CI services show as a list of tests. */
#include "gate/findings.h"
#include "system/markup.h"
#include "system/memory.h"
#include "system/output.h"

static void write_case(FILE *stream, const finding *found) {
    char *details = NULL;
    size_t size = 0;
    FILE *text = must_have(open_memstream(&details, &size));
    finding_print_details(found, text);
    must_close_text(text, &details);

    fputs("    <testcase classname=\"dcgbench\" name=\"", stream);
    markup_write(stream, found->name);
    fputs("\">", stream);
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
    free(details);
}

static bool write_junit(FILE *stream, const void *content) {
    const findings *all = content;
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "  <testsuite name=\"dcgbench check\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
            all->count, all->failures);
    for (size_t k = 0; k < all->count; k++) {
        write_case(stream, &all->items[k]);
    }
    fputs("  </testsuite>\n</testsuites>\n", stream);
    return true;
}

bool findings_save_junit(const findings *all, const char *path) {
    return output_write(path, write_junit, all);
}
