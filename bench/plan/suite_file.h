/* Suite files, as docs/sweeps.md describes them. */
#ifndef PLAN_SUITE_FILE_H
#define PLAN_SUITE_FILE_H

#include <jansson.h>

/* The file's plan (plan/sweep.h). It loads the plugins that the file names, and gives up, naming
 * the line, at any wrong key or value. `overrides` are options, by name, that replace the file's in
 * every section. */
json_t *suite_file_plan(const char *path, const json_t *overrides);

/* Where the suite of that name would be among those that come with dcgbench. */
char *shipped_suite_path(const char *name);

#endif
