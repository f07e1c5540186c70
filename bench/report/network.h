/* A drawing of a network, coloured by one measure of its traffic. */
#ifndef REPORT_NETWORK_H
#define REPORT_NETWORK_H

#include "figure/view.h"

/* The library records no more than this. */
enum { MOST_AGENTS = 300, MOST_LINKS = 3000 };

typedef struct {
    int from, to;
    double share; /* both ways together; for cores, 1 if it joins two of them */
} link_load;

/* A share is a part of the most: 0 to 1. */
typedef struct {
    const json_t *ids, *positions;
    const json_t *crashed, *slow; /* lists of agents; or NULL */
    const json_t *by_agent;       /* NULL for a measure of links */
    const json_t *cores;          /* of the profile, if `by_agent` has places in that list */
    int agents;                   /* 0 if the run has no record */
    int link_count;
    link_load *links;
    double *agent_shares;
    double most; /* of any link or agent */
} traffic;

/* Where the agents go. Start from {0}, and keep it for all the drawings of one problem. */
typedef struct {
    int agents;
    bool measured; /* the positions are real ones */
    position places[MOST_AGENTS];
} arrangement;

/* Beneath it goes a scale of shares that says `meaning`, or a legend of the cores. */
void draw_network(figure *plot, const traffic *load, arrangement *map, const char *meaning);

/* Fills in a position for each agent, such that distance on the page follows hops. The same
 * network always gets the same ones. */
void embed_by_hops(const traffic *network, position *places);

#endif
