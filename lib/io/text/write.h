/* Pieces of the files that the library writes. Callers hold the C locale. */
#ifndef IO_TEXT_WRITE_H
#define IO_TEXT_WRITE_H

#include <stdbool.h>
#include <stdio.h>

/* In double quotes, with those inside doubled, if `quoted`. */
void write_quoted_if(FILE *stream, const char *text, bool quoted);

/* A comma, and then the value to 17 digits unless it is NaN. */
void write_number_cell(FILE *stream, double value);

#endif
