/* The solvers that can be asked for by name. */
#ifndef SOLVER_REGISTRY_H
#define SOLVER_REGISTRY_H

#include "base/hash.h"

#include <dcg/solver.h>

/* What is known of a built-in method, for the advice after a failure. */
typedef enum {
    ORDINARY_METHOD,
    SETTLES_NEAR_ANSWER, /* with a fixed step, it never reaches the answer */
    SURVIVES_CRASHES,    /* it goes on to the answer to the survivors' data */
    RESTARTS             /* after a cycle, whose length is its first setting */
} solver_behaviour;

typedef struct solver_entry {
    const dcg_solver *solver;
    const struct compiled_solver *compiled; /* or NULL */
    void *start_loop;                       /* a plugin's dcg_start_loop; or NULL */

    /* Its steps cannot crash, take little time, and record their own residuals. So they run with no
     * guard. Only a built-in solver can be trusted with this. */
    bool plain_steps;

    solver_behaviour behaviour;
    bool registered;                      /* it is not built in */
    char fallbacks[DCG_MAX_SETTINGS][32]; /* of its settings, as options hold values */
    char *path;                           /* of its plugin, absolute; or NULL */
    hash_text hash;                       /* of that file; or empty */
    struct solver_entry *next;
} solver_entry;

/* NULL past the last one. */
const solver_entry *solver_at(int index);

/* NULL if there is none. */
const solver_entry *solver_named(const char *name);

/* dcg_solver_register, for a solver that may come from a plugin. On success it keeps the path. */
bool solver_add(solver_entry added, dcg_error *error);

#endif
