/* Which of a table's rows are titles, its header and its data, and which column holds each field.
 */
#ifndef IO_TABLE_HEADER_H
#define IO_TABLE_HEADER_H

#include "io/table/schema.h"

typedef enum {
    HEADER_NONE,
    HEADER_GUESSED,  /* a row of words; the fields that it does not name go by position */
    HEADER_NAMED,    /* it names every required field */
    HEADER_COMMENTED /* the same, in the comment just above the data */
} header_kind;

typedef struct {
    header_kind kind;
    row labels; /* the header, or a comment that only says what is in the columns; may be empty */
    int titles; /* how many rows stand above the header or the data */
    int first;  /* the first row of data */
    int width;  /* of the header, or else of most rows */
    bool optional_weights;  /* a row may differ from that width by one weight */
    int column[MAX_FIELDS]; /* a link's MEASURE may have one even if the schema lacks that field */
    int chosen;             /* how many of those the user has chosen */
    int score;              /* higher if more rows fit, for choosing a separator */
} table_header;

/* Looks at the opening rows from `top` on. `use_columns` is as in a source. A table that fits badly
 * is refused later, at the row that shows it. */
table_header header_find(const cell_store *cells, int top, const table_schema *schema,
                         const char *use_columns);

/* Whether a row's count of cells leaves no doubt about which is which. */
bool header_allows_width(const table_header *header, char separator, row cells);

/* Whether the row is how pandas heads an array: a corner for its index, and then 0, 1, 2 ... */
bool is_pandas_header(const table_schema *schema, row cells);

#endif
