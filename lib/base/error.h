/* Filling a dcg_error. Each macro is false, so that `return FAIL(error, ...)` reads naturally. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <dcg/error.h>

#include <stdbool.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

void error_set(dcg_error *error, dcg_error_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);

#define FAIL_AS(error, kind, ...) (error_set(error, kind, __VA_ARGS__), false)
#define FAIL(error, ...) FAIL_AS(error, DCG_BAD_INPUT, __VA_ARGS__)
#define OUT_OF_MEMORY(error) \
    FAIL_AS(error, DCG_NO_RESOURCES, "out of memory; use a smaller problem or raise the limit")

#endif
