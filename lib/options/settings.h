/* The names of solvers' own parameters. Each is one more option, shared by the solvers that have a
 * parameter of that name. Like registering a solver, declaring one is for a single thread. */
#ifndef OPTIONS_SETTINGS_H
#define OPTIONS_SETTINGS_H

#include <dcg/options.h>

/* `name` must last. False if memory runs out. */
bool setting_declare(const char *name);

bool setting_is_declared(const char *name);

/* In the order of their names, so that a run's name does not depend on which plugins are loaded.
 * NULL past the last one. */
const dcg_option *setting_at(int index);

#endif
