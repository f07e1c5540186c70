/* The operations of kind_rows that least squares and blocks share. */
#ifndef KIND_ROWS_H
#define KIND_ROWS_H

#include "prepare/run.h"

bool rows_assess(dcg_run *run, dcg_error *error);
double rows_value(const dcg_run *run, int agent, int column);
void rows_write(const dcg_run *run, FILE *stream);
void rows_describe(json_t **result, const dcg_run *run);

#endif
