/* Reading a solver's description. */
#ifndef SOLVER_DESCRIPTION_H
#define SOLVER_DESCRIPTION_H

#include <dcg/interpreter.h>

/* Its traits, with those that its other fields imply. */
unsigned solver_traits(const dcg_solver *solver);

int solver_setting_count(const dcg_solver *solver);

/* NULL if it has none of that name. */
const dcg_setting *solver_setting(const dcg_solver *solver, const char *name);

/* NULL unless it is DCG_INTERPRETED. */
static inline const dcg_interpreted *solver_interpreter(const dcg_solver *solver) {
    return solver->traits & DCG_INTERPRETED ? (const dcg_interpreted *)solver : NULL;
}

#endif
