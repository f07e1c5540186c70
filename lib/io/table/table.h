/* The one model of a table: its cells, its header, and what each column means. */
#ifndef IO_TABLE_TABLE_H
#define IO_TABLE_TABLE_H

#include "base/names.h"
#include "io/table/grid.h"
#include "io/table/header.h"

typedef struct {
    const source *file;
    const table_schema *schema;
    cell_store cells;
    table_header header; /* of the cells as rows of that schema */
    grid matrix;         /* the same cells as a matrix */
    bool by_values; /* the columns are not in order, and their values have told which is which */
    int explained;  /* leading columns that need no note if they are left out */
    bool out_of_memory; /* in a function that cannot report a failure */

    /* While the rows are read. */
    row current;
    const named_unit *unit[MAX_FIELDS]; /* that each field's heading gives it, or NULL */
    decimal_marks marks;
} table;

/* Cuts up `text`, at the separator under which most rows fit. Fails only if memory runs out;
 * table_close may follow either way. */
bool table_open(table *rows, const source *file, char *text, const table_schema *schema,
                dcg_error *error);
void table_close(table *rows);

/* Looks for the header again, from row `top` on. */
void table_start_at(table *rows, int top);

/* Whether the header names every field that the schema needs. */
static inline bool table_has_headings(const table *rows) {
    return rows->header.kind >= HEADER_NAMED;
}

static inline bool table_has_header_row(const table *rows) {
    return rows->header.kind == HEADER_NAMED || rows->header.kind == HEADER_GUESSED;
}

/* The different cells of a column from row `first` on, for names_free. */
names *table_values(table *rows, int first, int column);

/* The same, but NULL if any comes twice. */
names *table_distinct(table *rows, int first, int column);
bool table_is_distinct(table *rows, int first, int column);

/* ---- Reading by the schema ---- */

/* Takes the current row. Every field that the table has is there and not empty, unless the schema
 * allows that. */
typedef bool row_handler(table *rows, void *context, dcg_error *error);

/* Hands each row of data to `take`. Remarks on titles, guessed headers and ignored columns. Fails
 * on a table without data. */
bool table_read(table *rows, row_handler *take, void *context, dcg_error *error);

/* Fails, because only a header could say which columns to read. */
bool table_refuse_spare_columns(const table *rows, dcg_error *error);

static inline bool table_has(const table *rows, int field) {
    return rows->header.column[field] != NO_COLUMN;
}

static inline const char *table_field(const table *rows, int field) {
    return row_cell(rows->current, rows->header.column[field]);
}

/* Reads a cell of the current row as a number. */
bool table_number(table *rows, const char *cell, double *value, dcg_error *error);

/* ---- Reading the cells directly ---- */

/* Remarks on the rows above `first`. Fails on a breach of syntax, or if no rows are left. */
bool table_take_cells(const table *rows, int first, dcg_error *error);

#endif
