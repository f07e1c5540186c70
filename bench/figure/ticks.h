/* The numbers along an axis. */
#ifndef FIGURE_TICKS_H
#define FIGURE_TICKS_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

enum { MOST_TICKS = 12 };

/* In rising order. A `count` past MOST_TICKS means too many to use. */
typedef struct {
    double values[MOST_TICKS];
    size_t count;
    const json_t *names; /* the dates or commits that the values 0, 1, 2 stand for; or NULL */
} ticks;

void ticks_add(ticks *list, double value);

/* The multiples of `step` from low to high. */
ticks ticks_every(double step, double low, double high);

/* Every `step`-th power of ten from low to high, and with `finer` twice and five times each. */
ticks ticks_at_powers(int step, bool finer, double low, double high);

/* The k-th as SVG text, and its width. All of a list are written plainly, or all with powers. */
void tick_write(const ticks *list, size_t k, FILE *svg);
double tick_width(const ticks *list, size_t k);

#endif
