/* A run's record of its traffic, by one measure at a time. */
#ifndef REPORT_TRAFFIC_H
#define REPORT_TRAFFIC_H

#include <jansson.h>
#include <stdbool.h>

/* The library records no more than this. */
enum { MOST_AGENTS = 300, MOST_LINKS = 3000 };

/* Joules and cores belong to agents, and the rest to links. */
typedef enum { BYTES, LOSSES, LATENESS, JOULES, CORES, TRAFFIC_MEASURES } traffic_measure;

typedef struct {
    int from, to;
    double amount; /* both ways together */
} link_load;

typedef struct {
    const json_t *ids, *positions;
    const json_t *crashed, *slow; /* lists of agents; or NULL */
    const json_t *by_agent;       /* NULL for a measure of links */
    const json_t *cores;          /* of the profile, if `by_agent` has places in that list */
    int agents;                   /* 0 if the run has no record */
    link_load *links;             /* for free() to release */
    int link_count;
    double most; /* of any link or agent */
} traffic;

/* Leaves out links that make no sense. It points into `run`. */
traffic traffic_of(const json_t *run, traffic_measure by);

/* As a part of the most: 0 to 1. */
double traffic_link_share(const traffic *load, int link);
double traffic_agent_share(const traffic *load, int agent);

/* Whether the measure is CORES, and the link joins two of them. */
bool traffic_link_crosses(const traffic *load, int link);

/* Whether the two would look the same, each on its own scale. */
bool traffic_is_alike(const traffic *one, const traffic *other);

#endif
