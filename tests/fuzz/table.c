/* Tables: each input is read as a network, a matrix, positions, ranges, b and owners. */
#include "fuzz.h"

enum { RHS_ROWS = 3 };

static void check_and_free_numbers(double *values, int count) {
    for (int k = 0; k < count; k++) {
        require(isfinite(values[k]));
    }
    free(values);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    source file = source_of(data, size);
    dcg_error error;
    position_set points;
    double *values = NULL;
    int width = 0;
    try_network(&file);
    try_matrix(&file);
    try_ranges(&file);
    if (loaded(read_positions(&file, false, &points, &error), &file, &error)) {
        require(points.dimension == 2 || points.dimension == 3);
        check_and_free_numbers(points.coordinates, names_count(points.ids) * points.dimension);
        names_free(points.ids);
    }
    if (loaded(read_rhs(&file, (agent_ids){.count = RHS_ROWS}, &width, &values, &error), &file,
               &error)) {
        check_and_free_numbers(values, RHS_ROWS * width);
    }
    int owner[RHS_ROWS];
    if (loaded(read_owners(&file, (agent_ids){.count = 2},
                           (agent_ids){.first = 1, .count = RHS_ROWS}, owner, &error),
               &file, &error)) {
        for (int k = 0; k < RHS_ROWS; k++) {
            require(owner[k] == 0 || owner[k] == 1);
        }
    }
    return 0;
}
