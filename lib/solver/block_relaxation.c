/* The two methods in which an agent solves its own equations, with its neighbours' newest values:
 *
 *     x_I += omega inverse(A_II) (b - Ax)_I
 *
 * In block Jacobi all do so at once. In block Gauss-Seidel they take turns, a level in each round.
 */
#include <dcg/solver.h>

enum { X, CHANGE, VECTORS };
enum { BOUNDARY };

static void relax(dcg_agent *me) {
    const dcg_block own = dcg_own_block(me);
    const double omega = dcg_given(me, DCG_OMEGA);
    double *x = dcg_vector(me, X);
    double *change = dcg_vector(me, CHANGE);
    dcg_block_multiply(me, x, change);
    for (int k = 0; k < own.rows; k++) {
        change[k] = own.rhs[k] - change[k];
    }
    dcg_block_solve(me, change, change);
    for (int k = 0; k < own.rows; k++) {
        x[k] += omega * change[k];
    }
    dcg_send_boundary(me, x);
}

static dcg_next jacobi(dcg_agent *me) {
    dcg_record_x(me, dcg_vector(me, X));
    relax(me);
    return dcg_deliver(me, BOUNDARY, jacobi);
}

/* An agent that waits would repeat its record, so it waits only from the next round on. */
static dcg_next gauss_seidel(dcg_agent *me) {
    const int levels = (int)dcg_given(me, DCG_LEVELS);
    const int turn = (int)(dcg_round(me) % levels);
    const int own_turn = dcg_level(me);
    if (turn == 0) {
        dcg_record_x(me, dcg_vector(me, X));
    }
    if (turn == own_turn) {
        relax(me);
    }
    const int next_turn = turn == 0 ? 1 : turn < own_turn ? own_turn : levels;
    return dcg_await(me, next_turn - turn, BOUNDARY, gauss_seidel);
}

const dcg_solver solver_block_jacobi = {
    .name = "block-jacobi",
    .summary = "every agent solves its own block of equations at once",
    .traits = DCG_FOR_BLOCKS | DCG_NEEDS_FACTORS | DCG_TAKES_OMEGA | DCG_TOLERATES_STALE,
    .phases = {"exchange x"},
    .start = jacobi,
    .kept_vectors = VECTORS,
};

const dcg_solver solver_block_gauss_seidel = {
    .name = "block-gauss-seidel",
    .summary = "agents solve their blocks in order, as a wavefront",
    .traits = DCG_FOR_BLOCKS | DCG_NEEDS_FACTORS | DCG_TAKES_OMEGA | DCG_NEEDS_LEVELS,
    .phases = {"forward sweep"},
    .start = gauss_seidel,
    .kept_vectors = VECTORS,
};
