/* peer-ranks: Jacobi with one MPI rank per agent. It has no stop test and no barrier, which favours
 * it. */
#include "grid.h"

#include <math.h>
#include <mpi.h>
#include <stdio.h>

/* Returns the residual entry after the last iteration. */
static double iterate(MPI_Comm grid, int agent, int degree, int iterations) {
    double heard[4];
    double x = 0;
    double r = grid_rhs(agent);
    for (int k = 0; k < iterations; k++) {
        x += r / (degree + SHIFT);
        MPI_Neighbor_allgather(&x, 1, MPI_DOUBLE, heard, 1, MPI_DOUBLE, grid);
        r = grid_residual(agent, x, heard, degree);
    }
    return r;
}

int main(void) {
    const int weights[4] = {1, 1, 1, 1};
    int neighbours[4];
    int agent = 0;
    MPI_Comm grid;
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &agent);
    const int degree = grid_neighbours(agent, neighbours);
    MPI_Dist_graph_create_adjacent(MPI_COMM_WORLD, degree, neighbours, weights, degree, neighbours,
                                   weights, MPI_INFO_NULL, 0, &grid);
    iterate(grid, agent, degree, ITERATIONS / 10);
    MPI_Barrier(grid);

    const double began = MPI_Wtime();
    double square = pow(iterate(grid, agent, degree, ITERATIONS), 2);
    MPI_Allreduce(MPI_IN_PLACE, &square, 1, MPI_DOUBLE, MPI_SUM, grid);
    if (agent == 0) {
        printf("%.6e %.9e\n", (MPI_Wtime() - began) / ITERATIONS, sqrt(square));
    }
    MPI_Comm_free(&grid);
    return MPI_Finalize();
}
