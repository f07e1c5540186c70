/* A solver with settings of its own, as in sor:omega=1.5:order=colour. The settings are the
 * library's solver options that bear on that solver. */
#ifndef PLAN_SOLVER_SPEC_H
#define PLAN_SOLVER_SPEC_H

#include "plan/origin.h"

/* The options that `spec` sets, by name, with "solver" first. Gives up on an unknown solver or
 * setting, or a wrong value. */
json_t *solver_spec_options(const char *spec, origin at);

#endif
