/* Text in aligned columns. */
#ifndef TABLES_ALIGNED_H
#define TABLES_ALIGNED_H

#include "console/console.h"

#include <jansson.h>
#include <stdio.h>

/* Start from {.left_columns = N}. The first N columns are aligned left, and the rest right. */
typedef struct {
    int left_columns;
    json_t *rows;
} table;

/* Adds a row, with tabs between its cells. */
void table_row(table *grid, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds cells to the last row. */
void table_cells(table *grid, const char *format, ...) PRINTF_LIKE(2, 3);

/* A name from a file, without any tab that would split its cell. */
const char *one_cell(const char *text);

void table_print(table grid, const char *indent, FILE *stream);

/* A line of text that may hold names from files. */
void print_line(FILE *stream, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
