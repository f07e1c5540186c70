#include "base/names.h"

#include "support/scratch.h"
#include "support/task.h"

#include <criterion/criterion.h>

TEST_IN_TASK(names, number_ids_by_first_appearance) {
    enum { COUNT = 5000 };
    names *table = names_new();
    cr_assert(table && names_find(table, "n0") == -1);
    for (int k = 0; k < 2 * COUNT; k++) {
        cr_assert(names_add(table, format("n%d", k % COUNT)) == k % COUNT);
    }
    cr_assert(names_count(table) == COUNT);
    cr_assert(names_find(table, "n4321") == 4321 && names_find(table, "N4321") == -1);
    cr_assert_str_eq(names_at(table, 17), "n17");
}
