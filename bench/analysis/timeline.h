/* The runs of several results files, as the history of a project. */
#ifndef ANALYSIS_TIMELINE_H
#define ANALYSIS_TIMELINE_H

#include <jansson.h>

/* Those of a dataset's rows that have the column x, oldest first. Nothing tells those of one name
 * apart any longer, so one series runs through all the files. Release it with json_decref. */
json_t *rows_in_time_order(const json_t *rows, const char *x);

#endif
