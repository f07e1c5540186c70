/* The plugins that this command has loaded. Only a command line or a suite file can name one. */
#ifndef PLAN_PLUGINS_H
#define PLAN_PLUGINS_H

#include <dcg/solver.h>

#include <jansson.h>
#include <stdbool.h>

/* As dcg_solver_load, but a plugin that crashes as it is loaded is one more error. A file that ends
 * in .c is compiled first, and one that ends in .py goes to python_load. */
bool plugin_load(const char *path, dcg_error *error);

/* The same for C alone. A plugin that the command has loaded needs no trial, and gets no note. */
bool plugin_enter(const char *path, bool on_trial, dcg_error *error);

/* Registers one of the solvers of a plugin in Python. */
bool plugin_register(const dcg_solver *solver, const char *path, const char *hash,
                     dcg_error *error);

/* Where a solver was loaded from. Empty if it is built in. */
const char *plugin_path(const char *solver);

/* The working directory as its plugin left it, which only the solver's own process keeps. */
const char *plugin_folder(const char *solver);

/* What a result says of the plugin that a solver comes from: {"file", "hash"}. NULL if none. */
json_t *plugin_of(const char *solver);

/* The name of the first solver that a plugin has brought, or NULL. */
const char *plugin_first_solver(void);

bool solver_exists(const char *name);

#endif
