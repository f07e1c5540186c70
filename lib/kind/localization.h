/* The operations of kind_localization that a fit shares. */
#ifndef KIND_LOCALIZATION_H
#define KIND_LOCALIZATION_H

#include "prepare/run.h"

/* Fails if the job has no agent to place. */
bool localization_deal(dcg_run *run, dcg_error *error);

double localization_value(const dcg_run *run, int agent, int column);
void localization_describe(json_t **result, const dcg_run *run);

#endif
