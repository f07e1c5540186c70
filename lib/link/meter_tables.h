/* What meter.c counts into, and meter_totals.c reads. */
#ifndef LINK_METER_TABLES_H
#define LINK_METER_TABLES_H

#include <stdint.h>

/* Shared by a rank's meters. An entry is written only by the worker of the agent that sends. */
struct meter_tables {
    const struct subdomain *subdomain;
    struct links *links;     /* or NULL */
    int64_t largest_bytes;   /* the sum of each round's largest message */
    int64_t lossless_rounds; /* that the largest messages would take, frame by frame */
    int64_t *pending;        /* by arc, if payloads go singly: bytes that wait for their carrier */
    uint64_t *chances;       /* with shared unknowns, by arc: messages that got through */
};

static inline int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

#endif
