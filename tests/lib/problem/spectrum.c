#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>

typedef struct {
    const equations *system;
    spectrum_kind kind;
    spectrum found;
} search;

static void find(void *context) {
    search *wanted = context;
    wanted->found = spectrum_find(wanted->system, wanted->kind);
}

static spectrum spectrum_of(const char *settings, spectrum_kind kind) {
    search wanted = {.system = &make_problem(settings)->system, .kind = kind};
    cr_assert(run_task(find, &wanted, NULL, &(dcg_error){0}));
    return wanted.found;
}

/* A path's Laplacian has the eigenvalues 2 - 2 cos(k pi / n). */
Test(spectrum, stays_above_lambda_max_by_less_than_lambda_min_at_condition_4e8) {
    const spectrum found = spectrum_of("graph=path:300 shift=1e-8", OF_SYSTEM);
    const double high = 2 + 2 * cos(M_PI / 300) + 1e-8;
    EXPECT_NEAR(found.low, 1e-8, 1e-13);
    cr_assert(found.positive_definite && found.high >= high && found.high < high + 1e-11);
}

Test(spectrum, scales_by_the_diagonal) {
    const spectrum found = spectrum_of("graph=ring:10 shift=1", OF_SCALED_SYSTEM);
    EXPECT_NEAR(found.low, 1.0 / 3, 1e-12);
    EXPECT_NEAR(found.high, 5.0 / 3, 1e-12);
}

Test(spectrum, tells_singular_and_indefinite_matrices) {
    cr_assert(!spectrum_of("graph=grid:5x7 shift=0", OF_SYSTEM).positive_definite);
    EXPECT_NEAR(spectrum_of("graph=grid:5x7 shift=-0.5", OF_SYSTEM).low, -0.5, 1e-9);
}

Test(noise, reports_the_norm_of_a_symmetric_change) {
    const equations *noisy = &make_problem("graph=path:2 shift=1 noise=0.1")->system;
    const double a = noisy->diagonal[0] - 2;
    const double b = noisy->weight[0] + 1;
    const double c = noisy->diagonal[1] - 2;
    cr_assert(noisy->weight[0] == noisy->weight[1] && b != 0 && fabs(b) <= 0.1 && fabs(a) <= 0.2);
    const dcg_run *run = solve("graph=path:2 shift=1 noise=0.1");
    EXPECT_NEAR(field(run, "noise_norm"), fabs(a + c) / 2 + hypot((a - c) / 2, b), 1e-12);
    EXPECT_NEAR(field(run, "lambda_min"), 1, 1e-12);
    EXPECT_TEXT(dcg_problem_note(make_problem("graph=grid:4x4 noise=0.1"), 0), "lemma");
}
