/* What the residual was doing in the second half of a run. */
#ifndef JUDGE_TREND_H
#define JUDGE_TREND_H

#include "job/outcome.h"

typedef struct {
    double slope;  /* of its logarithm, for each iteration */
    double change; /* of its logarithm, over that half */
    double most;   /* that it was */
    bool is_clear; /* the change stands out from the scatter */
    bool fades;    /* it is small, and was dying away */
} trend;

/* From the sampled iterations alone, so that a full history changes nothing. */
trend trend_of(const struct outcome *outcome);

#endif
