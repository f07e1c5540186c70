/* gabp.c knows only the public header, so that it also builds as a plugin. The library builds it
 * through this file, which adds its compiled loop. */
#include "solver/compile.h"
#include "solver/gabp.c" // NOLINT(bugprone-suspicious-include)

struct state {
    state_word unused; /* its .state_size is 0, and C has no empty struct */
};

COMPILE(compiled_gabp, solver_gabp, propagate);
