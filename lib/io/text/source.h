/* A user's file, and failures and remarks about it. */
#ifndef IO_TEXT_SOURCE_H
#define IO_TEXT_SOURCE_H

#include "base/hash.h"
#include "base/notes.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *path;
    notes *remarks;
    /* Gets a hash of the decoded text, so that a change of line endings, encoding or compression is
     * not a change of content. May be NULL. */
    hash_text *hash;
    const char *read_as;      /* the name of a table's format; NULL to tell it from the content */
    const char *use_columns;  /* "A,B" or "A,B,C"; NULL to tell them from the content */
    double min_delivery;      /* that makes a link, if a K7 trace is read as a network */
    bool min_delivery_is_set; /* by the user, who is then told if it has no use */
    bool is_second;           /* a matrix beside the file or generator that gives the network */
} source;

/* The flag from which `read_as` comes. */
static inline const char *format_flag(const source *file) {
    return file->is_second ? "--read-matrix-as" : "--read-as";
}

/* Messages begin "path:line: ". A line of 0 stands for the whole file. */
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
