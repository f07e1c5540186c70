#include "figure/view.h"

#include "system/json.h"
#include "system/memory.h"

#include <math.h>

/* In radians. Neither lines up the points of a lattice. */
static const double AZIMUTH = 0.55;
static const double ELEVATION = 0.38;

/* With these limits, no pixel overflows. */
static const double FARTHEST = 1e100;
static const double SMALLEST_FIELD = 1e-100;

position position_from(const json_t *coordinates) {
    const size_t count = json_array_size(coordinates);
    if (count != 2 && count != 3) {
        return (position){0};
    }
    position at = {.dimension = (int)count};
    for (size_t k = 0; k < count; k++) {
        at.along[k] = nth_number(coordinates, k);
        if (!(fabs(at.along[k]) < FARTHEST)) {
            return (position){0};
        }
    }
    return at;
}

void view_include(view *scene, position at) {
    if (!at.dimension) {
        return;
    }
    if (!scene->dimension) {
        scene->low = scene->high = at;
    }
    for (int k = 0; k < 3; k++) {
        scene->low.along[k] = fmin(scene->low.along[k], at.along[k]);
        scene->high.along[k] = fmax(scene->high.along[k], at.along[k]);
    }
    scene->dimension = at.dimension > scene->dimension ? at.dimension : scene->dimension;
}

static point project(const view *scene, position at) {
    const double x = at.along[0];
    const double y = at.along[1];
    if (scene->dimension < 3) {
        return (point){x, -y};
    }
    const double depth = x * sin(AZIMUTH) + y * cos(AZIMUTH);
    return (point){x * cos(AZIMUTH) - y * sin(AZIMUTH),
                   -at.along[2] * cos(ELEVATION) - depth * sin(ELEVATION)};
}

/* Bit k of `which` chooses the high end of axis k. */
static position corner(const view *scene, int which) {
    position at = scene->low;
    for (int k = 0; k < 3; k++) {
        at.along[k] = which >> k & 1 ? scene->high.along[k] : at.along[k];
    }
    return at;
}

void view_fit(view *scene, box frame, double border) {
    box seen = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (int which = 0; which < 8; which++) {
        const point at = project(scene, corner(scene, which));
        seen = (box){fmin(seen.left, at.x), fmin(seen.top, at.y), fmax(seen.right, at.x),
                     fmax(seen.bottom, at.y)};
    }
    scene->middle = (point){(seen.left + seen.right) / 2, (seen.top + seen.bottom) / 2};
    scene->centre = (point){(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2};
    scene->zoom = fmin(
        (frame.right - frame.left - 2 * border) / fmax(seen.right - seen.left, SMALLEST_FIELD),
        (frame.bottom - frame.top - 2 * border) / fmax(seen.bottom - seen.top, SMALLEST_FIELD));
}

point view_place(const view *scene, position at) {
    const point flat = project(scene, at);
    return (point){scene->centre.x + (flat.x - scene->middle.x) * scene->zoom,
                   scene->centre.y + (flat.y - scene->middle.y) * scene->zoom};
}

static void name_edge(const view *scene, FILE *svg, int from, int to, point offset,
                      const char *name) {
    const point a = view_place(scene, corner(scene, from));
    const point b = view_place(scene, corner(scene, to));
    svg_text(svg, (point){(a.x + b.x) / 2 + offset.x, (a.y + b.y) / 2 + offset.y}, ALIGN_CENTRE,
             FONT_SIZE, name);
}

void view_draw_axes(const view *scene, figure *plot) {
    const bool solid = scene->dimension == 3;
    svg_path edges = svg_path_begin(plot->svg, (stroke){.colour = "#ccc", .width = 1});
    for (int which = 0; which < (solid ? 8 : 4); which++) {
        for (int k = 0; k < scene->dimension; k++) {
            if (!(which >> k & 1)) {
                svg_path_add(&edges, view_place(scene, corner(scene, which)),
                             view_place(scene, corner(scene, which | 1 << k)));
            }
        }
    }
    svg_path_end(&edges);
    name_edge(scene, plot->svg, 0, 1, (point){0, 14}, "x");
    name_edge(scene, plot->svg, 0, 2, (point){-14, solid ? 6 : 0}, "y");
    if (solid) {
        name_edge(scene, plot->svg, 2, 6, (point){-14, 0}, "z");
    }
    const double *low = scene->low.along;
    const double *high = scene->high.along;
    const char *depth = solid ? arena_text(", z %.3g to %.3g", low[2], high[2]) : "";
    figure_caption(plot, arena_text("Box: x %.3g to %.3g, y %.3g to %.3g%s", low[0], high[0],
                                    low[1], high[1], depth));
}
