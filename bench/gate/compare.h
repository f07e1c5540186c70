/* Runs against their baseline. */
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
    json_t *differences; /* by field: [old value, new value] */
    json_t *remarks;     /* by field: a text, which may be empty */
    json_t *causes;      /* sentences */
} finding;

typedef struct {
    finding *items; /* the baseline's runs in order, then any new ones */
    size_t count;
    bool passed;         /* the caller sets these two */
    const char *verdict; /* a word or two */
} findings;

/* The findings point into the two results, and say nothing of time. */
findings findings_between(const json_t *baseline, const json_t *current, const gate_rules *rules);

/* A slower time fails, and a faster one never does. */
void finding_add_time(finding *found, const time_change *time);

typedef struct {
    size_t failures, of_kind[MISSING + 1], with_time[TIME_UNSURE + 1];
} finding_totals;

finding_totals findings_totals(const findings *all);

/* Whether an exact check finds no difference, and no doubt has gone either. */
bool runs_agree(const json_t *old, const json_t *now);

#endif
