/* A user's file, and refusals and remarks about it. */
#ifndef IO_TEXT_SOURCE_H
#define IO_TEXT_SOURCE_H

#include "base/hash.h"
#include "base/limits.h"
#include "base/names.h"
#include "base/notes.h"
#include "base/sparse.h"

#include <stdio.h>
#include <string.h>

/* The start of a user's text, short enough for a message and still valid UTF-8. */
typedef struct {
    char text[64];
} excerpt;

excerpt excerpt_of(const char *text);
#define SHOWN(string) (excerpt_of(string).text)

/* What a file has shown of its decimal mark. */
typedef struct {
    int point_line, comma_line; /* where each mark first appears, or 0 */
    excerpt first_comma;
    bool comma_is_decimal; /* some comma cannot be one that groups thousands */
    bool is_fortran;       /* the format allows 1d3, with no sign */
} decimal_marks;

typedef struct {
    const char *path;
    notes *remarks;
    /* Gets a hash of the decoded text, so that a change of line endings, encoding or compression is
     * not a change of content. May be NULL. */
    hash_text *hash;
    const char *encoding;     /* as iconv names it; NULL for UTF-8 */
    bool takes_encoding;      /* --encoding applies to it */
    const char *read_as;      /* the name of a table's format; NULL to tell it from the content */
    const char *format_flag;  /* from which that comes */
    const char *use_columns;  /* "A,B" or "A,B,C"; NULL for the headings or the plain order */
    const char *columns_flag; /* by which the user can give that; or NULL */
    bool has_matrix_and_owners;
    int most_columns;         /* of a right-hand side or an answer; 0 for the usual limit */
    double min_delivery;      /* that makes a link, if a K7 trace is read as a network */
    bool min_delivery_is_set; /* by the user, who is then told if it has no use */
    const sparse *array;      /* to take in place of a file; or NULL */

    /* These start from zero, and are the reader's. So a source can be read only once. */
    decimal_marks marks;
    char advice[512]; /* follows the message of any refusal */
} source;

static inline bool is_read_as(const source *file, const char *format) {
    return file->read_as && strcmp(file->read_as, format) == 0;
}

static inline int most_columns_of(const source *file) {
    return file->most_columns ? file->most_columns : MAX_COLUMNS;
}

/* Messages begin "path:line: ". A line of 0 stands for the whole file. A fault becomes the task's
 * error, but does not end the task. */
void fault_at(const source *file, int line, const char *format, ...) PRINTF_LIKE(3, 4);
void remark_at(const source *file, int line, const char *format, ...) PRINTF_LIKE(3, 4);

#define REFUSE_AT(file, line, ...) (fault_at(file, line, __VA_ARGS__), task_fail())
#define ENSURE_AT(condition, file, line, ...) \
    ((condition) ? (void)0 : REFUSE_AT(file, line, __VA_ARGS__))

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

/* Appends to the string in an array, as much as there is room for. */
#define ADD_TEXT(array, ...) \
    snprintf((array) + strlen(array), sizeof(array) - strlen(array), __VA_ARGS__)

#endif
