/* Pieces of the files that the library writes. Callers hold the C locale. */
#ifndef IO_TEXT_WRITE_H
#define IO_TEXT_WRITE_H

#include <stdbool.h>
#include <stdio.h>

/* In double quotes, with those inside doubled, if `quoted`. */
void write_quoted_if(FILE *stream, const char *text, bool quoted);

/* An id, then the values to 17 digits, with an empty cell for each NaN. */
void write_csv_row(FILE *stream, const char *id, const double *values, int count);

#endif
