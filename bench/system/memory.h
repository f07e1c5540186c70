/* The driver's allocations never fail: it gives up instead. What matters is on disk by then. */
#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include "console/console.h"

#include <dcg/options.h>

#include <stdio.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Gives up if `allocated` is NULL. */
void *must_have(void *allocated) __attribute__((returns_nonnull));

/* Zeroed, for free() to release. */
#define NEW(type, count) ((type *)must_have(calloc((size_t)(count) + 1, sizeof(type))))

/* A local pointer with one of these marks owns what it points to, as Jansson's json_auto_t does.
 * That is released when the pointer goes out of scope. */
#define AUTO_FREE __attribute__((cleanup(free_variable)))
#define AUTO_FREE_OPTIONS __attribute__((cleanup(free_options_variable)))
void free_variable(void *variable);
void free_options_variable(dcg_options **variable);

/* printf into a string for free() to release. */
char *text_of(const char *format, ...) PRINTF_LIKE(1, 2) __attribute__((returns_nonnull));

/* Closes a stream from open_memstream, and gives up if its `text` is not whole. */
void must_close_text(FILE *stream, char *const *text);

#endif
