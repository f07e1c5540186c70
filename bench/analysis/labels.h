/* Names for things that differ in what was asked for, such as the series of a figure. */
#ifndef ANALYSIS_LABELS_H
#define ANALYSIS_LABELS_H

#include <jansson.h>
#include <stdbool.h>

/* A string for each row, as in "sor grid:8x8 omega=1.5". They are made from the keys, which must
 * tell the rows apart, and are as short as keeps them distinct. Release with json_decref(). */
json_t *labels_of(const json_t *rows, const json_t *keys);

/* Whether every word of a legend's text is true of the row. */
bool label_describes(const char *label, const json_t *row);

#endif
