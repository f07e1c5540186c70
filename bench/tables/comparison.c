#include "tables/comparison.h"

#include "analysis/groups.h"
#include "analysis/multiples.h"
#include "analysis/statistics.h"
#include "results/fields.h"
#include "results/record.h"

#include <math.h>

/* NaN, which is shown as a dash, if it falls on a seed that failed. */
static double median_of(const json_t *group, const char *column) {
    const double median = statistics_over(group, column, FAILED_LAST).median;
    return isfinite(median) ? median : (double)NAN;
}

static bool is_disturbed(const json_t *run) {
    return record_time_is(run, "disturbed");
}

static bool is_instrumented(const json_t *run) {
    return record_time_is(run, "instrumented");
}

static bool is_repeated(const json_t *run) {
    return json_array_size(record_samples(run)) > 1;
}

static bool was_told_to_stop(const json_t *run) {
    return text_is(run, "stopped_by", "observer") && record_converged(run);
}

/* The time of a row's runs, and how far below and above it their repeats lay. */
static void add_time(table *grid, const json_t *runs, double median, double least, double most) {
    table_cells(grid, "%s%s%s", seconds_text(median).s,
                records_count(runs, is_disturbed) ? "!" : "",
                records_count(runs, is_instrumented) ? "^" : "");
    if (records_count(runs, is_repeated) && isfinite(least / median + most / median)) {
        table_cells(grid, "-%.0f%% +%.0f%%", 100 * (1 - least / median), 100 * (most / median - 1));
    }
}

/* The set of the fields that have a column because some run has them. */
static const json_t *extras_of(const json_t *runs) {
    json_t *extras = arena_json(json_object());
    for (const field_row *extra = known_fields; extra->name; extra++) {
        for (size_t k = 0; extra->heading && k < json_array_size(runs); k++) {
            const json_t *run = json_array_get(runs, k);
            if (extra->uses & OF_UNSTEADY_LINKS ? record_has_unsteady_links(run)
                                                : !isnan(number_at(run, extra->name))) {
                json_object_set(extras, extra->name, json_true());
            }
        }
    }
    return extras;
}

static table begin_table(const json_t *runs, const char *headings, const json_t *extras) {
    table grid = {.left_columns = 2};
    table_row(&grid, "%s", headings);
    FOR_EACH_KEY(name, extras) {
        table_cells(&grid, "%s", field_named(name).heading);
    }
    table_cells(&grid, records_count(runs, is_repeated) ? "time\tspread" : "time");
    return grid;
}

/* Of one run, or the medians of a group that it stands for. `group` may be NULL. */
static void add_extras(table *grid, const json_t *run, const json_t *group, const json_t *extras) {
    FOR_EACH_KEY(name, extras) {
        const field_row extra = field_named(name);
        if (extra.text) {
            const double value = group ? median_of(group, name) : number_at(run, name);
            const bool bound = !group && extra.role == FIELD_COST && record_is_lower_bound(run);
            table_cells(grid, "%s%s", bound ? ">" : "", extra.text(value).s);
        } else {
            table_cells(grid, "%s", text_at(run, name));
        }
    }
}

static bool is_one_problem(const json_t *runs) {
    return count_distinct(runs, "case") == 1;
}

const char *problem_case(const json_t *runs) {
    return text_at(json_array_get(runs, 0), is_one_problem(runs) ? "case" : "case_of_any_seed");
}

const char *problem_name(const json_t *runs) {
    return arena_join(text_at(json_array_get(runs, 0), "section"), "/", problem_case(runs));
}

/* What several seeds' networks need not share is left out. */
static const char *network_summary(const json_t *runs) {
    const json_t *run = json_array_get(runs, 0);
    if (!is_one_problem(runs)) {
        return arena_text("%s seeds", count_text((double)count_distinct(runs, "case")).s);
    }
    const char *text = arena_text("%s links", count_text(number_at(run, "links")).s);
    if (number_at(run, "components") > 1) {
        text = arena_text("%s, %s components", text, count_text(number_at(run, "components")).s);
    }
    text = arena_text("%s, %s%s hops", text,
                      json_is_false(json_object_get(run, "hops_exact")) ? "at most " : "",
                      count_text(number_at(run, "hops")).s);
    if (number_at(run, "block_rows") > 0) {
        text = arena_text("%s, largest block %s rows and %s boundary values", text,
                          count_text(number_at(run, "block_rows")).s,
                          count_text(number_at(run, "block_boundary")).s);
    }
    return text;
}

const char *problem_summary(const json_t *runs) {
    const json_t *run = json_array_get(runs, 0);
    return arena_text("%s, %s agents, %s, %s", text_at(run, "problem"),
                      count_text(number_at(run, "agents")).s, network_summary(runs),
                      cells_vary(runs, "engine") ? "several engines"
                                                 : arena_text("%s engine", text_at(run, "engine")));
}

const char *problem_noise(const json_t *runs) {
    const json_t *run = json_array_get(runs, 0);
    if (isnan(number_at(run, "noise_norm")) || !is_one_problem(runs)) {
        return NULL;
    }
    return arena_text("noise: |dA| = %s, lambda_min(A) = %s",
                      ratio_text(number_at(run, "noise_norm")).s,
                      ratio_text(number_at(run, "lambda_min")).s);
}

/* A winner (see best.h) shows its setting even where that is the default. */
static void begin_row(table *grid, const json_t *run) {
    table_row(grid, "%s", one_cell(arena_join(text_at(run, "family"), " ", text_at(run, "won"))));
}

static table runs_table(const json_t *runs, const json_t *extras) {
    table grid =
        begin_table(runs, "solver\tstop\titerations\trounds\tmessages\tbytes\tresidual", extras);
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
        add_extras(&grid, run, NULL, extras);
        add_time(&grid, arena_json(json_pack("[O]", run)), record_seconds(run),
                 row_number(run, "seconds_min"), row_number(run, "seconds_max"));
    }
    return grid;
}

