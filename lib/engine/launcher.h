/* What mpirun, mpiexec or srun says of this process in its environment, before MPI is started. */
#ifndef ENGINE_LAUNCHER_H
#define ENGINE_LAUNCHER_H

#include <stdbool.h>

typedef struct {
    int rank; /* -1 if no launcher offers this process a place in an MPI job */
    int size; /* how many processes it started; 0 if that is not known */
    const char *rank_variable, *size_variable; /* which say so */
} launch;

launch launcher_read(void);

static inline bool is_among_others(launch found) {
    return found.rank >= 0 && found.size != 1;
}

#endif
