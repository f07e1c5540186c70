/* A CSV file, a cell at a time. */
#ifndef TABLES_CSV_H
#define TABLES_CSV_H

#include <stdbool.h>
#include <stdio.h>

/* Start from {.stream = ...}. */
typedef struct {
    FILE *stream;
    bool within_row;
} csv;

void csv_text(csv *file, const char *text); /* which stays text in a spreadsheet */
void csv_number(csv *file, double value);   /* empty unless it is finite */

/* With the fewest digits, up to `most`, that give the same number back. It never looks whole. */
void csv_real(csv *file, double value, int most);

void csv_end_row(csv *file);

#endif
