/* How each series is drawn. Dashes and marks tell them apart in grey, and colour adds the solver.
 */
#ifndef FIGURE_PENS_H
#define FIGURE_PENS_H

#include "figure/svg.h"

/* The first ten differ in both dashes and mark, and the rest in their pairing. */
enum { MOST_PENS = 24 };

typedef struct {
    stroke line;
    mark dot;
    double dot_scale;
} pen;

/* For a figure's `index`-th series. A built-in solver has the same colour in every figure; for any
 * other, or NULL, the colour follows the index too. */
pen pen_for(size_t index, const char *solver);

#endif
