/* From the samples that a log states, to one value for each link. The results are scratch. */
#ifndef IO_DRAFT_SAMPLES_H
#define IO_DRAFT_SAMPLES_H

#include "io/draft/measured.h"
#include "io/draft/network.h"

typedef struct {
    draft net;
    const named_unit *unit; /* or NULL */
    bool numbered;          /* the file gives no ids */
    pair_list negative, missing;
} readings;

/* Skips a negative value or NaN, by which devices mark a failure. */
void add_reading(readings *log, int line, const char *a, const char *b, double value);

/* Leaves out each pair's spikes, and remarks on whatever was left out. */
range_set average_readings(readings *log);

/* `channels` is 0 for a table, in which a missing direction equals the other. */
delivery_set average_deliveries(draft *log, int channels);

#endif
