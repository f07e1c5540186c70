#include "report/section.h"

#include "report/html.h"
#include "report/plots.h"
#include "report/scaling.h"
#include "results/comparison.h"
#include "results/record.h"
#include "system/memory.h"

static void write_gains(const json_t *runs, FILE *page) {
    size_t count = 0;
    gain *gains = gains_in_section(runs, &count);
    if (count > 0) {
        table grid = gains_table(gains, count);
        html_element(page, "h3", "Cost as a multiple of %s's", gains[0].reference);
        html_table(page, &grid);
    }
    free(gains);
}

static void write_remark(const json_t *run, const char *tag, const json_t *remark, FILE *page) {
    if (json_string_length(remark) > 0) {
        html_element(page, tag, "%s: %s", record_variant(run), json_string_value(remark));
    }
}

static void write_comparison(const json_t *runs, FILE *page) {
    char *noise = problem_noise(json_array_get(runs, 0));
    if (noise) {
        html_element(page, "p class=\"note\"", "%s", noise);
    }
    free(noise);
    table grid = comparison_table(runs);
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
    }
}

static void write_plots(const json_t *runs, const pen_set *set, FILE *page) {
    static void (*const plots[])(const plotted_problem *, FILE *) = {
        plot_residuals, plot_position_errors, plot_trails, plot_phases, plot_traffic};
    char *name = problem_name(json_array_get(runs, 0));
    fputs("<div class=\"plots\">\n", page);
    for (size_t k = 0; k < COUNT_OF(plots); k++) {
        plots[k](&(plotted_problem){name, runs, set}, page);
    }
    fputs("</div>\n", page);
    free(name);
}

/* The heading tells of trouble, which folding would otherwise hide. */
static void write_heading(const json_t *runs, FILE *page) {
    size_t unconverged = 0;
    size_t warned = 0;
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        unconverged += !record_converged(run);
        warned += json_array_size(json_object_get(run, "warnings")) > 0;
    }
    char *summary = problem_summary(json_array_get(runs, 0));
    fputs("<summary>", page);
    html_element(page, "b", "%s", text_at(json_array_get(runs, 0), "case"));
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

static void write_overview(const json_t *problems, const pen_set *set, bool with_plots,
                           FILE *page) {
    trend sweep = trend_of(problems);
    if (with_plots) {
        fputs("<div class=\"plots\">\n", page);
        plot_scaling(&sweep, set, page);
        fputs("</div>\n", page);
    }
    if (set->count > 1) {
        write_cheapest(&sweep, page);
    }
    html_element(page, "h3", "Each problem");
    trend_free(&sweep);
}

void write_section(const json_t *runs, size_t plotted, bool folded, FILE *page) {
    const pen_set set = pens_for(runs);
    json_t *problems = records_by_problem(runs);
    if (set.overflowed) {
        html_element(page, "p class=\"note\"",
                     "The plots show the first %d variants; the tables have them all.", MOST_PENS);
    }
    write_gains(runs, page);
    if (json_array_size(problems) > 1) {
        write_overview(problems, &set, plotted > 0, page);
    }
    if (plotted < json_array_size(problems)) {
        html_element(page, "p class=\"note\"",
                     "To keep the page small, plots are drawn for the first %zu of these %zu "
                     "problems.",
                     plotted, json_array_size(problems));
    }
    size_t k = 0;
    const json_t *problem = NULL;
    json_array_foreach(problems, k, problem) {
        fputs(folded && k > 0 ? "<details>" : "<details open>", page);
        write_heading(problem, page);
        write_comparison(problem, page);
        if (k < plotted) {
            write_plots(problem, &set, page);
        }
        fputs("</details>\n", page);
    }
    json_decref(problems);
}
