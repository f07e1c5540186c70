/* The charts of the page, and the choice of what each one shows. */
#ifndef REPORT_CHARTS_H
#define REPORT_CHARTS_H

#include "analysis/dataset.h"

/* Curves against each number that a section sweeps, or else dots for each network, setting or
 * solver. */
void plot_sweeps(const dataset *data, const json_t *rows, FILE *page);

/* Rounds against each setting that is swept, for the solvers that have it. Their other settings
 * are at their best. */
void plot_tuning(const dataset *data, const json_t *rows, FILE *page);

/* How the residual and the error fell as the costs rose, over all the seeds of one problem. */
void plot_histories(const dataset *data, const json_t *rows, FILE *page);

#endif
