#include "report/report.h"

#include "results/file.h"
#include "results/print.h"
#include "system/markup.h"
#include "system/memory.h"
#include "system/output.h"

static bool write_page(FILE *stream, const void *results) {
    char *text = NULL;
    size_t size = 0;
    FILE *tables = must_have(open_memstream(&text, &size));
    print_comparison(results_runs(results), tables);
    fclose(tables);
    fputs("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>dcgbench</title>\n<pre>", stream);
    markup_write(stream, text);
    fputs("</pre>\n", stream);
    free(text);
    return true;
}

bool report_save(const json_t *results, const char *path) {
    return output_write(path, write_page, results);
}
