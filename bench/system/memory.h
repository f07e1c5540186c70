/* Who owns memory. An allocation never fails: the driver gives up instead, and what matters is on
 * disk by then.
 *
 * system/, results/, plan/ and batch/ work on one run after another. A text or JSON value that they
 * make is their caller's, which puts a mark such as AUTO_FREE on it, or hands it to the arena.
 * Their headers say where that is not so.
 *
 * The other folders make tables, figures and findings out of many small pieces. What they return
 * is the arena's, so their callers release nothing. */
#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include "console/console.h"

#include <dcg/options.h>

#include <jansson.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Gives up if `allocated` is NULL. */
void *must_have(void *allocated) __attribute__((returns_nonnull));

/* ---- The caller's, for free() to release ---- */

/* Zeroed. */
#define NEW(type, count) ((type *)must_have(calloc((size_t)(count) + 1, sizeof(type))))

char *text_of(const char *format, ...) PRINTF_LIKE(1, 2) __attribute__((returns_nonnull));
char *text_of_list(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

/* A text that is written as a stream. It must not move between its beginning and its end. */
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} text_stream;

FILE *text_begin(text_stream *draft);
char *text_end(text_stream *draft);

/* A local pointer with one of these marks owns what it points to, as Jansson's json_auto_t does.
 * That is released when the pointer goes out of scope. */
#define AUTO_FREE __attribute__((cleanup(free_variable)))
#define AUTO_FREE_OPTIONS __attribute__((cleanup(free_options_variable)))
void free_variable(void *variable);
void free_options_variable(dcg_options **variable);

/* ---- The arena's. It serves one thread. ---- */

/* Each takes over its argument, and returns it. */
void *arena_hold(void *allocated);
json_t *arena_json(json_t *value);

#define ARENA_NEW(type, count) ((type *)arena_hold(NEW(type, count)))

char *arena_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* The two texts, with the separator between them if neither is empty. */
char *arena_join(const char *first, const char *separator, const char *second);

/* For work that may be repeated many times. What the arena is given from here on is released at the
 * end of the block. Anything else lasts as long as the program. */
#define ARENA_SCOPE(name) __attribute__((cleanup(arena_release), unused)) size_t name = arena_mark()
size_t arena_mark(void);
void arena_release(const size_t *mark);

#endif
