/* The driver's allocations never fail: it gives up instead. What matters is on disk by then. */
#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include "console/console.h"

#include <stdio.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Gives up if `allocated` is NULL. */
void *must_have(void *allocated) __attribute__((returns_nonnull));

/* Zeroed, for free() to release. */
#define NEW(type, count) ((type *)must_have(calloc((size_t)(count) + 1, sizeof(type))))

/* printf into a string for free() to release. */
char *text_of(const char *format, ...) PRINTF_LIKE(1, 2) __attribute__((returns_nonnull));

/* Closes a stream from open_memstream, and gives up if its `text` is not whole. */
void must_close_text(FILE *stream, char *const *text);

/* Makes Jansson give up too, rather than leave a field out. */
void memory_guard_json(void);

#endif
