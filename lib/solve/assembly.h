/* All the parts of one rank's solve, put together. Only this folder sees more than a few. */
#ifndef SOLVE_ASSEMBLY_H
#define SOLVE_ASSEMBLY_H

#include "transport/worker.h"

struct assembly {
    struct supervision supervision;
    arena memory;
    struct subdomain subdomain;
    struct rows rows;
    struct states states;
    struct halo *halo;
    struct meter *meters;
    struct observer *observer;
    struct barrier *barrier;
    struct worker *workers;
    struct stopwatches *stopwatches; /* or NULL */
    struct journal *journals;        /* by worker; or NULL */
    seat *seats;                     /* by core */
    int *places;                     /* by worker: its seat's placement index */
    incident *faults, *breakdowns;   /* by worker */
    char *spare_stacks;              /* by worker, if the solver's code is guarded; else NULL */
};

/* `assembly` starts zeroed and may not move. False if memory runs out. */
bool assembly_build(struct assembly *assembly, const struct job *job, struct outcome *outcome);

/* Completes the outcome once the workers have ended. On several ranks it is a collective. */
void assembly_collect(struct assembly *assembly, struct outcome *outcome);

/* Accepts one that is half built. */
void assembly_free(struct assembly *assembly);

#endif
