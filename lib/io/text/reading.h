/* A reader is straight-line code. A refusal, or a lack of memory, leaves it by a long jump.
 * The reading owns what the reader has allocated, so nothing leaks. */
#ifndef IO_TEXT_READING_H
#define IO_TEXT_READING_H

#include "base/names.h"
#include "io/text/source.h"

#include <setjmp.h>
#include <stdio.h>

struct reading {
    dcg_error error;  /* for the calls in MUST to fill */
    char advice[512]; /* follows the message of any refusal */
    jmp_buf *exit;
    struct holding *held;

    /* What the file has shown of its decimal mark. */
    int point_line, comma_line; /* where each mark first appears, or 0 */
    excerpt first_comma;
    bool comma_is_decimal; /* some comma cannot be one that groups thousands */
    bool is_fortran;       /* the format allows 1d3, with no sign */
};

typedef void reading_step(const source *file, void *context);

/* Runs `step` as a reading of its own. All the functions below may be called only inside one. */
bool run_reading(const source *file, reading_step *step, void *context, dcg_error *error);

/* False if `step` fails. The reading goes on, so this can stand between a step and a library. */
bool attempt(const source *file, reading_step *step, void *context);

/* Fails with file->now->error. */
_Noreturn void give_up(const source *file);
#define REFUSE_AT(file, line, ...) \
    ((void)FAIL_AT(file, line, &(file)->now->error, __VA_ARGS__), give_up(file))
#define REQUIRE(condition, file, line, ...) \
    ((condition) ? (void)0 : REFUSE_AT(file, line, __VA_ARGS__))

/* Calls a function whose last parameter is an error, and gives up if it fails. */
#define MUST(file, function, ...)               \
    (function(__VA_ARGS__, &(file)->now->error) \
         ? (void)0                              \
         : (error_locate(file, 0, &(file)->now->error), give_up(file)))

/* Makes the reading own `object`, and returns it. NULL stands for a lack of memory. */
void *hold(const source *file, void *object, void (*destroy)(void *));
void *hold_zeroed(const source *file, size_t count, size_t size);
#define HELD(file, type, count) ((type *)hold_zeroed(file, (size_t)(count), sizeof(type)))
names *held_names(const source *file);

/* A kept object goes to the caller if the reading succeeds. Both functions accept NULL. */
void *keep(const source *file, void *object);
void release(const source *file, void *object);

/* Lists start from {0}. `enlarge` is base/memory.h's `grow`, for what the reading holds. */
void *enlarge(const source *file, void *items, size_t *capacity, size_t needed, size_t size);
#define LIST_OF(type)           \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }
#define RESERVE(file, list, more)                                                               \
    ((list).count + (more) <= (list).capacity                                                   \
         ? (list).items                                                                         \
         : ((list).items = enlarge(file, (list).items, &(list).capacity, (list).count + (more), \
                                   sizeof *(list).items)))
#define APPEND(file, list, item) (RESERVE(file, list, 1), (list).items[(list).count++] = (item))

#endif
