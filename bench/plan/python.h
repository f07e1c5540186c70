/* A plugin in Python needs the command to run inside an interpreter (bench/python/bridge.c). */
#ifndef PLAN_PYTHON_H
#define PLAN_PYTHON_H

#include <dcg/error.h>

#include <stdbool.h>

/* Keeps a copy of the command line, in case the command must start again. */
void python_keep_command(int count, char **words);

/* For a command that has done what it cannot do twice. `where` opens the refusal. */
void python_forbid_restart(const char *where);

/* Says that this process is an interpreter, and how it imports a plugin. */
void python_is_here(bool (*import)(const char *path, dcg_error *error));

/* Imports the plugin. Outside an interpreter, the command starts again within one, and this returns
 * only if that fails. So call it before any other work. */
bool python_load(const char *path, dcg_error *error);

#endif
