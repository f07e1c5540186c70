/* What counts come to in modelled seconds and in joules. Each is NaN if the run has no such model.
 */
#ifndef RUN_PRICE_H
#define RUN_PRICE_H

#include "prepare/run.h"

typedef struct {
    double round_seconds, bandwidth;
    const radio *chip; /* or NULL */
} prices;

prices prices_of(const dcg_run *run);
double modelled_seconds(const prices *model, const sample *point);
double modelled_joules(const prices *model, const sample *point);

#endif
