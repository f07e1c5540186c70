/* As gabp_compiled.c. */
#include "solver/compile.h"
#include "solver/consensus.c" // NOLINT(bugprone-suspicious-include)

struct state {
    double vectors[VECTORS];
};

COMPILE(compiled_consensus, solver_consensus, update);
