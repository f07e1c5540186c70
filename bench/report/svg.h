/* Shapes and text, styled by attributes alone. Coordinates are pixels, with y downward. */
#ifndef REPORT_SVG_H
#define REPORT_SVG_H

#include <stdbool.h>
#include <stdio.h>

#define INK "#222"
#define FAINT_INK "#666"
#define RULE "#e2e2e2"

enum { FONT_SIZE = 11 };

typedef struct {
    double x, y;
} point;

typedef struct {
    double left, top, right, bottom;
} box;

typedef struct {
    const char *colour;
    double width;
    const char *dashes; /* NULL for a solid line */
} stroke;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } alignment;

typedef enum {
    MARK_NONE,
    MARK_DOT,
    MARK_SQUARE,
    MARK_DIAMOND,
    MARK_MORE_ABOVE,
    MARK_MORE_RIGHT,
    MARK_FAILED,
    MARK_ZERO,
    MARK_ANCHOR,
    MARK_START,
    MARK_TRUTH,
    MARK_ESTIMATE,
    MARK_COUNT
} mark;

/* What a legend says about the mark, or NULL if it only shows where a value lies. */
const char *mark_meaning(mark shape);

bool box_holds(box area, point at);

void svg_mark(FILE *svg, mark shape, point at, const char *colour);
void svg_line(FILE *svg, point from, point to, stroke style);
void svg_box(FILE *svg, box area, const char *fill);

/* Text centred on the height of `at`, escaped, and shortened if it is wider than `room`. */
void svg_text(FILE *svg, point at, alignment align, double room, const char *text);

/* A path of many lines. A line that starts where the last one ended is joined to it. */
typedef struct {
    FILE *svg;
    point end;
} svg_path;

svg_path path_begin(FILE *svg, stroke style);
void path_add(svg_path *path, point from, point to);
void path_end(svg_path *path);

#endif
