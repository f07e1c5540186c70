#include "batch/hints.h"
#include "bench/support/shell.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Test(hints, extend_a_steady_rate_to_the_tolerance) {
    EXPECT_NEAR(iterations_to_end(1e-8, (progress_point){100, 1e-1}, (progress_point){300, 1e-2}),
                1500, 1e-9);
    cr_assert(isnan(iterations_to_end(1e-8, (progress_point){10, 1}, (progress_point){20, 2})));
    cr_assert(isinf(iterations_to_end(1e-8, (progress_point){2000, 1}, (progress_point){4000, 1})));
}

Test(hints, expect_a_growing_residual_to_end_the_run) {
    EXPECT_NEAR(iterations_to_end(1e-8, (progress_point){2000, 1}, (progress_point){4000, 10}),
                22000, 1e-6);
}

Test(hints, suggest_the_pool_once_for_thousands_of_threads) {
    static const char run[] = "dcgbench run --graph star:2000 --shift 1e6 --solver jacobi,sor";
    const char *hint = strstr(shell(0, run).err, "hint: ");
    EXPECT_TEXT(hint, "2,000 threads; --engine pool");
    cr_assert(hint && !strstr(hint + 1, "hint: "));
    cr_assert_str_empty(shell(0, format("%s --engine pool", run)).err);
}

/* With b = 1, Jacobi's residual on a ring shrinks by 2 / (2 + shift) in each round. To reach 1e-8
 * takes ln(1e8) / ln(1 + shift / 2) of them, which is 36,841.4 million. */
Test(hints, suggest_conjugate_gradients_before_millions_of_rounds) {
    static const char run[] = "dcgbench run --graph ring:40 --shift 1e-9 --rhs ones --engine pool "
                              "--tol 1e-8 --max-iterations 1e14 --solver";
    const printed text =
        shell_signalled(130, format("%s jacobi", run), "grep -q hint stderr", "INT");
    EXPECT_TEXT(text.err, "will take ");
    /* ln(1e8) / 5e-10 is 36,841 million; how near the forecast comes depends on when it looks. */
    EXPECT_NEAR(strtod(strstr(text.err, "will take ") + strlen("will take "), NULL), 36, 9);
    EXPECT_TEXT(text.err, "--solver dcg-tree");
    cr_assert(!strstr(shell(0, format("%s dcg-tree", run)).err, "hint"));
}

Test(hints, keep_quiet_about_a_run_that_a_limit_ends_sooner) {
    cr_assert(!strstr(shell(1, "dcgbench run --graph ring:4000 --shift 1e-9 --engine pool --solver "
                               "jacobi --max-iterations 50000")
                          .err,
                      "hint"));
}
