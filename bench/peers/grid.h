/* The problem that the actor peers solve: a square grid's Laplacian plus SHIFT, with grid_rhs. Each
 * prints its seconds per iteration and the norm of its residual, by which the work is seen to be
 * the same. */
#ifndef PEERS_GRID_H
#define PEERS_GRID_H

enum { SIDE = 8, ITERATIONS = 2000 };
static const double SHIFT = 1e-6; /* so that no method converges while it is timed */

static inline double grid_rhs(int agent) {
    return agent % 7 - 2;
}

/* Fills in up to four, ascending, and returns how many. */
static inline int grid_neighbours(int agent, int neighbours[4]) {
    const int candidates[4] = {agent - SIDE, agent % SIDE ? agent - 1 : -1,
                               (agent + 1) % SIDE ? agent + 1 : -1, agent + SIDE};
    int count = 0;
    for (int k = 0; k < 4; k++) {
        if (candidates[k] >= 0 && candidates[k] < SIDE * SIDE) {
            neighbours[count++] = candidates[k];
        }
    }
    return count;
}

/* One agent's residual entry, given its neighbours' values. */
static inline double grid_residual(int agent, double x, const double *heard, int degree) {
    double r = grid_rhs(agent) - (degree + SHIFT) * x;
    for (int k = 0; k < degree; k++) {
        r += heard[k];
    }
    return r;
}

#endif
