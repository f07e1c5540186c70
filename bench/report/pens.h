/* How each variant of a solver is drawn. A solver's colour depends on its name alone. */
#ifndef REPORT_PENS_H
#define REPORT_PENS_H

#include "report/svg.h"

#include <jansson.h>

enum { MOST_PENS = 20 };

typedef struct {
    const char *variant;
    stroke line;
    mark dot;
} pen;

typedef struct {
    pen pens[MOST_PENS];
    size_t count;
    bool overflowed; /* later variants have no pen, and are not drawn */
} pen_set;

/* For the variants among one section's runs, which it points into. */
pen_set pens_for(const json_t *runs);

/* The first of the runs that is of the pen's variant, or NULL. */
const json_t *pen_run(const pen *with, const json_t *runs);

#endif
