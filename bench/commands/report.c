/* dcgbench report */
#include "report/report.h"
#include "cli/command.h"
#include "console/console.h"
#include "results/file.h"

static int execute(const invocation *line) {
    const char *out = flag_value(line, "out");
    if (!out) {
        give_up("report needs --out FILE.html. For example: %s", command_report.example);
    }
    command_guard_inputs(line, out);
    json_t *results = results_load(line->operands[0]);
    if (json_array_size(results_runs(results)) == 0) {
        give_up("%s: \"runs\" is empty, so there is nothing to report", line->operands[0]);
    }
    const bool saved = report_save(results, out);
    json_decref(results);
    return saved ? EXIT_DONE : EXIT_TROUBLE;
}

const command command_report = {
    .name = "report",
    .usage = "RESULTS.json --out FILE.html",
    .summary = "Make a self-contained page of tables and plots from results",
    .example = "dcgbench report results/quick/results.json --out report.html",
    .least_operands = 1,
    .most_operands = 1,
    .flags = (const flag[]){{"out", "FILE|-", "where to write the page"}, {0}},
    .execute = execute,
};
