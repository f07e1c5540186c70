/* All that bench/ knows of the results that earlier releases wrote. The rest sees only today's
 * shape. Their suite files need no migration. */
#ifndef RESULTS_UPGRADE_H
#define RESULTS_UPGRADE_H

#include <jansson.h>

/* Adds the fields that a stored run lacks, as far as its other fields tell them. */
void upgrade_run(json_t *run);

/* Removes them again, so that a run which is saved unchanged keeps its text. */
void upgrade_undo(json_t *run);

#endif
