/* Each solver's best setting. A setting is what tunes a solver: its own settings, and options such
 * as omega or mixing, but not its limits. A point is all else that was asked for, but for the seed
 * and the section's name. */
#ifndef ANALYSIS_BEST_H
#define ANALYSIS_BEST_H

#include "analysis/dataset.h"
#include "analysis/statistics.h"

typedef struct {
    const char *measure;
    failure_rule rule;
    const char *axis; /* a column that belongs to the point even if it is a setting; or NULL */
} contest;

#define FEWEST_ROUNDS ((contest){.measure = "rounds"})

/* For each solver at each point, the rows of the setting whose median of the measure is least. If
 * no setting's median run converged, it is the median residual that decides.
 *
 * The rows of a solver that had several settings are copies. They are no longer asked for those
 * keys, so that the winners at different points make one series. Instead they have:
 *   "won"       the setting, as in "alpha=0.1 beta=0.5"
 *   "won_by"    the measure that decided
 *   "won_among" how many settings there were
 *   "family"    the variant without the setting, as in "best heavy-ball" */
json_t *rows_best(const dataset *data, const json_t *rows, contest terms);

/* The settings that differ among one solver's rows, as a set of keys (see groups.h). */
json_t *settings_that_vary(const dataset *data, const json_t *rows);

/* What a suite shows of a section. If some solver has a grid of three settings or more, that is
 * rows_best by rounds, and otherwise it is `rows` itself. */
const json_t *rows_to_show(const dataset *data, const json_t *rows);

#define BEST_SHOWN "The best setting has the fewest rounds, or the least residual if none converged"

#endif
