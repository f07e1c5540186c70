/* Every pointer in a job, for sending the job to another process. */
#ifndef JOB_ARRAYS_H
#define JOB_ARRAYS_H

#include "job/job.h"

typedef struct {
    int count;
    struct job_array {
        size_t offset; /* of the pointer in the job */
        bool travels;  /* otherwise it is NULL, or means nothing in another process */
        size_t bytes;
    } at[sizeof(struct job) / sizeof(void *)];
} job_arrays;

void job_list_arrays(const struct job *job, job_arrays *list);

#endif
