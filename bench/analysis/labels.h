/* Names for things that differ in what was asked for, such as the series of a figure. */
#ifndef ANALYSIS_LABELS_H
#define ANALYSIS_LABELS_H

#include <jansson.h>
#include <stdbool.h>

/* A label for each group of rows, as in "sor grid:8x8 omega=1.5". They are made from the keys,
 * which must tell the groups apart, and are as short as keeps them distinct. With `name_solver`,
 * they name it even if it is not a key. */
const char **labels_of(const json_t *groups, const json_t *keys, bool name_solver);

/* Whether every word of a legend's text is true of the row. */
bool label_describes(const char *label, const json_t *row);

#endif
