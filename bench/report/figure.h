/* One <svg> that can stand alone: a title, a drawing and a legend, from the top down. */
#ifndef REPORT_FIGURE_H
#define REPORT_FIGURE_H

#include "report/pens.h"

/* Three narrow figures fill a row of the page, or two wide ones. */
enum { NARROW_FIGURE = 400, WIDE_FIGURE = 606, FIGURE_MARGIN = 12 };

typedef struct {
    FILE *svg; /* in memory, because the height is known only at the end */
    char *content;
    size_t size;
    double width;
    double bottom;       /* of what has been drawn */
    double legend_right; /* where the legend's last line ends; 0 before it begins */
    const char *mark_colours[MARK_COUNT]; /* NULL for marks that were not used */
} figure;

/* `subject` says which problem or section it shows. */
figure *figure_begin(double width, const char *title, const char *subject);

/* Takes `height` pixels below what has been drawn, between the margins. */
box figure_take(figure *plot, double height);

/* A few lines of faint text. */
void figure_caption(figure *plot, const char *text);

/* Draws a mark, and has the legend explain it. */
void figure_mark(figure *plot, mark shape, point at, const char *colour);

/* Adds to the legend, which comes last. A line of no width is left out. */
void figure_legend(figure *plot, const char *label, stroke line, mark shape);

/* Writes the figure to the page, and releases it. */
void figure_end(figure *plot, FILE *page);

#endif
