#include "tables/comparison.h"

#include "analysis/groups.h"
#include "analysis/statistics.h"
#include "console/format.h"
#include "results/fields.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>

/* NaN, which is shown as a dash, if it falls on a seed that failed. */
static double median_of(const json_t *group, const char *column) {
    const double median = statistics_over(group, column, FAILED_LAST).median;
    return isfinite(median) ? median : (double)NAN;
}

static const struct {
    const char *mark, *sign, *meaning;
} time_signs[] = {
    {"disturbed", "!", "other work on the machine disturbed this time"},
    {"instrumented", "^", "timed with --profile or --trace on; --repeat 2 times it without them"},
};

static bool any_time_is(const json_t *runs, const char *mark) {
    bool any = false;
    for (size_t k = 0; k < json_array_size(runs); k++) {
        any |= record_time_is(json_array_get(runs, k), mark);
    }
    return any;
}

static bool any_is_repeated(const json_t *runs) {
    bool any = false;
    for (size_t k = 0; k < json_array_size(runs); k++) {
        any |= json_array_size(record_samples(json_array_get(runs, k))) > 1;
    }
    return any;
}

/* The time of a row's runs, and how far below and above it their repeats lay. */
static void add_time(table *grid, const json_t *runs, double median, double least, double most) {
    table_cells(grid, "%s%s%s", seconds_text(median).s,
                any_time_is(runs, time_signs[0].mark) ? time_signs[0].sign : "",
                any_time_is(runs, time_signs[1].mark) ? time_signs[1].sign : "");
    if (any_is_repeated(runs) && isfinite(least / median + most / median)) {
        table_cells(grid, "-%.0f%% +%.0f%%", 100 * (1 - least / median), 100 * (most / median - 1));
    }
}

/* Begins a table with its headings. It notes, by field, which extra columns some run has. */
static table begin_table(const json_t *runs, const char *headings, bool *shown) {
    table grid = {.left_columns = 2};
    table_row(&grid, "%s", headings);
    const field_row *extra = NULL;
    for (size_t e = 0; (extra = field_at(e)); e++) {
        for (size_t k = 0; extra->heading && k < json_array_size(runs); k++) {
            const json_t *run = json_array_get(runs, k);
            shown[e] |= extra->uses & OF_UNSTEADY_LINKS ? record_has_unsteady_links(run)
                                                        : !isnan(number_at(run, extra->name));
        }
        if (shown[e]) {
            table_cells(&grid, "%s", extra->heading);
        }
    }
    table_cells(&grid, any_is_repeated(runs) ? "time\tspread" : "time");
    return grid;
}

/* Of one run, or the medians of a group that it stands for. `group` may be NULL. */
static void add_extras(table *grid, const json_t *run, const json_t *group, const bool *shown) {
    const field_row *extra = NULL;
    for (size_t e = 0; (extra = field_at(e)); e++) {
        if (shown[e] && extra->text) {
            const double value =
                group ? median_of(group, extra->name) : number_at(run, extra->name);
            const bool bound = !group && extra->role == FIELD_COST && record_is_lower_bound(run);
            table_cells(grid, "%s%s", bound ? ">" : "", extra->text(value).s);
        } else if (shown[e]) {
            table_cells(grid, "%s", text_at(run, extra->name));
        }
    }
}

static bool was_told_to_stop(const json_t *run) {
    return text_is(run, "stopped_by", "observer") && record_converged(run);
}

static bool is_one_problem(const json_t *runs) {
    bool same = true;
    for (size_t k = 1; k < json_array_size(runs); k++) {
        same &= text_is(json_array_get(runs, k), "case", text_at(json_array_get(runs, 0), "case"));
    }
    return same;
}

char *problem_name(const json_t *runs) {
    const json_t *run = json_array_get(runs, 0);
    const char *section = text_at(run, "section");
    char *problem =
        is_one_problem(runs) ? text_of("%s", text_at(run, "case")) : record_case_of_any_seed(run);
    char *name = text_of("%s%s%s", section, *section ? "/" : "", problem);
    free(problem);
    return name;
}

