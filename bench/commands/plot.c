/* dcgbench plot */
#include "analysis/history.h"
#include "commands/dispatch.h"
#include "commands/plot_series.h"
#include "figure/chart.h"
#include "figure/convert.h"
#include "results/fields.h"
#include "results/file.h"
#include "results/sources.h"
#include "system/output.h"
#include "system/path.h"
#include "tables/tables.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { LEAST_CM = 4, MOST_CM = 50 };

static const flag flags[] = {
    {"x", "NAME", "the x axis: a column of results.csv, such as agents or omega"},
    {"y", "NAME", "the y axis: another column, such as rounds"},
    {"curves", NULL, "draw how the error falls during each run; --x and --y are then optional"},
    {"best", "MEASURE", "keep only each solver's best setting, as in --best bytes"},
    {"failed", "last|drop",
     "count seeds that did not converge as the worst, or leave them out (last)"},
    {"label", "SERIES=TEXT", "rename a series, as in --label extra=EXTRA; may be repeated"},
    {"where", "NAME=VALUE",
     "keep only matching runs, as in --where solver=dcg,sor; may be repeated"},
    {"out", "FILE|-", "the figure as .svg, .pdf or .png, or its points as .csv or -"},
    {"title", "TEXT", "a line above the figure (none)"},
    {"x-label", "TEXT", "the x axis's label"},
    {"y-label", "TEXT", "the y axis's label"},
    {"x-scale", "log|linear", "the x axis's scale (chosen from the values)"},
    {"y-scale", "log|linear", "the y axis's scale (chosen from the values)"},
    {"width", "CM", "the figure's width (8.5, a journal's column)"},
    {"height", "CM", "the figure's height, with its legend (automatic)"},
    {0},
};

static axis_scale scale_flag(const invocation *line, const char *name) {
    const char *word = flag_value(line, name);
    if (word && strcasecmp(word, "log") != 0 && strcasecmp(word, "linear") != 0) {
        give_up("--%s is log or linear, not '%s'", name, word);
    }
    return !word ? SCALE_AUTO : strcasecmp(word, "log") == 0 ? SCALE_LOG : SCALE_LINEAR;
}

static double length_flag(const invocation *line, const char *name, double otherwise) {
    const char *text = flag_value(line, name);
    char *unit = NULL;
    const double cm = text ? strtod(text, &unit) : 0;
    if (text && (!(cm >= LEAST_CM && cm <= MOST_CM) || (*unit && strcmp(unit, "cm") != 0))) {
        give_up("--%s is in centimetres, from %d to %d, not '%s'", name, LEAST_CM, MOST_CM, text);
    }
    return text ? cm * PIXELS_PER_CM : otherwise;
}

static const char *text_flag(const invocation *line, const char *name, const char *otherwise) {
    const char *text = flag_value(line, name);
    if (text && !arena_json(json_string(text))) {
        give_up("--%s is not UTF-8 text", name);
    }
    return text ? text : otherwise;
}

static chart_style style_of(const invocation *line, const char *x, const char *y) {
    return (chart_style){.title = text_flag(line, "title", NULL),
                         .x_label = text_flag(line, "x-label", field_named(x).axis_label),
                         .y_label = text_flag(line, "y-label", field_named(y).axis_label),
                         .x_scale = scale_flag(line, "x-scale"),
                         .y_scale = scale_flag(line, "y-scale"),
                         .width = length_flag(line, "width", COLUMN_WIDTH),
                         .height = length_flag(line, "height", 0)};
}

static void check_scales(const curve_set *set, const chart_style *style) {
    if (set->categories && style->x_scale != SCALE_AUTO) {
        give_up("--x-scale does not apply where x is text; leave it out");
    }
    for (const curve *line = set->curves; line < set->curves + set->count; line++) {
        for (const curve_point *at = line->points; at < line->points + line->count; at++) {
            const bool bad_x = style->x_scale == SCALE_LOG && at->x < 0;
            if (bad_x || (style->y_scale == SCALE_LOG && at->low < 0)) {
                give_up("a log axis cannot show %g; use --%s-scale linear", bad_x ? at->x : at->low,
                        bad_x ? "x" : "y");
            }
        }
    }
}

static bool save_figure(const curve_set *set, const chart_style *style, const char *path) {
    check_scales(set, style);
    if (path_has_extension(path, "chart")) {
        return output_write(path, output_text, chart_as_json(set, style));
    }
    const drawing done = chart_draw(set, style);
    if (style->height > 0 && done.height > style->height + 0.01) {
        give_up("the text and legend leave no room to draw; give a --height of at least %.1f",
                ceil(10 * done.height / PIXELS_PER_CM) / 10);
    }
    if (set->count > MOST_PENS || chart_rows(set) > MOST_CATEGORIES) {
        say("warning: the figure shows only the first %d series and %d rows; choose among them "
            "with --where, or write them all to a .csv",
            MOST_PENS, MOST_CATEGORIES);
    }
    return path_has_extension(path, "svg") ? output_write(path, output_text, done.svg)
                                           : svg_save_as(done.svg, path);
}

/* Curves need no axes named. They are of the error, against the cost that chose the best. */
static void choose_axes(const invocation *line, const dataset *data, const char **x,
                        const char **y) {
    const bool curves = flag_value(line, "curves");
    const char *best = flag_value(line, "best");
    const char *cost = best && field_is(best, FIELD_COST, IN_HISTORY) ? best : "iterations";
    *x = curves && !flag_value(line, "x") ? cost : flag_required(line, "x");
    const bool has_error = history_of(json_array_get(data->rows, 0), *x, "error").length > 0;
    *y = curves && !flag_value(line, "y") ? (has_error ? "error" : "residual")
                                          : flag_required(line, "y");
}

static int execute(const invocation *line) {
    const char *out = flag_required(line, "out");
    const bool only_points = output_is_stdout(out) || path_has_extension(out, "csv");
    if (!only_points && !path_has_extension(out, "svg pdf png chart")) {
        give_up("--out must end in .svg, .pdf, .png or .csv, and '%s' does not", out);
    }
    const json_t *results = arena_json(sources_load(line->operands, (size_t)line->operand_count));
    sources_stamp_runs(results);
    const dataset data = dataset_of(results_runs(results));
    const char *x = NULL;
    const char *y = NULL;
    choose_axes(line, &data, &x, &y);
    const chart_style style = style_of(line, x, y);
    const curve_set set = series_asked_for(line, &data, x, y);
    const bool saved = only_points ? points_save(&set, out) : save_figure(&set, &style, out);
    return saved ? EXIT_DONE : EXIT_TROUBLE;
}

const command command_plot = {
    .name = "plot",
    .usage = "RESULTS.json... --x NAME --y NAME [--where NAME=VALUE]... --out FILE",
    .summary = "Draw one figure from results, with medians and quartiles over seeds",
    .example = "dcgbench plot results/scaling/results.json --x agents --y rounds --where "
               "section=agents --out rounds.pdf",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .flags = flags,
    .execute = execute,
};
