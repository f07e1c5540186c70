/* Anchors that are nearly flat cannot tell a position from its mirror image. */
#ifndef JUDGE_MIRROR_H
#define JUDGE_MIRROR_H

#include "prepare/run.h"

/* Fills check.mirrored if the run has converged. It needs assess_ranges. */
bool assess_mirror(dcg_run *run, dcg_error *error);

bool warn_of_mirror(const dcg_run *run, notes *warnings);

#endif
