#include "report/svg.h"

#include "report/lettering.h"
#include "system/markup.h"

#include <math.h>
#include <stdlib.h>

static const char AT_LEAST[] = "stopped at a limit: a lower bound";

static const struct {
    const char *outline; /* a path from the centre */
    const char *fill;    /* NULL for the mark's own colour */
    const char *meaning;
} marks[MARK_COUNT] = {
    [MARK_DOT] = {"m-2.5 0a2.5 2.5 0 1 0 0-.1z", NULL, NULL},
    [MARK_SQUARE] = {"m-3-3h6v6h-6z", "#fff", NULL},
    [MARK_DIAMOND] = {"m0-4 4 4-4 4-4-4z", "#fff", NULL},
    [MARK_MORE_ABOVE] = {"m0-5 4.5 8h-9z", "#fff", AT_LEAST},
    [MARK_MORE_RIGHT] = {"m5 0-8 4.5v-9z", "#fff", AT_LEAST},
    [MARK_FAILED] = {"m-4-4 8 8m0-8-8 8", "none", "diverged or broke down"},
    [MARK_ZERO] = {"m0 4 4-7h-8z", NULL, "exactly zero"},
    [MARK_ANCHOR] = {"m0-5 4.5 8h-9z", NULL, "anchor"},
    [MARK_START] = {"m-5.5-5.5h11v11h-11z", "none", "start"},
    [MARK_TRUTH] = {"m-5 0a5 5 0 1 0 0-.1z", "none", "true position"},
    [MARK_ESTIMATE] = {"m-2 0a2 2 0 1 0 0-.1z", NULL, "final estimate"},
};

const char *mark_meaning(mark shape) {
    return marks[shape].meaning;
}

bool box_holds(box area, point at) {
    return at.x >= area.left && at.x <= area.right && at.y >= area.top && at.y <= area.bottom;
}

/* A tenth of a pixel is as much as print can show. */
static double rounded(double pixels) {
    return round(pixels * 10) / 10;
}

void svg_mark(FILE *svg, mark shape, point at, const char *colour) {
    if (shape != MARK_NONE) {
        fprintf(svg, "<path d=\"M%g %g%s\" fill=\"%s\" stroke=\"%s\"/>", rounded(at.x),
                rounded(at.y), marks[shape].outline, marks[shape].fill ? marks[shape].fill : colour,
                colour);
    }
}

void svg_line(FILE *svg, point from, point to, stroke style) {
    svg_path path = path_begin(svg, style);
    path_add(&path, from, to);
    path_end(&path);
}

void svg_box(FILE *svg, box area, const char *fill) {
    fprintf(svg, "<path d=\"M%g %gH%gV%gH%gz\" fill=\"%s\"/>", rounded(area.left),
            rounded(area.top), rounded(area.right), rounded(area.bottom), rounded(area.left), fill);
}

void svg_text(FILE *svg, point at, alignment align, double room, const char *text) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    char *shown = text_shortened(text, FONT_SIZE, room);
    fprintf(svg, "<text x=\"%.0f\" y=\"%.0f\"%s>", at.x, at.y + 0.35 * FONT_SIZE, anchors[align]);
    markup_write(svg, shown);
    fputs("</text>", svg);
    free(shown);
}

svg_path path_begin(FILE *svg, stroke style) {
    fprintf(svg, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.2g\"", style.colour,
            style.width);
    if (style.dashes) {
        fprintf(svg, " stroke-dasharray=\"%s\"", style.dashes);
    }
    fputs(" d=\"", svg);
    return (svg_path){svg, {NAN, NAN}};
}

void path_add(svg_path *path, point from, point to) {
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

void path_end(svg_path *path) {
    fputs("\"/>\n", path->svg);
}
