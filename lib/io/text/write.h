/* Pieces of the files that the library writes. Callers hold the C locale. */
#ifndef IO_TEXT_WRITE_H
#define IO_TEXT_WRITE_H

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* A spreadsheet would run such a cell, so it is written with an apostrophe first, which a table's
 * reader removes. So is one that already has apostrophes there. */
static inline bool could_be_formula(const char *text) {
    const char first = text[strspn(text, "' \t\r\n")];
    return first && strchr("=+-@", first);
}

/* In double quotes, with those inside doubled, if `quoted`. */
void write_quoted_if(FILE *stream, const char *text, bool quoted);

/* A comma, and then the value to 17 digits unless it is NaN. */
void write_number_cell(FILE *stream, double value);

#endif
