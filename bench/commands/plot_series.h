/* From the flags of `plot` to its series, with a note for whatever they leave out. */
#ifndef COMMANDS_PLOT_SERIES_H
#define COMMANDS_PLOT_SERIES_H

#include "analysis/best.h"
#include "analysis/curves.h"
#include "cli/command.h"

/* Follows --where, --failed, --best, --curves and --label. Gives up if there is nothing to draw. */
curve_set series_asked_for(const invocation *line, const dataset *data, const char *x,
                           const char *y);

/* As rows_best, but gives up unless the measure is one that these rows have. */
json_t *rows_best_by(const dataset *data, const json_t *rows, contest terms);

#endif
