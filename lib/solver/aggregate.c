/* The yardstick for shared unknowns. M_i'M_i and M_i'b_i are summed up the tree, the root solves
 * the normal equations, and x goes down. The state is a packed matrix, and then a whole vector. */
#include <dcg/solver.h>

#include <string.h>

enum { UP, DOWN };

static dcg_next finish(dcg_agent *me) {
    dcg_record_x(me, dcg_summed(me));
    return dcg_finish(me, DCG_CONVERGED);
}

static dcg_next solve(dcg_agent *me) {
    const int order = (int)dcg_given(me, DCG_GRAM_ORDER);
    const int n = dcg_unknowns(me);
    double *matrix = dcg_state(me);
    double *x = matrix + DCG_PACKED(order);
    if (dcg_parent(me) < 0) {
        memcpy(matrix, dcg_summed(me), (DCG_PACKED(order) + (size_t)n) * sizeof(double));
        if (!dcg_factor(matrix, order)) {
            return dcg_break_down(me, "M'M is too near singular to factor. Use --standardize, or "
                                      "remove a column that nearly repeats others");
        }
        dcg_solve(matrix, order, x, n);
    }
    return dcg_sum(me, DCG_DOWN, x, n, DOWN, finish);
}

static dcg_next start(dcg_agent *me) {
    const size_t packed = DCG_PACKED((int)dcg_given(me, DCG_GRAM_ORDER));
    double *matrix = dcg_state(me);
    dcg_record_x(me, matrix + packed); /* still 0 */
    dcg_gram(me, matrix, matrix + packed);
    return dcg_sum(me, DCG_UP, matrix, (int)packed + dcg_unknowns(me), UP, solve);
}

static size_t sum_length(const dcg_shape *shape) {
    return DCG_PACKED(shape->gram_order) + (size_t)shape->unknowns;
}

static size_t more_state(const dcg_shape *shape) {
    return sum_length(shape) * sizeof(double);
}

const dcg_solver solver_aggregate = {
    .name = "aggregate",
    .summary = "one agent collects the sum of the normal equations, and solves them",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_FULL_RANK | DCG_STOPS_ITSELF | DCG_NEEDS_TREE,
    .phases = {"normal equations", "answer"},
    .start = start,
    .more_state = more_state,
    .sum_length = sum_length,
};
