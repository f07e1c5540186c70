/* Runs as a tidy table, a row to a run: the one model under the CSV files, the summary and the
 * plots. Its columns are found in the runs themselves, so new options and fields need no code here.
 *
 * A row is its run, which record.h can still read, with a cell in each column. It also knows what
 * was asked for, as distinct from what set-up worked out. Only what was asked for tells rows apart,
 * and a column that does so is called a key. */
#ifndef ANALYSIS_DATASET_H
#define ANALYSIS_DATASET_H

#include <jansson.h>
#include <stdbool.h>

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

/* Runs from several files have a "file" field (see sources.h), which joins their variant. */
dataset dataset_of(const json_t *runs);
void dataset_free(dataset *data);

column_kind dataset_kind(const dataset *data, const char *column);

/* NULL or NaN where the row has no such value. */
const json_t *row_cell(const json_t *row, const char *column);
double row_number(const json_t *row, const char *column);

/* The value as it was typed, or NULL if it was not asked for and has no fixed default. */
const char *row_asked(const json_t *row, const char *column);

/* The cell as text, for free() to release; empty if there is none. */
char *row_text(const json_t *row, const char *column);

/* Whether the option's value is the path of an input file. */
bool row_names_file(const json_t *row, const char *option);

/* ---- For dataset_of, which fills the rows ---- */

/* A null adds its column but no cell. A field is a measure once any run has a number in it. */
void row_put(dataset *data, json_t *row, const char *column, column_kind kind, json_t *value);

/* Sets what row_asked gives. The second sets the cell too. */
void row_ask(json_t *row, const char *column, const char *text);
void row_put_asked(dataset *data, json_t *row, const char *column, column_kind kind,
                   const char *text);

#endif
