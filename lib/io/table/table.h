/* The one model of a table: its cells, its header, and what each column means. */
#ifndef IO_TABLE_TABLE_H
#define IO_TABLE_TABLE_H

#include "io/table/grid.h"
#include "io/table/look.h"

typedef struct {
    source *file;
    const table_schema *schema;
    cell_store cells;
    table_header header; /* of the cells as rows of that schema */
    grid matrix;         /* the same cells as a matrix */

    /* Set by table_begin and table_next. */
    const named_unit *unit[MAX_FIELDS]; /* that each field's heading gives it, or NULL */
    row current;
    int next;
} table;

/* Cuts up `text`, and finds its header. The result is scratch. */
table *table_open(source *file, char *text, const table_schema *schema);

/* For a reader that takes the cells directly. Remarks on any titles. Refuses a breach of syntax,
 * and a table without data. */
void table_take_cells(const table *rows);

/* The same for a reader of fields. It also remarks on unknown headings and ignored columns, and
 * refuses a table that does not show which columns to read. */
void table_begin(table *rows);

/* Moves to the next row of data, if there is one. Every field that the table has is there and not
 * empty, unless the schema allows that. */
bool table_next(table *rows);

static inline bool table_has_header(const table *rows) {
    return rows->header.labels.width > 0;
}

static inline int row_count(const table *rows) {
    return rows->cells.count - rows->header.first;
}

static inline bool table_has(const table *rows, int field) {
    return rows->header.column[field] != NO_COLUMN;
}

static inline const char *table_field(const table *rows, int field) {
    return row_cell(rows->current, rows->header.column[field]);
}

/* A cell of the current row. */
static inline double table_number(const table *rows, const char *cell) {
    return read_decimal(rows->file, rows->current.line, cell, "");
}

#endif
