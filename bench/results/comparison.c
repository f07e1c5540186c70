#include "results/comparison.h"

#include "console/format.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>

/* Shown when some run on the problem has them. */
static const struct {
    const char *heading, *field;
    short_text (*text)(double);
} extras[] = {
    {"error", "error", small_text},
    {"misfit", "misfit", small_text},
    {"|Mx-b|", "least_squares_residual", small_text},
    {"between ranks", "cross_rank_bytes", bytes_text},
    {"modelled", "modelled_seconds", seconds_text},
};

static bool any_has(const json_t *runs, const char *field) {
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        if (!isnan(number_at(run, field))) {
            return true;
        }
    }
    return false;
}

char *problem_name(const json_t *run) {
    const char *section = text_at(run, "section");
    return text_of("%s%s%s", section, *section ? "/" : "", text_at(run, "case"));
}

char *problem_summary(const json_t *run) {
    const double components = number_at(run, "components");
    char *pieces = text_of(", %s components", count_text(components).s);
    char *summary = text_of("%s, %s agents, %s links%s, %s%s hops, %s engine",
                            text_at(run, "problem"), count_text(number_at(run, "agents")).s,
                            count_text(number_at(run, "links")).s, components > 1 ? pieces : "",
                            json_is_false(json_object_get(run, "hops_exact")) ? "at most " : "",
                            count_text(number_at(run, "hops")).s, text_at(run, "engine"));
    free(pieces);
    return summary;
}

char *problem_noise(const json_t *run) {
    if (isnan(number_at(run, "noise_norm"))) {
        return NULL;
    }
    return text_of("noise: |dA| = %s, lambda_min(A) = %s",
                   ratio_text(number_at(run, "noise_norm")).s,
                   ratio_text(number_at(run, "lambda_min")).s);
}

table comparison_table(const json_t *runs) {
    table grid = {.left_columns = 2};
    table_row(&grid, "solver\tstop\titerations\trounds\tmessages\tbytes\tresidual");
    size_t k = 0;
    const json_t *run = NULL;
    for (size_t e = 0; e < COUNT_OF(extras); e++) {
        if (any_has(runs, extras[e].field)) {
            table_cells(&grid, "%s", extras[e].heading);
        }
    }
    table_cells(&grid, "time");
    json_array_foreach(runs, k, run) {
        const char *over = record_is_lower_bound(run) ? ">" : "";
        table_row(&grid, "%s\t%s%s\t%s%s\t%s%s\t%s%s\t%s%s\t%s", record_variant(run),
                  text_at(run, "stop"),
                  text_is(run, "stopped_by", "observer") && record_converged(run) ? "*" : "", over,
                  count_text(number_at(run, "iterations")).s, over,
                  count_text(number_at(run, "rounds")).s, over,
                  count_text(number_at(run, "messages")).s, over,
                  bytes_text(number_at(run, "bytes")).s, small_text(number_at(run, "residual")).s);
        for (size_t e = 0; e < COUNT_OF(extras); e++) {
            if (any_has(runs, extras[e].field)) {
                table_cells(&grid, "%s", extras[e].text(number_at(run, extras[e].field)).s);
            }
        }
        table_cells(&grid, "%s", seconds_text(record_seconds(run)).s);
    }
    return grid;
}

static void add_estimate(table *grid, estimate ratio) {
    table_cells(grid, "%s%s", ratio.at_least ? ">" : "", ratio_text(ratio.value).s);
}

table gains_table(const gain *gains, size_t count) {
    table grid = {.left_columns = 2};
    if (count > 0) {
        table_row(&grid, "solver\tcost\tmedian\tleast\tmost\tgeo. mean\tproblems");
    }
    for (const gain *one = gains; one < gains + count; one++) {
        for (int m = 0; m < GAIN_MEASURES; m++) {
            table_row(&grid, "%s\t%s", m ? "" : one->variant, gain_measures[m]);
            add_estimate(&grid, one->ratio[m].median);
            add_estimate(&grid, one->ratio[m].least);
            add_estimate(&grid, one->ratio[m].most);
            add_estimate(&grid, one->ratio[m].geometric_mean);
            if (m == 0) {
                table_cells(&grid, "%d of %d", one->problems, one->problems + one->left_out);
            }
        }
    }
    return grid;
}

char *comparison_key(const json_t *runs) {
    bool observed = false;
    bool bounded = false;
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        observed |= text_is(run, "stopped_by", "observer") && record_converged(run);
        bounded |= record_is_lower_bound(run);
    }
    return text_of("%s%s",
                   observed ? "* told so by an observer outside the network, at no cost in rounds\n"
                            : "",
                   bounded ? "> a lower bound: the run stopped before it converged\n" : "");
}
