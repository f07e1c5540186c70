/* The plots of a section, and of a problem. Each writes nothing if the runs lack what it shows. */
#ifndef REPORT_PLOTS_H
#define REPORT_PLOTS_H

#include "analysis/dataset.h"
#include "figure/pens.h"

/* Curves against each number that a section sweeps, or else dots for each network, setting or
 * solver. */
void plot_sweeps(const dataset *data, const json_t *rows, FILE *page);

/* Rounds against each setting that is swept, for the solvers that have it. Their other settings
 * are at their best. */
void plot_tuning(const dataset *data, const json_t *rows, FILE *page);

/* How the residual and the error fell as the costs rose, over all the seeds of one problem. */
void plot_histories(const dataset *data, const json_t *rows, FILE *page);

/* A problem's runs on one seed. */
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
