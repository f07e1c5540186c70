/* Lines, areas and text, styled by attributes alone. Coordinates are pixels, with y downward. */
#ifndef FIGURE_SVG_H
#define FIGURE_SVG_H

#include <stdbool.h>
#include <stdio.h>

#define INK "#222"
#define FAINT_INK "#666"
#define RULE "#e2e2e2"

#define PIXELS_PER_CM (96 / 2.54)

enum { FONT_SIZE = 11 }; /* 8.25 points in print */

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
    bool pale;
} stroke;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } alignment;

typedef enum {
    MARK_NONE,
    MARK_DISC, /* the first of SERIES_MARKS, which only tell series apart */
    MARK_OPEN_SQUARE,
    MARK_TRIANGLE,
    MARK_OPEN_DIAMOND,
    MARK_NABLA,
    MARK_CIRCLE,
    MARK_SQUARE,
    MARK_OPEN_TRIANGLE,
    MARK_DIAMOND,
    MARK_OPEN_NABLA,
    MARK_SOME_FAILED,
    MARK_ALL_FAILED,
    MARK_OFF_SCALE,
    MARK_AT_LIMIT,
    MARK_DIVERGED,
    MARK_CHANGE,
    MARK_CRASH,
    MARK_SLOW,
    MARK_ANCHOR,
    MARK_START,
    MARK_TRUTH,
    MARK_ESTIMATE,
    MARK_COUNT
} mark;

enum { SERIES_MARKS = MARK_SOME_FAILED - MARK_DISC };

/* What a legend says about the mark, or NULL if it only shows where a value lies. */
const char *mark_meaning(mark symbol);

void svg_mark(FILE *svg, mark symbol, point at, const char *colour, double scale);
void svg_line(FILE *svg, point from, point to, stroke style);
void svg_box(FILE *svg, box area, const char *fill);

/* A polygon that lets what is beneath show through. */
void svg_tint(FILE *svg, const point *corners, size_t count, const char *colour);

/* Text centred on the height of `at`, escaped, and shortened if it is wider than `room`. */
void svg_text(FILE *svg, point at, alignment align, double room, const char *text);

/* A path of many lines. A line that starts where the last one ended is joined to it. */
typedef struct {
    FILE *svg;
    point end;
} svg_path;

svg_path svg_path_begin(FILE *svg, stroke style);
void svg_path_add(svg_path *path, point from, point to);
void svg_path_end(svg_path *path);

#endif
