/* Delivery ratios as a table or a K7 trace states them, before each link's become one. */
#ifndef IO_DRAFT_DELIVERIES_H
#define IO_DRAFT_DELIVERIES_H

#include "io/draft/network.h"

enum { EVERY_CHANNEL = -1 };

typedef struct {
    double ratio;
    int channel; /* from 0, or EVERY_CHANNEL */
    int line;
} delivery_sample;

/* Start from {0}, with draft_start on `net`. */
typedef struct {
    draft net;
    delivery_sample *samples; /* one for each of net.links */
    size_t capacity;
    int channels; /* 0 in a table */
} delivery_log;

bool delivery_log_add(delivery_log *log, const char *from, const char *to, delivery_sample sample,
                      dcg_error *error);

void delivery_log_free(delivery_log *log);

typedef struct {
    network graph; /* of the pairs that the file mentions */
    names *ids;
    double *ratio; /* by arc from sender to receiver, from 0 to 1 */
    int *line;     /* by arc, of its first row; 0 where a trace has only the other direction */
    bool is_trace;
} delivery_set;

/* Averages each link's samples. Whether or not it succeeds, delivery_set_free may follow. */
bool delivery_log_finish(delivery_log *log, delivery_set *links, dcg_error *error);
void delivery_set_free(delivery_set *links);

#endif
