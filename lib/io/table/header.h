/* Which rows of a table are its titles, header and data, and which column holds each field. */
#ifndef IO_TABLE_HEADER_H
#define IO_TABLE_HEADER_H

#include "io/table/schema.h"

typedef struct {
    row labels;     /* the header; empty if there is none */
    bool commented; /* it is the comment just above the data */
    bool named;     /* it names every required field */
    bool is_short; /* it has one cell fewer than the rows, whose first cells may be R's row names */
    int titles;    /* how many rows stand above the header or the data */
    int first;     /* the first row of data */
    int width;     /* of the header, or else of most rows */

    int column[MAX_FIELDS]; /* a link's MEASURE may have one even if the schema lacks that field */
    int chosen;             /* how many of those the user has chosen */
    int left_over;          /* columns that might as well hold a field that went by its place */
} table_header;

/* Looks at the opening rows from `top` on. A table that fits badly is refused later, at the row
 * that shows it. */
table_header header_find(const cell_store *cells, int top, const table_schema *schema);

/* As for --use-columns, which two formats stand for; or NULL. */
const char *chosen_columns(const source *file);

/* The column that the user names, by its number from 1 or else by its heading; or NO_COLUMN. */
int header_column(row labels, int width, const char *name);

#endif
