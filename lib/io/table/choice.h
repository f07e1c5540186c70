/* Which format a table is in. It is in the input's plain format, unless it has firm evidence of
 * another. If it can then be read in two ways, it is refused. */
#ifndef IO_TABLE_CHOICE_H
#define IO_TABLE_CHOICE_H

#include "io/table/table.h"

typedef enum {
    NO_EVIDENCE,
    EVIDENCE, /* but the plain reading makes sense too */
    PROOF     /* the table says what it is, or the plain reading is impossible or absurd */
} evidence;

typedef struct {
    const char *name;                      /* for --read-as */
    const char *description;               /* follows "read as" */
    void (*read)(table *rows, void *into); /* must cope with any table */
    evidence (*judge)(const table *rows);  /* NULL for a plain format */
    bool has_links;                        /* a row for each, so that --use-columns applies */
} table_format;

/* Reads the rows into `into`, and releases their cells. `formats` starts with the plain one, and
 * ends with NULL. The first with any evidence must have proof. */
void read_table(table *rows, const table_format *const *formats, void *into);

/* For a format that has no columns to choose. */
void refuse_chosen_columns(const source *file);

#endif
