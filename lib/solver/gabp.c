/* Gaussian belief propagation (Shental, Bickson and others). The link from i to j carries a
 * precision J and, for each column, a potential h:
 *
 *     J_i = A_ii + sum_k J_ki          h_i = b_i + sum_k h_ki          x_i = h_i / J_i
 *     J_ij = -A_ij^2 / (J_i - J_ji)    h_ij = -A_ij (h_i - h_ji) / (J_i - J_ji)
 *
 * It is exact on a tree, and can diverge on a positive definite matrix. */
#include <dcg/solver.h>

enum { BELIEFS };

/* A message, and an agent's sum of them, is J and then h. */
enum { J, H };

static dcg_next propagate(dcg_agent *me) {
    const int degree = dcg_degree(me);
    const int columns = dcg_columns(me);
    double sum[H + DCG_MAX_COLUMNS];
    double out[H + DCG_MAX_COLUMNS];

    sum[J] = dcg_diagonal(me);
    for (int c = 0; c < columns; c++) {
        sum[H + c] = dcg_rhs_of(me, c);
    }
    for (int k = 0; k < degree; k++) {
        const double *heard = dcg_received(me, k).values;
        for (int at = J; at < H + columns; at++) {
            sum[at] += heard[at];
        }
    }
    for (int c = 0; c < columns; c++) {
        out[c] = sum[H + c] / sum[J];
    }
    dcg_record_x(me, out);

    for (int j = 0; j < degree; j++) {
        const double *heard = dcg_received(me, j).values;
        const double a = dcg_coefficient(me, j);
        if (sum[J] == heard[J]) {
            return dcg_break_down(me, "a precision fell to zero; use --solver gather");
        }
        const double gain = -a / (sum[J] - heard[J]);
        out[J] = gain * a;
        for (int c = 0; c < columns; c++) {
            out[H + c] = gain * (sum[H + c] - heard[H + c]);
        }
        dcg_send(me, j, out, H + columns);
    }
    return dcg_deliver(me, BELIEFS, propagate);
}

static const char *declines(const dcg_shape *shape) {
    return shape->least_squares ? "needs a square system; try admm or gather" : NULL;
}

static size_t message_length(const dcg_shape *shape) {
    return H + (size_t)shape->columns;
}

const dcg_solver solver_gabp = {
    .name = "gabp",
    .summary = "Gaussian belief propagation, exact on a tree",
    .traits = DCG_ALL_COLUMNS | DCG_NEEDS_SYMMETRY | DCG_NEEDS_DIAGONAL | DCG_TOLERATES_STALE,
    .phases = {"beliefs"},
    .start = propagate,
    .declines = declines,
    .message_length = message_length,
};
