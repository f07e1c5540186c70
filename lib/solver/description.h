/* Reading a solver's description, whichever release it was compiled against. */
#ifndef SOLVER_DESCRIPTION_H
#define SOLVER_DESCRIPTION_H

#include <dcg/interpreter.h>

/* Both give all zeros if the solver has no extension. Version 1.1's extension ends with
 * .message_length. So read the later fields through solver_additions, which gives zeros for it. */
const dcg_extension *solver_extension(const dcg_solver *solver);
const dcg_extension *solver_additions(const dcg_solver *solver);

/* Its DCG_FOR_ traits. */
static inline unsigned solver_layouts(const dcg_solver *solver) {
    const unsigned declared = solver->traits & (DCG_FOR_ROWS | DCG_FOR_SHARED | DCG_FOR_BLOCKS);
    return declared ? declared : DCG_FOR_ROWS;
}

int solver_setting_count(const dcg_solver *solver);

/* NULL if it has none of that name. */
const dcg_setting *solver_setting(const dcg_solver *solver, const char *name);

static inline bool solver_uses_tree(const dcg_solver *solver) {
    return solver->reduced_values > 0 || solver->traits & DCG_NEEDS_TREE ||
           solver_additions(solver)->sum_length;
}

static inline bool solver_uses_levels(const dcg_solver *solver) {
    return solver->turn || solver->traits & DCG_NEEDS_LEVELS;
}

static inline bool solver_uses_hops(const dcg_solver *solver) {
    return solver->vectors > 0 || solver->traits & DCG_NEEDS_HOPS;
}

/* NULL unless it is DCG_INTERPRETED. */
static inline const dcg_interpreted *solver_interpreter(const dcg_solver *solver) {
    return solver->traits & DCG_INTERPRETED ? (const dcg_interpreted *)solver : NULL;
}

#endif
