/* The one owner of the texts, arrays and JSON values that tables and figures are made from.
 *
 * The memory that a function of analysis/, tables/, figure/ or report/ returns belongs to the
 * arena, so its caller releases nothing. Work that may be repeated many times takes a mark before
 * it and releases to that mark after it. The arena serves one thread. */
#ifndef ANALYSIS_ARENA_H
#define ANALYSIS_ARENA_H

#include "system/json.h"
#include "system/memory.h"

size_t arena_mark(void);

/* Releases what the arena was given since the mark. */
void arena_release(size_t mark);

/* Each takes over its argument, and returns it. */
void *arena_hold(void *allocated);
json_t *arena_json(json_t *value);

#define ARENA_NEW(type, count) ((type *)arena_hold(NEW(type, count)))

char *arena_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* The two texts, with the separator between them if neither is empty. */
char *arena_join(const char *first, const char *separator, const char *second);

#endif
