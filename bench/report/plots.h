/* The plots of one problem. Each writes nothing if the runs lack what it shows. */
#ifndef REPORT_PLOTS_H
#define REPORT_PLOTS_H

#include "analysis/arena.h"
#include "figure/pens.h"

/* The runs on one seed. */
typedef struct {
    const char *name;
    size_t count;
    const json_t *runs[MOST_PENS];
    pen pens[MOST_PENS];
} plotted_problem;

void plot_phases(const plotted_problem *problem, FILE *page);
void plot_cores(const plotted_problem *problem, FILE *page);
void plot_trails(const plotted_problem *problem, FILE *page);

/* Says what it could not draw, and why. */
void plot_traffic(const plotted_problem *problem, FILE *page);

#endif
