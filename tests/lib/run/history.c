#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <jansson.h>

static const json_t *column(const dcg_run *run, const char *name) {
    return json_object_get(json_object_get(run->json, "history"), name);
}

static double at(const dcg_run *run, const char *name, size_t k) {
    cr_assert(json_is_number(json_array_get(column(run, name), k)), "%s %zu", name, k);
    return json_number_value(json_array_get(column(run, name), k));
}

/* On a path of three, every weight is 1/3: (0, 0, 9) becomes (0, 3, 6), and then (1, 3, 5). */
Test(history, follows_an_average_worked_by_hand) {
    const dcg_run *run = solve(format("graph=path:3 problem=average solver=consensus engine=pool "
                                      "latency=0.5 bandwidth=16 repeat=2 rhs=%s",
                                      scratch_file("u.txt", "0\n0\n9\n")));
    const double errors[] = {6, 3, 2};
    for (size_t k = 0; k < 3; k++) {
        cr_assert(fabs(at(run, "error", k) - errors[k]) < 1e-14);
        cr_assert(fabs(at(run, "disagreement", k) - errors[k] / 6) < 1e-14);
        EXPECT_SAME(at(run, "messages", k), 4.0 * (double)k);
        EXPECT_SAME(at(run, "modelled_seconds", k), (double)k * (0.5 + 8.0 / 16));
    }
    cr_assert_null(column(run, "joules"));
}

Test(history, has_at_each_point_what_a_run_that_ends_there_has) {
    static const char *const cases[] = {
        "graph=grid:5x7 shift=0.1 solver=jacobi radio=tsch loss=0.2",
        "graph=geometric:20 problem=localization solver=richardson bandwidth=100 loss=0.1",
        "graph=ring:9 matrix=regression:rows=4:unknowns=3 solver=extra radio=tsch"};
    static const char *const keys[] = {"messages", "error", "disagreement", "joules",
                                       "modelled_seconds"};
    int compared = 0;
    for (int c = 0; c < 3; c++) {
        const dcg_run *whole =
            solve(format("%s engine=pool workers=2 max-iterations=20", cases[c]));
        const dcg_run *part = solve(format("%s engine=pool workers=1 max-iterations=5", cases[c]));
        for (int k = 0; k < 5; k++) {
            cr_assert_eq(!column(whole, keys[k]), isnan(dcg_run_number(part, keys[k])) != 0);
            if (column(whole, keys[k])) {
                EXPECT_SAME(at(whole, keys[k], 5), field(part, keys[k]));
                compared++;
            }
        }
    }
    cr_assert_eq(compared, 12);
}

Test(history, ends_with_the_largest_error_of_the_solution) {
    const dcg_run *run = solve("graph=ring:300 shift=1 solver=jacobi engine=pool max-iterations=3");
    double largest = 0;
    for (int i = 0; i < 300; i++) {
        largest = fmax(largest, fabs(dcg_run_value(run, i, 0) - run->problem->truth[i]));
    }
    cr_assert(largest > 0.01);
    EXPECT_SAME(at(run, "error", 3), largest);
}
