/* Runs as a tidy table, a row to a run: the one model under the CSV files, the summary and the
 * plots. Its columns are found in the runs themselves, so new options and fields need no code here.
 *
 * A row is its run, which record.h can still read, with a cell in each column. It also knows what
 * was asked for, as distinct from what set-up worked out. Only what was asked for tells rows apart,
 * and a column that does so is called a key. */
#ifndef ANALYSIS_DATASET_H
#define ANALYSIS_DATASET_H

#include "system/json.h"
#include "system/memory.h"

typedef enum {
    COLUMN_NONE,      /* there is no such column */
    COLUMN_TEXT,      /* a field of the result that is not a number */
    COLUMN_MEASURE,   /* one that is */
    COLUMN_OPTION,    /* or a solver's parameter; the value in effect */
    COLUMN_GRAPH_PART /* of a generator's spec: its name, a size or a parameter */
} column_kind;

typedef struct {
    json_t *rows;    /* an array */
    json_t *columns; /* an object of kinds by name, in the order of results.csv */
} dataset;

/* Runs from several files have a "file" field (see sources.h), which joins their variant. Each row
 * has two more fields:
 *   "family"            its variant, until best.h takes the tuned settings out of it
 *   "case_of_any_seed"  its case without the seed */
dataset dataset_of(const json_t *runs);

column_kind dataset_kind(const dataset *data, const char *column);

/* NULL or NaN where the row has no such value. */
const json_t *row_cell(const json_t *row, const char *column);
double row_number(const json_t *row, const char *column);

/* The value as it was typed, or NULL if it was not asked for and has no fixed default. */
const char *row_asked(const json_t *row, const char *column);

/* The cell as text; empty if there is none. */
const char *row_text(const json_t *row, const char *column);

/* Whether the option's value is the path of an input file. */
bool row_names_file(const json_t *row, const char *option);

#endif
