/* Several results files as one, so that two builds or machines can be set side by side. */
#ifndef RESULTS_SOURCES_H
#define RESULTS_SOURCES_H

#include <jansson.h>

/* One file gives its own results. Several give "runs", each with a "file" that labels its source by
 * the part of the path that differs, and "files", which has each file's results by that label.
 * Gives up if a file is unsound, has no runs, or is named twice. */
json_t *sources_load(const char *const *paths, size_t count);

/* Gives each of those runs its file's "date" and "commit". */
void sources_stamp_runs(const json_t *all);

#endif
