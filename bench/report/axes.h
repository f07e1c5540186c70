/* What a section's costs are worth plotting against. */
#ifndef REPORT_AXES_H
#define REPORT_AXES_H

#include "analysis/dataset.h"

/* An array of columns' names, perhaps empty. Release it with json_decref(). */
json_t *axes_of_section(const dataset *data, const json_t *rows);

#endif
