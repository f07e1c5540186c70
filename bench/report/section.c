#include "report/section.h"

#include "analysis/best.h"
#include "report/html.h"
#include "report/overview.h"
#include "report/plots.h"
#include "results/record.h"
#include "system/memory.h"
#include "tables/comparison.h"

static void write_multiples(const json_t *runs, FILE *page) {
    size_t count = 0;
    multiple *multiples = multiples_in_section(runs, &count);
    if (count > 0) {
        table grid = multiples_table(multiples, count);
        html_element(page, "h3", "Cost as a multiple of %s's", multiples[0].reference);
        html_table(page, &grid);
    }
    free(multiples);
}

static void write_remark(const json_t *run, const char *tag, const json_t *remark, FILE *page) {
    if (json_string_length(remark) > 0) {
        html_element(page, tag, "%s: %s", record_variant(run), json_string_value(remark));
    }
}

static void write_comparison(const dataset *data, const json_t *runs, FILE *page) {
    char *noise = problem_noise(runs);
    if (noise) {
        html_element(page, "p class=\"note\"", "%s", noise);
    }
    free(noise);
    table grid = comparison_table(data, runs);
    html_table(page, &grid);
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        size_t w = 0;
        const json_t *warning = NULL;
        json_array_foreach(json_object_get(run, "warnings"), w, warning) {
            write_remark(run, "p class=\"warning\"", warning, page);
        }
        write_remark(run, "p class=\"advice\"", json_object_get(run, "advice"), page);
        write_remark(run, "p class=\"advice\"",
                     json_object_get(json_object_get(run, "profile"), "summary"), page);
    }
}

/* What cannot be averaged over seeds is drawn for the first. */
static void write_plots(const dataset *data, const json_t *rows, const json_t *first_seed,
                        FILE *page) {
    char *whole = problem_name(rows);
    const bool seeded = json_array_size(first_seed) < json_array_size(rows);
    const json_t *options = json_object_get(json_array_get(first_seed, 0), "options");
    char *name =
        text_of("%s%s%s", whole, seeded ? " seed=" : "", seeded ? text_at(options, "seed") : "");
    free(whole);
    plotted_problem problem = {.name = name};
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
    free(name);
}

/* The heading tells of trouble, which folding would otherwise hide. */
static void write_heading(const json_t *runs, const char *name, FILE *page) {
    const size_t unconverged = json_array_size(runs) - records_converged(runs);
    size_t warned = 0;
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        warned += json_array_size(json_object_get(run, "warnings")) > 0;
    }
    char *summary = problem_summary(runs);
    fputs("<summary>", page);
    html_element(page, "b", "%s", name);
    html_element(page, "span", " %s", summary);
    if (unconverged > 0) {
        html_element(page, "em", " %zu did not converge", unconverged);
    }
    if (warned > 0) {
        html_element(page, "em", " %zu with warnings", warned);
    }
    fputs("</summary>\n", page);
    free(summary);
}

static void write_each_seed(const dataset *data, const json_t *seeds, FILE *page) {
    fputs("<details><summary>Each seed</summary>\n", page);
    size_t k = 0;
    const json_t *runs = NULL;
    json_array_foreach(seeds, k, runs) {
        fputs("<details>", page);
        write_heading(runs, text_at(json_array_get(runs, 0), "case"), page);
        write_comparison(data, runs, page);
        fputs("</details>\n", page);
    }
    fputs("</details>\n", page);
}

/* With several seeds, each one's own table follows, folded. */
static void write_tables(const dataset *data, const json_t *rows, FILE *page) {
    json_t *seeds = records_by_problem(rows);
    if (json_array_size(seeds) > 1) {
        table grid = comparison_table(data, rows);
        html_table(page, &grid);
        write_each_seed(data, seeds, page);
    } else {
        write_comparison(data, rows, page);
    }
    json_decref(seeds);
}

static void write_problem(const dataset *data, json_t *rows, bool in_grid, bool plotted,
                          FILE *page) {
    json_t *shown = in_grid ? rows_best(data, rows, FEWEST_ROUNDS) : json_incref(rows);
    json_t *seeds = records_by_problem(shown);
    const json_t *first = json_array_get(rows, 0);
    char *name = json_array_size(seeds) > 1 ? record_case_of_any_seed(first)
                                            : text_of("%s", text_at(first, "case"));
    write_heading(rows, name, page);
    if (in_grid) {
        table grid = comparison_table(data, shown);
        html_table(page, &grid);
        fputs("<details><summary>Every setting</summary>\n", page);
    }
    write_tables(data, rows, page);
    fputs(in_grid ? "</details>\n" : "", page);
    if (plotted) {
        write_plots(data, shown, json_array_get(seeds, 0), page);
    }
    free(name);
    json_decref(seeds);
    json_decref(shown);
}

void write_section(const dataset *data, json_t *rows, size_t plotted, bool folded, FILE *page) {
    json_t *problems = records_by_problem_of_any_seed(rows);
    json_t *variants = records_by(rows, "variant");
    json_t *shown = rows_to_show(data, rows);
    const bool in_grid = shown != rows;
    if (in_grid) {
        html_element(page, "p class=\"note\"",
                     "Each solver is shown at its best setting on each problem. %s.", BEST_SHOWN);
    }
    fputs("<div class=\"beside\"><div>", page);
    if (json_array_size(variants) > 1) {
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
    json_decref(shown);
    json_decref(variants);
    json_decref(problems);
}
