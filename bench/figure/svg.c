#include "figure/svg.h"

#include "figure/lettering.h"
#include "system/markup.h"

#include <math.h>

#define ROUND "m-2.4 0a2.4 2.4 0 1 0 0-.1z"
#define SQUARE "m-2.2-2.2h4.4v4.4h-4.4z"
#define TRIANGLE "m0-3.2 2.9 5h-5.8z"
#define DIAMOND "m0-3.3 2.8 3.3-2.8 3.3-2.8-3.3z"
#define NABLA "m0 3.2 2.9-5h-5.8z"
#define CROSS "m-4.5-4.5 9 9m0-9-9 9"

static const struct {
    const char *outline; /* a path from the centre */
    const char *fill;    /* NULL for the mark's own colour */
    const char *meaning;
} marks[MARK_COUNT] = {
    [MARK_DISC] = {ROUND, NULL, NULL},
    [MARK_OPEN_SQUARE] = {SQUARE, "#fff", NULL},
    [MARK_TRIANGLE] = {TRIANGLE, NULL, NULL},
    [MARK_OPEN_DIAMOND] = {DIAMOND, "#fff", NULL},
    [MARK_NABLA] = {NABLA, NULL, NULL},
    [MARK_CIRCLE] = {ROUND, "#fff", NULL},
    [MARK_SQUARE] = {SQUARE, NULL, NULL},
    [MARK_OPEN_TRIANGLE] = {TRIANGLE, "#fff", NULL},
    [MARK_DIAMOND] = {DIAMOND, NULL, NULL},
    [MARK_OPEN_NABLA] = {NABLA, "#fff", NULL},
    [MARK_SOME_FAILED] = {"m-5.8 0a5.8 5.8 0 1 0 0-.1z", "none", "some seeds did not converge"},
    [MARK_ALL_FAILED] = {CROSS, "none", "no run converged"},
    [MARK_OFF_SCALE] = {"m0-5.8 6.5 5.8-6.5 5.8-6.5-5.8z", "none", "median off the scale"},
    [MARK_AT_LIMIT] = {"m-1-4 4 4-4 4m4-8 4 4-4 4", "none", "stalled or reached a limit"},
    [MARK_DIVERGED] = {CROSS, "none", "diverged or broke down"},
    [MARK_CHANGE] = {"m0-6v12", "none", "a link or agent goes down or up"},
    [MARK_CRASH] = {"m-6 0h12m-6-6v12m-4.2-10.2 8.4 8.4m0-8.4-8.4 8.4", "none", "crash"},
    [MARK_SLOW] = {"m-4-5h8l-8 10h8z", "#fff", "slow agent"},
    [MARK_ANCHOR] = {"m0-5 4.5 8h-9z", NULL, "anchor"},
    [MARK_START] = {"m-5.5-5.5h11v11h-11z", "none", "start"},
    [MARK_TRUTH] = {"m-5 0a5 5 0 1 0 0-.1z", "none", "true position"},
    [MARK_ESTIMATE] = {"m-2 0a2 2 0 1 0 0-.1z", NULL, "final estimate"},
};

const char *mark_meaning(mark symbol) {
    return marks[symbol].meaning;
}

/* A tenth of a pixel is as much as print can show. */
static double rounded(double pixels) {
    return round(pixels * 10) / 10;
}

void svg_mark(FILE *svg, mark symbol, point at, const char *colour, double scale) {
    if (symbol == MARK_NONE) {
        return;
    }
    if (scale == 1) {
        fprintf(svg, "<path d=\"M%g %g", rounded(at.x), rounded(at.y));
    } else {
        fprintf(svg,
                "<path transform=\"translate(%g %g) scale(%g)\" stroke-width=\"%.2g\" d=\"M0 0",
                rounded(at.x), rounded(at.y), scale, 1 / scale);
    }
    fprintf(svg, "%s\" fill=\"%s\" stroke=\"%s\"/>", marks[symbol].outline,
            marks[symbol].fill ? marks[symbol].fill : colour, colour);
}

void svg_line(FILE *svg, point from, point to, stroke style) {
    svg_path path = svg_path_begin(svg, style);
    svg_path_add(&path, from, to);
    svg_path_end(&path);
}

void svg_box(FILE *svg, box area, const char *fill) {
    fprintf(svg, "<path d=\"M%g %gH%gV%gH%gz\" fill=\"%s\"/>", rounded(area.left),
            rounded(area.top), rounded(area.right), rounded(area.bottom), rounded(area.left), fill);
}

void svg_tint(FILE *svg, const point *corners, size_t count, const char *colour) {
    fprintf(svg, "<path fill=\"%s\" fill-opacity=\"0.2\" d=\"M", colour);
    for (size_t k = 0; k < count; k++) {
        fprintf(svg, " %g %g", rounded(corners[k].x), rounded(corners[k].y));
    }
    fputs("z\"/>\n", svg);
}

void svg_text(FILE *svg, point at, alignment align, double room, const char *text) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    fprintf(svg, "<text x=\"%.0f\" y=\"%.0f\"%s>", at.x, at.y + 0.35 * FONT_SIZE, anchors[align]);
    markup_write(svg, text_shortened(text, FONT_SIZE, room));
    fputs("</text>", svg);
}

svg_path svg_path_begin(FILE *svg, stroke style) {
    fprintf(svg, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.2g\"", style.colour,
            style.width);
    if (style.dashes) {
        fprintf(svg, " stroke-dasharray=\"%s\"", style.dashes);
    }
    fputs(style.pale ? " stroke-opacity=\"0.45\" d=\"" : " d=\"", svg);
    return (svg_path){svg, {NAN, NAN}};
}

void svg_path_add(svg_path *path, point from, point to) {
    from = (point){rounded(from.x), rounded(from.y)};
    to = (point){rounded(to.x), rounded(to.y)};
    if (from.x != path->end.x || from.y != path->end.y) {
        fprintf(path->svg, "M%g %g", from.x, from.y);
    } else if (to.x == from.x && to.y == from.y) {
        return;
    }
    fprintf(path->svg, " %g %g", to.x, to.y);
    path->end = to;
}

void svg_path_end(svg_path *path) {
    fputs("\"/>\n", path->svg);
}
