/* The baseline that `check --update` writes. */
#ifndef GATE_UPDATE_H
#define GATE_UPDATE_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    json_t *results; /* release it with json_decref */
    size_t kept;     /* runs that are the baseline's own */
    size_t refused;  /* runs of `current` that are not repeatable, and so were not taken */
} baseline_update;

/* The runs of `current`, except that one with the same options, counts, answer and doubts stays as
 * the baseline has it, so that a diff shows only what changed. With `new_times` it stays only to
 * keep a time that was measured alone from giving way to a shared one. Only then are the date and
 * commit new. */
baseline_update baseline_updated(const json_t *baseline, const json_t *current, bool new_times);

#endif
