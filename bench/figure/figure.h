/* One <svg> that can stand alone: a title, a drawing and a legend, from the top down. */
#ifndef FIGURE_FIGURE_H
#define FIGURE_FIGURE_H

#include "figure/pens.h"
#include "system/memory.h"

#define COLUMN_WIDTH (8.5 * PIXELS_PER_CM) /* of a journal's page */

enum { FIGURE_MARGIN = 3 };

typedef struct {
    const char *label;
    pen with;
} legend_entry;

typedef struct {
    FILE *svg;
    text_stream content; /* of `svg`: in memory, because the height is known only at the end */
    const char *name;
    double width;
    double bottom; /* of what has been drawn */
    legend_entry legend[MOST_PENS];
    size_t legend_count;
    const char *mark_colours[MARK_COUNT]; /* NULL for marks that were not used */
} figure;

/* A finished figure. */
typedef struct {
    const char *svg;
    const char *name; /* its title and subject */
    double width, height;
} drawing;

/* `subject` says which problem or section it shows. Either text may be NULL. */
figure *figure_begin(double width, const char *title, const char *subject);

/* Takes `height` pixels below what has been drawn, between the margins. */
box figure_take(figure *plot, double height);

/* A few lines of faint text. */
void figure_caption(figure *plot, const char *text);

/* Draws a mark, and has the legend explain it. */
void figure_mark(figure *plot, mark symbol, point at, const char *colour);

/* Adds to the legend, which takes MOST_PENS entries. A line of no width is left out. The label must
 * last until the figure ends. */
void figure_legend(figure *plot, const char *label, pen with);

/* Draws the legend. Nothing more can be drawn after it. */
drawing figure_end(figure *plot);

#endif
