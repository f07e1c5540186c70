/* The operations of kind_rows that other kinds share. */
#ifndef KIND_ROWS_H
#define KIND_ROWS_H

#include "observer/residual.h"
#include "prepare/run.h"

extern const struct kind_advice rows_advice;

void rows_hold(struct rows *rows, const struct subdomain *subdomain);
bool rows_assess(dcg_run *run, dcg_error *error);
double rows_value(const dcg_run *run, int agent, int column);
void rows_describe(json_t **result, const dcg_run *run);

#endif
