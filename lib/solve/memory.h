/* About how much memory a solve takes, before any is allocated. */
#ifndef SOLVE_MEMORY_H
#define SOLVE_MEMORY_H

#include "job/job.h"

typedef struct {
    double total;   /* over all ranks */
    double vectors; /* the part that goes to whole vectors, in floods or messages */
    double delayed; /* the part of that, or of the rest, that holds delayed messages */
    double threads; /* the part that goes to threads */
} memory_estimate;

/* The job needs its mapping. False if memory runs out. */
bool job_estimate_memory(const struct job *job, memory_estimate *estimate);

#endif
