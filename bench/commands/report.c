/* dcgbench report */
#include "report/report.h"
#include "commands/dispatch.h"
#include "results/sources.h"
#include "system/memory.h"
#include "system/path.h"

#include <limits.h>

/* Any other name will do for a page, but these promise another content. */
static const char OTHER_FORMATS[] =
    "pdf svg png csv json jpg jpeg gif tif tiff webp eps ps tex md txt tsv xml docx xlsx py c so";

static int execute(const invocation *line) {
    const char *out = flag_required(line, "out");
    if (path_has_extension(out, OTHER_FORMATS)) {
        give_up("a report is HTML, so it cannot be %s; end --out in .html, or use `dcgbench plot` "
                "for one figure as .svg, .pdf, .png or .csv",
                out);
    }
    const json_t *results = arena_json(sources_load(line->operands, (size_t)line->operand_count));
    return report_save(results, out) ? EXIT_DONE : EXIT_TROUBLE;
}

const command command_report = {
    .name = "report",
    .usage = "RESULTS.json... --out FILE.html",
    .summary = "Make a self-contained page of tables and plots from results",
    .example = "dcgbench report results/quick/results.json --out report.html",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .flags = (const flag[]){{"out", "FILE|-", "where to write the page"}, {0}},
    .execute = execute,
};
