#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

/* Conductances of 2 and 1/2 in a row, with a shift of 1: x = (1, 2, 4) gives b = (-1, 3, 5). */
Test(laplacian, takes_link_weights_on_request_and_exports_them) {
    const char *rhs = scratch_file("b", "-1\n3\n5\n");
    const char *graph = scratch_file("g", "a b 2\nb c 0.5\n");
    for (int pass = 0; pass < 2; pass++) {
        const dcg_run *run = solve(format("graph=%s rhs=%s shift=1 weighted=yes", graph, rhs));
        for (int i = 0; i < 3; i++) {
            EXPECT_NEAR(dcg_run_value(run, i, 0), 1 << i, 1e-12);
        }
        graph = scratch_path("exported");
        FILE *stream = fopen(graph, "we");
        dcg_error error;
        cr_assert(stream && dcg_problem_write(run->problem, DCG_NETWORK_EDGES, stream, &error));
        fclose(stream);
    }
    EXPECT_SAME(make_problem(format("graph=%s shift=1", graph))->system.diagonal[1], 3);
}

Test(laplacian, an_export_keeps_the_order_of_agents) {
    static const char *const graphs[] = {"a b\nc d\nd a\n", "\"(m)\" b\nc d\nd b\n",
                                         "a b\n\"c, #1\" d\nd a\n",
                                         "graph [ node [ id 3 ] node [ id 1 ] node [ id 4 ] node [ "
                                         "id 2 ] edge [ source 1 target 2 ] ]"};
    for (int k = 0; k < COUNT_OF(graphs); k++) {
        const dcg_problem *first = make_problem(format("graph=%s", scratch_file("g", graphs[k])));
        FILE *stream = fopen(scratch_path("exported"), "we");
        dcg_error error;
        cr_assert(stream && dcg_problem_write(first, DCG_NETWORK_EDGES, stream, &error));
        fclose(stream);
        const dcg_problem *again = make_problem(format("graph=%s", scratch_path("exported")));
        for (int i = 0; i < 4; i++) {
            cr_expect_str_eq(names_at(again->ids, i), names_at(first->ids, i));
            EXPECT_SAME(again->system.rhs[i], first->system.rhs[i]);
        }
    }
}

Test(laplacian, refuses_weights_without_a_finite_sum) {
    const char *graph = scratch_file("g", "a b 1e308\nb c 1e308\n");
    EXPECT_TEXT(refusal(format("graph=%s weighted=yes", graph), DCG_BAD_INPUT), "agent b");
}
