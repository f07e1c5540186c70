/* Compiling a plugin's source. The object is kept in the user's cache, under a name that changes
 * with all that went into it. */
#ifndef PLAN_COMPILER_H
#define PLAN_COMPILER_H

#include <dcg/error.h>

#include <stdint.h>

/* Returns the object's path, or NULL. `hash` is that of the source and of the user's own headers.
 * What the compiler says is passed on as it is. */
char *compile_plugin(const char *source, uint64_t *hash, dcg_error *error);

#endif
