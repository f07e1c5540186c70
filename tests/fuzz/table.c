/* Tables: each input is read as a network, a matrix, positions, ranges, b and owners. */
#include "fuzz.h"

enum { RHS_ROWS = 3 };

static void check_numbers(const double *values, int count) {
    for (int k = 0; k < count; k++) {
        require(isfinite(values[k]));
    }
}

static void check_positions(void *file) {
    const position_set points = read_positions(file, false);
    require(points.dimension == 2 || points.dimension == 3);
    check_numbers(points.coordinates, names_count(points.ids) * points.dimension);
}

static void check_rhs(void *file) {
    int width = 0;
    const double *values = read_rhs(file, (agent_ids){.count = RHS_ROWS}, &width);
    check_numbers(values, RHS_ROWS * width);
}

static void check_owners(void *file) {
    int owner[RHS_ROWS];
    read_owners(file, (agent_ids){.count = 2}, (agent_ids){.first = 1, .count = RHS_ROWS}, owner);
    for (int k = 0; k < RHS_ROWS; k++) {
        require(owner[k] == 0 || owner[k] == 1);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const source file = source_of(data, size);
    try_network(file);
    try_reader(check_matrix, file);
    try_reader(check_ranges, file);
    try_reader(check_positions, file);
    try_reader(check_rhs, file);
    try_reader(check_owners, file);
    return 0;
}
