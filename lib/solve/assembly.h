/* All the parts of one rank's solve, put together. Only this folder sees more than a few. */
#ifndef SOLVE_ASSEMBLY_H
#define SOLVE_ASSEMBLY_H

#include "engine/team.h"
#include "transport/worker.h"

struct assembly {
    struct supervision supervision;
    arena memory;
    struct subdomain subdomain;
    struct rows rows;
    struct states states;
    struct worker *workers;
    team_member *members; /* by worker */
    incident *faults;     /* by worker */
    char *spare_stacks;   /* by worker, if the solver's code is guarded; else NULL */
};

/* `assembly` starts zeroed and may not move. Fails only for lack of memory. */
bool assembly_build(struct assembly *assembly, const struct job *job, struct outcome *outcome,
                    dcg_error *error);

/* Completes the outcome once the workers have ended. On several ranks it is a collective. */
void assembly_collect(const struct assembly *assembly);

/* Accepts one that is half built. */
void assembly_free(struct assembly *assembly);

#endif