/* What several seeds' networks need not share is left out. */
static char *network_summary(const json_t *runs) {
    const json_t *run = json_array_get(runs, 0);
    if (!is_one_problem(runs)) {
        json_t *seeds = records_by_problem(runs);
        char *count = text_of("%s seeds", count_text((double)json_array_size(seeds)).s);
        json_decref(seeds);
        return count;
    }
    const double components = number_at(run, "components");
    char *pieces = text_of(", %s components", count_text(components).s);
    const double rows = number_at(run, "block_rows");
    char *block = text_of(", largest block %s rows and %s boundary values", count_text(rows).s,
                          count_text(number_at(run, "block_boundary")).s);
    char *summary = text_of("%s links%s, %s%s hops%s", count_text(number_at(run, "links")).s,
                            components > 1 ? pieces : "",
                            json_is_false(json_object_get(run, "hops_exact")) ? "at most " : "",
                            count_text(number_at(run, "hops")).s, rows > 0 ? block : "");
    free(block);
    free(pieces);
    return summary;
}

char *problem_summary(const json_t *runs) {
    const json_t *run = json_array_get(runs, 0);
    const bool one_engine = !cells_vary(runs, "engine");
    char *network = network_summary(runs);
    char *summary = text_of("%s, %s agents, %s, %s engine%s", text_at(run, "problem"),
                            count_text(number_at(run, "agents")).s, network,
                            one_engine ? text_at(run, "engine") : "several", one_engine ? "" : "s");
    free(network);
    return summary;
}

char *problem_noise(const json_t *runs) {
    const json_t *run = json_array_get(runs, 0);
    if (isnan(number_at(run, "noise_norm")) || !is_one_problem(runs)) {
        return NULL;
    }
    return text_of("noise: |dA| = %s, lambda_min(A) = %s",
                   ratio_text(number_at(run, "noise_norm")).s,
                   ratio_text(number_at(run, "lambda_min")).s);
}

/* A winner (see best.h) shows its setting even where that is the default. */
static void begin_row(table *grid, const json_t *run) {
    char *name = *text_at(run, "won")
                     ? text_of("%s %s", text_at(run, "family"), text_at(run, "won"))
                     : text_of("%s", record_variant(run));
    table_text_row(grid, name);
    free(name);
}

static table runs_table(const json_t *runs) {
    bool shown[MOST_FIELDS] = {false};
    table grid =
        begin_table(runs, "solver\tstop\titerations\trounds\tmessages\tbytes\tresidual", shown);
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        const char *over = record_is_lower_bound(run) ? ">" : "";
        begin_row(&grid, run);
        table_cells(
            &grid, "%s%s\t%s%s\t%s%s\t%s%s\t%s%s\t%s", text_at(run, "stop"),
            was_told_to_stop(run) ? "*" : "", over, count_text(number_at(run, "iterations")).s,
            over, count_text(number_at(run, "rounds")).s, over,
            count_text(number_at(run, "messages")).s, over, bytes_text(number_at(run, "bytes")).s,
            small_text(number_at(run, "residual")).s);
        add_extras(&grid, run, NULL, shown);
        json_t *alone = json_pack("[O]", run);
        add_time(&grid, alone, record_seconds(run), row_number(run, "seconds_min"),
                 row_number(run, "seconds_max"));
        json_decref(alone);
    }
    return grid;
}

/* As in "7 of 10* (3 diverged)". */
static void add_outcomes(table *grid, const json_t *group) {
    json_t *by_stop = records_by(group, "stop");
    json_t *failures = json_array();
    bool told = false;
    size_t k = 0;
    const json_t *alike = NULL;
    json_array_foreach(by_stop, k, alike) {
        const json_t *run = json_array_get(alike, 0);
        told |= was_told_to_stop(run);
        if (!record_converged(run)) {
            json_array_append_new(
                failures, json_sprintf("%zu %s", json_array_size(alike), text_at(run, "stop")));
        }
    }
    char *list = joined(failures, ", ");
    table_cells(grid, "%zu of %zu%s%s%s%s", records_converged(group), json_array_size(group),
                told ? "*" : "", *list ? " (" : "", list, *list ? ")" : "");
    free(list);
    json_decref(failures);
    json_decref(by_stop);
}

