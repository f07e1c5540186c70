/* Names that are too long to go inside the agents of a network's drawing. */
#ifndef REPORT_AGENT_NAMES_H
#define REPORT_AGENT_NAMES_H

#include "figure/figure.h"

#include <jansson.h>

/* Writes each of the strings `names` beside its place, on the side where it covers least. */
void write_names_beside(const figure *plot, const json_t *names, const point *at);

#endif
