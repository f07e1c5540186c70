/* One section of a suite. */
#include "analysis/best.h"
#include "analysis/groups.h"
#include "report/html.h"
#include "report/parts.h"
#include "report/plots.h"
#include "results/record.h"
#include "tables/comparison.h"

static void write_multiples(const json_t *runs, FILE *page) {
    const char *reference = NULL;
    table grid = multiples_table(runs, &reference);
    if (reference) {
        html_element(page, "h3", "Cost as a multiple of %s's", reference);
        html_table(page, grid);
    }
}

static void write_remark(const json_t *run, const char *tag, const char *remark, FILE *page) {
    if (remark && *remark) {
        html_element(page, tag, "%s: %s", record_variant(run), remark);
    }
}

static void write_comparison(const dataset *data, const json_t *runs, FILE *page) {
    const char *noise = problem_noise(runs);
    if (noise) {
        html_element(page, "p class=\"note\"", "%s", noise);
    }
    html_table(page, comparison_table(data, runs));
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        const json_t *warnings = json_object_get(run, "warnings");
        for (size_t w = 0; w < json_array_size(warnings); w++) {
            write_remark(run, "p class=\"warning\"", nth_text(warnings, w), page);
        }
        write_remark(run, "p class=\"advice\"", text_at(run, "advice"), page);
        write_remark(run, "p class=\"advice\"", text_within(run, "profile", "summary"), page);
    }
}

/* What cannot be averaged over seeds is drawn for the first. */
static void write_plots(const dataset *data, const json_t *rows, FILE *page) {
    const json_t *first_seed = json_array_get(rows_by(rows, "case"), 0);
    plotted_problem problem = {.name = problem_name(rows)};
    if (json_array_size(first_seed) < json_array_size(rows)) {
        const char *seed = text_within(json_array_get(first_seed, 0), "options", "seed");
        problem.name = arena_text("%s seed=%s", problem.name, seed);
    }
    for (size_t k = 0; k < json_array_size(first_seed) && k < MOST_PENS; k++, problem.count++) {
        problem.runs[k] = json_array_get(first_seed, k);
        problem.pens[k] = pen_for(k, text_at(problem.runs[k], "solver"));
    }
    if (json_array_size(first_seed) > MOST_PENS) {
        html_element(page, "p class=\"note\"",
                     "The plots show the first %d variants; the tables have them all.", MOST_PENS);
    }
    fputs("<div class=\"plots\">\n", page);
    plot_cores(&problem, page);
    plot_histories(data, rows, page);
    plot_trails(&problem, page);
    plot_phases(&problem, page);
    plot_traffic(&problem, page);
    fputs("</div>\n", page);
}

static bool has_warnings(const json_t *run) {
    return json_array_size(json_object_get(run, "warnings")) > 0;
}

/* The heading tells of trouble, which folding would otherwise hide. */
static void write_heading(const json_t *runs, FILE *page) {
    const size_t unconverged = json_array_size(runs) - records_converged(runs);
    const size_t warned = records_count(runs, has_warnings);
    fputs("<summary>", page);
    html_element(page, "b", "%s", problem_case(runs));
    html_element(page, "span", " %s", problem_summary(runs));
    if (unconverged > 0) {
        html_element(page, "em", " %zu did not converge", unconverged);
    }
    if (warned > 0) {
        html_element(page, "em", " %zu with warnings", warned);
    }
    fputs("</summary>\n", page);
}

/* With several seeds, each one's own table follows, folded. */
static void write_tables(const dataset *data, const json_t *rows, FILE *page) {
    const json_t *seeds = rows_by(rows, "case");
    if (json_array_size(seeds) == 1) {
        write_comparison(data, rows, page);
        return;
    }
    html_table(page, comparison_table(data, rows));
    fputs("<details><summary>Each seed</summary>\n", page);
    for (size_t k = 0; k < json_array_size(seeds); k++) {
        fputs("<details>", page);
        write_heading(json_array_get(seeds, k), page);
        write_comparison(data, json_array_get(seeds, k), page);
        fputs("</details>\n", page);
    }
    fputs("</details>\n", page);
}

static void write_problem(const dataset *data, const json_t *rows, bool in_grid, bool plotted,
                          FILE *page) {
    ARENA_SCOPE(writing);
    const json_t *shown = in_grid ? rows_best(data, rows, FEWEST_ROUNDS) : rows;
    write_heading(rows, page);
    if (in_grid) {
        html_table(page, comparison_table(data, shown));
        fputs("<details><summary>Every setting</summary>\n", page);
    }
    write_tables(data, rows, page);
    fputs(in_grid ? "</details>\n" : "", page);
    if (plotted) {
        write_plots(data, shown, page);
    }
}

void write_section(const dataset *data, const json_t *rows, size_t plotted, bool folded,
                   FILE *page) {
    const json_t *problems = rows_by(rows, "case_of_any_seed");
    const json_t *shown = rows_to_show(data, rows);
    const bool in_grid = shown != rows;
    if (in_grid) {
        html_element(page, "p class=\"note\"",
                     "Each solver is shown at its best setting on each problem. %s.", BEST_SHOWN);
    }
    fputs("<div class=\"beside\"><div>", page);
    if (count_distinct(rows, "variant") > 1) {
        write_cheapest(data, problems, page);
    }
    fputs("</div><div>", page);
    write_multiples(shown, page);
    fputs("</div></div>\n", page);
    if (plotted > 0) {
        plot_sweeps(data, shown, page);
    }
    if (plotted > 0 && in_grid) {
        plot_tuning(data, rows, page);
    }
    html_element(page, "h3", json_array_size(problems) > 1 ? "Each problem" : "The problem");
    if (plotted < json_array_size(problems)) {
        html_element(page, "p class=\"note\"",
                     "To keep the page small, plots are drawn for the first %zu of these %zu "
                     "problems.",
                     plotted, json_array_size(problems));
    }
    for (size_t k = 0; k < json_array_size(problems); k++) {
        fputs(folded && k > 0 ? "<details>" : "<details open>", page);
        write_problem(data, json_array_get(problems, k), in_grid, k < plotted, page);
        fputs("</details>\n", page);
    }
}
