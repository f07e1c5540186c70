/* Localization: the way that each agent's estimate took to its true position. */
#include "analysis/history.h"
#include "console/format.h"
#include "figure/view.h"
#include "report/html.h"
#include "report/plots.h"
#include "results/record.h"

#include <math.h>

enum { MOST_TRAILS = 60, FRAME_HEIGHT = 270, ROOM_TO_OVERSHOOT = 30 };

/* Each of these takes an entry of "agents" or "anchors". */
static position truth_of(const json_t *agent) {
    return position_from(json_object_get(agent, "position"));
}

static size_t steps_of(const json_t *agent) {
    return json_array_size(json_object_get(agent, "path"));
}

static position step_of(const json_t *agent, size_t step) {
    return position_from(json_array_get(json_object_get(agent, "path"), step));
}

static position estimate_of(const json_t *agent) {
    return step_of(agent, steps_of(agent) - 1);
}

/* The k-th of the run's "agents" or "anchors"; NULL after the last that is drawn. */
static const json_t *trailed(const json_t *run, const char *kind, size_t k) {
    const json_t *list = json_object_get(json_object_get(run, "trails"), kind);
    return k < MOST_TRAILS ? json_array_get(list, k) : NULL;
}

/* One view serves all solvers. Converged estimates stand in for truths that are not known. */
static view view_of_field(const plotted_problem *problem) {
    view scene = {0};
    const json_t *agent = NULL;
    for (size_t r = 0; r < problem->count; r++) {
        const json_t *run = problem->runs[r];
        for (size_t k = 0; (agent = trailed(run, "anchors", k)); k++) {
            view_include(&scene, truth_of(agent));
        }
        for (size_t k = 0; (agent = trailed(run, "agents", k)); k++) {
            const bool stand_in = !truth_of(agent).dimension && record_converged(run);
            view_include(&scene, stand_in ? estimate_of(agent) : truth_of(agent));
            view_include(&scene, step_of(agent, 0));
        }
    }
    return scene;
}

static bool box_holds(box area, point at) {
    return at.x >= area.left && at.x <= area.right && at.y >= area.top && at.y <= area.bottom;
}

/* Liang and Barsky's clipping, by hand: a clipPath would need an id, unique on any page. */
static void add_clipped(svg_path *path, point from, point to, box frame) {
    const point step = {to.x - from.x, to.y - from.y};
    const double outward[] = {-step.x, step.x, -step.y, step.y};
    const double room[] = {from.x - frame.left, frame.right - from.x, from.y - frame.top,
                           frame.bottom - from.y};
    double enter = 0;
    double leave = 1;
    for (size_t side = 0; side < COUNT_OF(room); side++) {
        if (outward[side] < 0) {
            enter = fmax(enter, room[side] / outward[side]);
        } else if (outward[side] > 0) {
            leave = fmin(leave, room[side] / outward[side]);
        }
    }
    const point first = {from.x + enter * step.x, from.y + enter * step.y};
    const point last = {from.x + leave * step.x, from.y + leave * step.y};
    const box loose = {frame.left - 1, frame.top - 1, frame.right + 1, frame.bottom + 1};
    if (enter < leave && box_holds(loose, first) && box_holds(loose, last)) {
        svg_path_add(path, first, last);
    }
}

static void add_trail(svg_path *path, const json_t *agent, const view *scene, box frame) {
    const size_t steps = steps_of(agent);
    for (size_t k = 1; k < thinned_length(steps); k++) {
        const position from = step_of(agent, thinned_index(steps, k - 1));
        const position to = step_of(agent, thinned_index(steps, k));
        if (from.dimension && to.dimension) {
            add_clipped(path, view_place(scene, from), view_place(scene, to), frame);
        }
    }
}

static void mark_if_seen(figure *plot, const view *scene, box frame, mark symbol, position at,
                         const char *colour) {
    if (at.dimension && box_holds(frame, view_place(scene, at))) {
        figure_mark(plot, symbol, view_place(scene, at), colour);
    }
}

static void draw_trails(figure *plot, const json_t *run, const pen *with, view scene) {
    const stroke line = {.colour = with->line.colour, .width = 0.8};
    box frame = figure_take(plot, FRAME_HEIGHT);
    frame.top += 6;
    frame.bottom -= 6;
    view_fit(&scene, frame, ROOM_TO_OVERSHOOT);
    view_draw_axes(&scene, plot);
    const json_t *agent = NULL;
    svg_path path = svg_path_begin(plot->svg, line);
    for (size_t k = 0; (agent = trailed(run, "agents", k)); k++) {
        add_trail(&path, agent, &scene, frame);
    }
    svg_path_end(&path);
    for (size_t k = 0; (agent = trailed(run, "agents", k)); k++) {
        mark_if_seen(plot, &scene, frame, MARK_START, step_of(agent, 0), FAINT_INK);
        mark_if_seen(plot, &scene, frame, MARK_TRUTH, truth_of(agent), INK);
        mark_if_seen(plot, &scene, frame, MARK_ESTIMATE, estimate_of(agent), line.colour);
    }
    for (size_t k = 0; (agent = trailed(run, "anchors", k)); k++) {
        mark_if_seen(plot, &scene, frame, MARK_ANCHOR, truth_of(agent), INK);
    }
    figure_caption(plot, arena_text("Stop: %s, after %s iterations", text_at(run, "stop"),
                                    count_text(number_at(run, "iterations")).s));
    figure_legend(plot, "trail", (pen){.line = line});
}

void plot_trails(const plotted_problem *problem, FILE *page) {
    const view scene = view_of_field(problem);
    for (size_t p = 0; scene.dimension && p < problem->count; p++) {
        const json_t *run = problem->runs[p];
        if (trailed(run, "agents", 0)) {
            const char *title = arena_text("Trails of %s", record_variant(run));
            figure *plot = figure_begin(COLUMN_WIDTH, title, problem->name);
            draw_trails(plot, run, &problem->pens[p], scene);
            html_figure(page, figure_end(plot));
        }
    }
}
