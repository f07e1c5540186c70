/* A run against its baseline. */
#ifndef GATE_COMPARE_H
#define GATE_COMPARE_H

#include "gate/times.h"

typedef struct {
    bool exact;   /* any difference fails, and digests are compared */
    double slack; /* the fraction by which a count may grow */
} gate_rules;

typedef enum { UNCHANGED, CHANGED, IMPROVED, NEW_RUN, REGRESSED, MISSING } change;

typedef struct {
    const char *name;
    const json_t *old, *now;
    change kind;
    bool fails;

    time_change time;
    json_t *rows;   /* one for each field that differs: [field, old value, new value, remark] */
    json_t *causes; /* sentences */
} finding;

/* Either run may be NULL. The finding points into them, and says nothing of time. */
finding compare_runs(const json_t *old, const json_t *now, const gate_rules *rules);
void finding_free(finding *found);

/* A slower time fails, and a faster one never does. */
void finding_add_time(finding *found, const time_change *time);

/* "REGRESSED", "improved" and so on; in capitals if it fails. */
const char *finding_label(const finding *found);

/* A kind of check that `now` fails, and that `old` knew of and passed; or NULL. */
const char *new_doubt(const json_t *old, const json_t *now);

#endif
