/* Numbers as files spell them: with a decimal point or comma, and an E or Fortran D exponent. */
#ifndef IO_TEXT_DECIMAL_H
#define IO_TEXT_DECIMAL_H

#include "io/text/source.h"

/* Whether `text` is a finite number in some such spelling. */
bool is_decimal(const char *text);
double decimal_or_nan(const char *text);

/* A whole number from 0 and below INT_MAX, even if written 7.0e+00; otherwise -1. */
int parse_index(const char *text);

/* What one file has shown of its decimal mark. Start from {0}. */
typedef struct {
    int point_line, comma_line; /* where each mark first appears, or 0 */
    excerpt first_comma;
    bool comma_is_decimal; /* some comma cannot be one that groups thousands */
} decimal_marks;

/* Fails on what is not a finite number, and on a file that uses both marks. */
bool decimal_read(decimal_marks *marks, const source *file, int line, const char *text,
                  double *value, dcg_error *error);

/* For the end of the file: fails if every comma might as well group thousands, as in 1,250. */
bool decimal_marks_settled(const decimal_marks *marks, const source *file, dcg_error *error);

#endif
