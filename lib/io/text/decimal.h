/* Numbers as files spell them: with a decimal point or comma, and an E or Fortran's D+ or D-. */
#ifndef IO_TEXT_DECIMAL_H
#define IO_TEXT_DECIMAL_H

#include "io/text/source.h"

/* Whether `text` is a finite number in some such spelling. */
bool is_decimal(const char *text);
double decimal_or_nan(const char *text);

/* A whole number from 0 and below INT_MAX, even if written 7.0e+00; otherwise -1. */
int parse_index(const char *text);

/* Refuses what is not a finite number, and a file that uses both marks. `heading` may be empty. */
double read_decimal(source *file, int line, const char *text, const char *heading);

/* For the end of the file: refuses it if every comma might as well group thousands, as in 1,250. */
void check_decimal_mark(const source *file);

#endif