/* As in "7 of 10* (3 diverged)". */
static void add_outcomes(table *grid, const json_t *group) {
    const json_t *by_stop = rows_by(group, "stop");
    const char *failures = "";
    for (size_t k = 0; k < json_array_size(by_stop); k++) {
        const json_t *alike = json_array_get(by_stop, k);
        if (records_converged(alike) == 0) {
            const char *stop = text_at(json_array_get(alike, 0), "stop");
            failures =
                arena_join(failures, ", ", arena_text("%zu %s", json_array_size(alike), stop));
        }
    }
    table_cells(grid, "%zu of %zu%s%s", records_converged(group), json_array_size(group),
                records_count(group, was_told_to_stop) ? "*" : "",
                *failures ? arena_text(" (%s)", failures) : "");
}

static void add_medians(table *grid, const json_t *group, const json_t *extras) {
    const statistics rounds = statistics_over(group, "rounds", FAILED_LAST);
    const bool has_spread = !isnan(rounds.sd);
    table_cells(grid, "%s\t%s\t%s%s%s\t%s\t%s", ratio_text(median_of(group, "iterations")).s,
                ratio_text(median_of(group, "rounds")).s,
                isfinite(rounds.mean) ? ratio_text(rounds.mean).s : "-", has_spread ? " ± " : "",
                has_spread ? ratio_text(rounds.sd).s : "", bytes_text(median_of(group, "bytes")).s,
                small_text(median_of(group, "residual")).s);
    add_extras(grid, json_array_get(group, 0), group, extras);
    add_time(grid, group, median_of(group, "seconds"), median_of(group, "seconds_min"),
             median_of(group, "seconds_max"));
}

static table seeds_table(const dataset *data, const json_t *rows, const json_t *extras) {
    table grid = begin_table(
        rows, "solver\tconverged\titerations\trounds\t(mean ± sd)\tbytes\tresidual", extras);
    const json_t *groups = seed_groups(data, rows);
    size_t k = 0;
    const json_t *group = NULL;
    json_array_foreach(groups, k, group) {
        begin_row(&grid, json_array_get(group, 0));
        add_outcomes(&grid, group);
        add_medians(&grid, group, extras);
    }
    return grid;
}

table comparison_table(const dataset *data, const json_t *rows) {
    const json_t *extras = extras_of(rows);
    return is_one_problem(rows) ? runs_table(rows, extras) : seeds_table(data, rows, extras);
}

static void add_estimate(table *grid, estimate ratio) {
    if (isfinite(ratio.value)) {
        table_cells(grid, "%s%s", ratio.at_least ? ">" : "", ratio_text(ratio.value).s);
    } else {
        table_cells(grid, "-");
    }
}

table multiples_table(const json_t *rows, const char **reference) {
    size_t count = 0;
    const multiple *multiples = multiples_in_section(rows, &count);
    *reference = count > 0 ? multiples[0].reference : NULL;
    table grid = {.left_columns = 2};
    table_row(&grid, "solver\tcost\tmedian\tleast\tmost\tgeo. mean\tproblems");
    for (const multiple *one = multiples; one < multiples + count; one++) {
        for (int m = 0; m < MULTIPLE_MEASURES; m++) {
            table_row(&grid, "%s\t%s", m ? "" : one_cell(one->variant), multiple_measures[m]);
            add_estimate(&grid, one->ratio[m].median);
            add_estimate(&grid, one->ratio[m].least);
            add_estimate(&grid, one->ratio[m].most);
            add_estimate(&grid, one->ratio[m].geometric_mean);
            if (m == 0) {
                table_cells(&grid, "%d of %d%s", one->problems, one->problems + one->left_out,
                            one->failed > 0 ? arena_text(" (%d failed)", one->failed) : "");
            }
        }
    }
    return grid;
}

static bool has_several_seeds(const json_t *runs) {
    const json_t *sections = rows_by(runs, "section");
    bool several = false;
    for (size_t k = 0; k < json_array_size(sections); k++) {
        const json_t *rows = json_array_get(sections, k);
        several |= count_distinct(rows, "case_of_any_seed") < count_distinct(rows, "case");
    }
    return several;
}

const char *comparison_key(const json_t *runs) {
    const bool seeded = has_several_seeds(runs);
    const struct {
        bool is_used;
        const char *line;
    } signs[] = {
        {seeded, "Each value is the median over the seeds. A seed that did not converge counts as "
                 "the most costly."},
        {seeded && records_converged(runs) < json_array_size(runs),
         "- no value, because too many runs did not converge"},
        {records_count(runs, was_told_to_stop),
         "* stopped by an observer outside the network, at no cost in rounds"},
        {records_count(runs, record_is_lower_bound),
         "> a lower bound: the run stopped before it converged"},
        {records_count(runs, is_disturbed), "! other work on the machine disturbed this time"},
        {records_count(runs, is_instrumented),
         "^ timed with --profile or --trace on; --repeat 2 times it without them"},
    };
    const char *key = "";
    for (size_t k = 0; k < COUNT_OF(signs); k++) {
        key = signs[k].is_used ? arena_text("%s%s\n", key, signs[k].line) : key;
    }
    return key;
}

const char *const core_times[CORE_TIMES] = {"steps",    "products",  "messages",
                                            "observer", "switching", "idle"};

const char *core_name(const json_t *core) {
    const char *cpu = arena_text("CPU %g", number_at(core, "cpu"));
    return json_object_get(core, "rank") ? arena_text("rank %g, %s", number_at(core, "rank"), cpu)
                                         : cpu;
}
