/* A profiled solve's times, added up by CPU. */
#ifndef RUN_PROFILE_H
#define RUN_PROFILE_H

#include "prepare/run.h"

typedef struct {
    int rank, cpu, agents;
    double seconds[ACTIVITY_COUNT], used_seconds;
} cpu_time;

typedef struct {
    double total;
    int count;
    cpu_time *cpus;
    double mean[ACTIVITY_COUNT];
    double crossing; /* the share of the links' bytes that leave a CPU */
} profile;

/* Adds "limit", which is a word, and "summary", which is a sentence. */
void put_limit(json_t **json, const dcg_run *run, const profile *times);

#endif
