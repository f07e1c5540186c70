/* Costs across the problems of a section. */
#ifndef REPORT_SCALING_H
#define REPORT_SCALING_H

#include "report/pens.h"
#include "report/trend.h"

/* Rounds, bytes, iterations and time: as curves if the problems have an order, else as dots. */
void plot_scaling(const trend *sweep, const pen_set *set, FILE *page);

/* A table of the variant that converged in the fewest rounds, and bytes, on each problem. */
void write_cheapest(const trend *sweep, FILE *page);

#endif
