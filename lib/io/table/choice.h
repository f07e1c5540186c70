/* Which format a table is in. A file of rows does not say, so each format that an input may have
 * judges the whole table, and one place weighs their verdicts before anything is read. */
#ifndef IO_TABLE_CHOICE_H
#define IO_TABLE_CHOICE_H

#include "io/table/look.h"
#include "io/table/table.h"

typedef enum {
    FITS_NOT,
    FITS_BADLY,   /* suggested if another format fails */
    FITS_LOOSELY, /* mentioned too if another succeeds */
    FITS,         /* and may be chosen */
    FITS_WELL,
    FITS_ALONE /* no other format is worth a mention */
} fit;

typedef struct {
    const char *name;          /* for --read-as */
    const char *description;   /* follows "read as" */
    fit (*judge)(table *rows); /* NULL if it is never chosen but by name, or as the first */

    /* Each must cope with any table, and may be NULL. `prepare` says where the data starts or what
     * the columns are. Without `read`, the table is then read in the first format. */
    bool (*prepare)(table *rows, dcg_error *error);
    bool (*read)(table *rows, void *into, dcg_error *error);

    bool plain;     /* what a table is unless it shows otherwise: wins ties, needs no note */
    bool has_links; /* a row for each, so that --use-columns applies */
} table_format;

/* Cuts up `text` and reads it into `into`, in the format that file->read_as names or else the one
 * that fits best. `formats` ends with NULL. Its first reads, and so explains, a table that nothing
 * fits. */
bool read_table(const source *file, char *text, const table_schema *schema,
                const table_format *const *formats, void *into, dcg_error *error);

/* Fails if the user has chosen columns, for a format that has none to choose. */
bool refuse_chosen_columns(const source *file, dcg_error *error);

#endif