static void add_medians(table *grid, const json_t *group, const bool *shown) {
    const statistics rounds = statistics_over(group, "rounds", FAILED_LAST);
    const bool has_spread = !isnan(rounds.sd);
    table_cells(grid, "%s\t%s\t%s%s%s\t%s\t%s", ratio_text(median_of(group, "iterations")).s,
                ratio_text(median_of(group, "rounds")).s,
                isfinite(rounds.mean) ? ratio_text(rounds.mean).s : "-", has_spread ? " ± " : "",
                has_spread ? ratio_text(rounds.sd).s : "", bytes_text(median_of(group, "bytes")).s,
                small_text(median_of(group, "residual")).s);
    add_extras(grid, json_array_get(group, 0), group, shown);
    add_time(grid, group, median_of(group, "seconds"), median_of(group, "seconds_min"),
             median_of(group, "seconds_max"));
}

static table seeds_table(const dataset *data, const json_t *rows) {
    bool shown[MOST_FIELDS] = {false};
    table grid = begin_table(
        rows, "solver\tconverged\titerations\trounds\t(mean ± sd)\tbytes\tresidual", shown);
    json_t *groups = seed_groups(data, rows);
    size_t k = 0;
    const json_t *group = NULL;
    json_array_foreach(groups, k, group) {
        begin_row(&grid, json_array_get(group, 0));
        add_outcomes(&grid, group);
        add_medians(&grid, group, shown);
    }
    json_decref(groups);
    return grid;
}

table comparison_table(const dataset *data, const json_t *rows) {
    return is_one_problem(rows) ? runs_table(rows) : seeds_table(data, rows);
}

static void add_estimate(table *grid, estimate ratio) {
    if (isfinite(ratio.value)) {
        table_cells(grid, "%s%s", ratio.at_least ? ">" : "", ratio_text(ratio.value).s);
    } else {
        table_cells(grid, "-");
    }
}

table multiples_table(const multiple *multiples, size_t count) {
    table grid = {.left_columns = 2};
    if (count > 0) {
        table_row(&grid, "solver\tcost\tmedian\tleast\tmost\tgeo. mean\tproblems");
    }
    for (const multiple *one = multiples; one < multiples + count; one++) {
        for (int m = 0; m < MULTIPLE_MEASURES; m++) {
            table_text_row(&grid, m ? "" : one->variant);
            table_cells(&grid, "%s", multiple_measures[m]);
            add_estimate(&grid, one->ratio[m].median);
            add_estimate(&grid, one->ratio[m].least);
            add_estimate(&grid, one->ratio[m].most);
            add_estimate(&grid, one->ratio[m].geometric_mean);
            if (m == 0 && one->failed > 0) {
                table_cells(&grid, "%d of %d (%d failed)", one->problems,
                            one->problems + one->left_out, one->failed);
            } else if (m == 0) {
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
        observed |= was_told_to_stop(run);
        bounded |= record_is_lower_bound(run);
    }
    json_t *problems = records_by_problem(runs);
    json_t *of_any_seed = records_by_problem_of_any_seed(runs);
    const bool seeded = json_array_size(of_any_seed) < json_array_size(problems);
    json_decref(problems);
    json_decref(of_any_seed);
    char *key = text_of(
        "%s%s%s%s",
        seeded ? "Each value is the median over the seeds. A seed that did not converge "
                 "counts as the most costly.\n"
               : "",
        seeded && records_converged(runs) < json_array_size(runs)
            ? "- no value, because too many runs did not converge\n"
            : "",
        observed ? "* stopped by an observer outside the network, at no cost in rounds\n" : "",
        bounded ? "> a lower bound: the run stopped before it converged\n" : "");
    for (k = 0; k < COUNT_OF(time_signs); k++) {
        if (any_time_is(runs, time_signs[k].mark)) {
            char *longer = text_of("%s%s %s\n", key, time_signs[k].sign, time_signs[k].meaning);
            free(key);
            key = longer;
        }
    }
    return key;
}
