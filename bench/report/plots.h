/* The plots of one problem. Each writes nothing if the runs lack what it shows. */
#ifndef REPORT_PLOTS_H
#define REPORT_PLOTS_H

#include "report/pens.h"

typedef struct {
    const char *name;
    const json_t *runs;
    const pen_set *pens;
} plotted_problem;

void plot_residuals(const plotted_problem *problem, FILE *page);
void plot_position_errors(const plotted_problem *problem, FILE *page);
void plot_phases(const plotted_problem *problem, FILE *page);
void plot_trails(const plotted_problem *problem, FILE *page);

/* Says what it could not draw, and why. */
void plot_traffic(const plotted_problem *problem, FILE *page);

#endif
