#include "base/sparse.h"
#include "support/task.h"

#include <criterion/criterion.h>

TEST_IN_TASK(sparse, sums_repeats_and_drops_zeros) {
    entry items[] = {{1, 2, 5}, {0, 1, 1}, {1, 0, 4}, {0, 1, 2}, {0, 0, 7}, {0, 0, -7}};
    const entry_list entries = {items, 6, 6};
    const sparse matrix = sparse_from_entries(3, 3, &entries);
    cr_assert_arr_eq(matrix.start, ((int[]){0, 1, 3, 3}), 4 * sizeof(int));
    cr_assert_arr_eq(matrix.column, ((int[]){1, 0, 2}), 3 * sizeof(int));
    cr_assert(matrix.value[0] == 3 && matrix.value[1] == 4 && matrix.value[2] == 5);
}
