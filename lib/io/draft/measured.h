/* What a file has measured on each link, once the link's samples are averaged. */
#ifndef IO_DRAFT_MEASURED_H
#define IO_DRAFT_MEASURED_H

#include "base/names.h"
#include "io/table/heading.h"
#include "network/network.h"

/* Some pairs of agents, and how many readings of theirs a note is about. Start from {0}. */
typedef struct {
    size_t readings;
    int line;  /* of the first */
    bool more; /* pairs than `text` has room for */
    char text[320];
} pair_list;

typedef struct {
    network graph;
    names *ids;       /* ordered as in an edge list */
    bool numbered;    /* from 1, since the file is a matrix without labels */
    double *distance; /* by arc */
    double scatter;   /* the pooled standard deviation of pairs' repeats; 0 if there are none */
    pair_list moved;  /* whose readings differ by too much, or too steadily, for noise */
    const named_unit *unit; /* that the heading names, or NULL */
} range_set;

typedef struct {
    network graph; /* of the pairs that the file mentions */
    names *ids;
    double *ratio; /* by arc from sender to receiver, from 0 to 1 */
    int *line;     /* by arc, of its first row; 0 where a trace has only the other direction */
    bool is_trace;
} delivery_set;

#endif
