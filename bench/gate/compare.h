/* A run against its baseline. */
#ifndef GATE_COMPARE_H
#define GATE_COMPARE_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    bool exact;   /* any difference fails, and digests are compared */
    double slack; /* the fraction by which a count may grow */
    bool timed;
    double time_ratio;
    bool same_machine;
} gate_rules;

typedef enum { UNCHANGED, CHANGED, IMPROVED, NEW_RUN, REGRESSED, MISSING } change;

typedef enum { TIME_NOT_ASKED, TIME_HELD, TIME_INCONCLUSIVE, TIME_SLOWER } time_verdict;

typedef struct {
    const char *name;
    change kind;
    bool fails;
    time_verdict time;
    json_t *rows;   /* one for each field that differs: [field, old, new, remark], all strings */
    json_t *causes; /* sentences */
} finding;

/* Either run may be NULL. The finding points into them. */
finding compare_runs(const json_t *old, const json_t *now, const gate_rules *rules);
void finding_free(finding *found);

/* "REGRESSED", "improved" and so on; in capitals if it fails. */
const char *finding_label(const finding *found);

/* A kind of check that `now` fails, and that `old` knew of and passed; or NULL. */
const char *new_doubt(const json_t *old, const json_t *now);

/* Whether it was timed beside other runs. */
bool time_is_shared(const json_t *run);

#endif
