/* Failures and remarks that begin "path:line: ". A line of 0 stands for the whole file. */
#ifndef IO_REPORT_H
#define IO_REPORT_H

#include "io/read.h"

void error_at(const source *file, int line, dcg_error *error, const char *format, ...)
    PRINTF_LIKE(4, 5);
#define FAIL_AT(file, line, error, ...) (error_at(file, line, error, __VA_ARGS__), false)

/* Adds the place to a failure from code that knows nothing of files. */
void error_locate(const source *file, int line, dcg_error *error);
#define PASS_ON_AT(file, line, error) (error_locate(file, line, error), false)

void remark_at(const source *file, int line, const char *format, ...) PRINTF_LIKE(3, 4);

/* The start of a user's text, short enough for a message and still valid UTF-8. */
typedef struct {
    char text[64];
} excerpt;

excerpt excerpt_of(const char *text);
#define SHOWN(string) (excerpt_of(string).text)

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
