/* The names of solvers' own parameters. Each is one more option, shared by the solvers that have a
 * parameter of that name. It hides any row of the table with that name, so that a new option never
 * breaks a released plugin. Like registering a solver, declaring one is for a single thread. */
#ifndef OPTIONS_SETTINGS_H
#define OPTIONS_SETTINGS_H

#include "options/table.h"

/* Version 1.1 left room for 124 from plugins, which new built-in solvers must not take. */
enum { MAX_SETTING_NAMES = 160 };

/* `name` must last. False if there is no room. */
bool setting_declare(const char *name);

/* From 0, and never changed by later declarations; -1 if there is none. */
int setting_slot(const char *name);

/* OPTION_COUNT if there is none, or if a setting hides it. */
option_id option_named(const char *name);

#endif
