/* Ranges as a file states them, before each pair's repeats become one distance. */
#ifndef IO_DRAFT_READINGS_H
#define IO_DRAFT_READINGS_H

#include "io/draft/network.h"
#include "io/table/heading.h"

/* Some pairs of agents, and how many readings of theirs a note is about. Start from {0}. */
typedef struct {
    size_t readings;
    int line;  /* of the first */
    bool more; /* pairs than `text` has room for */
    char text[320];
} pair_list;

/* Start from {0}, with draft_start on `net`. */
typedef struct {
    draft net;
    double *values; /* one for each of net.links */
    size_t capacity;
    const named_unit *unit; /* or NULL */
    bool numbered;          /* the file gives no ids */
    pair_list negative, missing;
} readings;

void readings_free(readings *log);

/* Skips a negative value or NaN, by which devices mark a failure. */
bool readings_add(readings *log, int line, const char *a, const char *b, double value,
                  dcg_error *error);

typedef struct {
    network graph;
    names *ids;       /* ordered as in an edge list */
    bool numbered;    /* from 1, since the file is a matrix without labels */
    double *distance; /* by arc */
    double scatter;   /* the pooled standard deviation of pairs' repeats; 0 if there are none */
    pair_list moved;  /* whose readings differ by too much, or too steadily, for noise */
    const named_unit *unit; /* that the heading names, or NULL */
} range_set;

void range_set_free(range_set *ranges);

/* Averages each pair's readings, without its spikes, and remarks on whatever was left out. Whether
 * or not it succeeds, `ranges` is for range_set_free to release. */
bool readings_finish(readings *log, range_set *ranges, dcg_error *error);

#endif
