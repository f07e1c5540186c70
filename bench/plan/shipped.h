/* The suites that come with dcgbench. They are found from the program's own path, so a build tree
 * and an installation both work, wherever they are moved. */
#ifndef PLAN_SHIPPED_H
#define PLAN_SHIPPED_H

#include "console/table.h"

/* The path of the suite with that name, for free() to release; NULL if there is none. */
char *shipped_suite(const char *name);

/* Adds a row for each: its name, and the comment on its first line. */
void shipped_suites_list(table *list);

#endif
