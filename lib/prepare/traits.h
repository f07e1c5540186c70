/* What set-up provides for a solver's traits. Each such trait is one row of a table. */
#ifndef PREPARE_TRAITS_H
#define PREPARE_TRAITS_H

#include "prepare/run.h"

typedef enum {
    BEFORE_MAPPING,
    AFTER_MAPPING,
    ONCE_IT_FITS /* in memory; these may take long */
} set_up_stage;

/* Prepares what the solver needs by that stage, unless run->provided has it already. */
bool provide_traits(dcg_run *run, set_up_stage by, dcg_error *error);

/* Appends the name of each piece of global knowledge to `given`, and any value to `parameters`. */
void describe_traits(const dcg_run *run, json_t **given, json_t **parameters);

#endif
