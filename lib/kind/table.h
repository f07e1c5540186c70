/* The kinds, and the operations that some of them share. */
#ifndef KIND_TABLE_H
#define KIND_TABLE_H

#include "judge/judge.h"
#include "observer/residual.h"
#include "problem/json.h"

extern const struct kind kind_rows, kind_blocks, kind_localization, kind_fit, kind_shared;

extern const struct kind_advice rows_advice;
void rows_hold(struct rows *rows, const struct subdomain *subdomain);
void rows_assess(dcg_run *run);
double rows_value(const dcg_run *run, int agent, int column);
void rows_describe(json_t **result, const dcg_run *run);

/* The first fails if the job has no agent to place. */
void localization_deal(dcg_run *run);
double localization_value(const dcg_run *run, int agent, int column);
void localization_describe(json_t **result, const dcg_run *run);

#endif
