/* What the transport counts, against closed formulas. A 4x5 grid has n = 20, E = 31, H = 7, a
 * radius of 4, and rising chains of L = 8 agents. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>

enum { N = 20, ARCS = 62, H = 7, RADIUS = 4, L = 8 };

static const dcg_run *on_grid(const char *settings, double *iterations) {
    const dcg_run *run = solve(format("graph=grid:4x5 shift=1 %s", settings));
    cr_assert(stopped(run, "converged"), "%s", settings);
    *iterations = field(run, "iterations");
    return run;
}

static void expect_costs(const dcg_run *run, double rounds, double messages, double doubles) {
    EXPECT_SAME(field(run, "rounds"), rounds);
    EXPECT_SAME(field(run, "messages"), messages);
    EXPECT_SAME(field(run, "bytes"), 8 * doubles);
}

Test(counts, dcg) {
    for (int hops = H; hops <= N; hops += N - H) {
        double k = 0;
        const dcg_run *run = on_grid(hops == N ? "solver=dcg hops=n" : "solver=dcg", &k);
        const double rounds = k * (4 * hops + 2) + hops + 1;
        expect_costs(run, rounds, rounds * ARCS, ARCS * (2 * k + 1 + (4 * k + 1) * hops * N));
    }
}

Test(counts, stationary_methods) {
    static const struct {
        const char *settings;
        int rounds, sends;
    } cases[] = {{"solver=jacobi", 1, 1},           {"solver=richardson", 1, 1},
                 {"solver=chebyshev", 1, 1},        {"solver=gauss-seidel", L, 1},
                 {"solver=sor order=colour", 2, 1}, {"solver=saor", 2 * L, 2}};
    for (int c = 0; c < COUNT_OF(cases); c++) {
        double k = 0;
        const dcg_run *run = on_grid(cases[c].settings, &k);
        expect_costs(run, k * cases[c].rounds, k * cases[c].sends * ARCS,
                     k * cases[c].sends * ARCS);
    }
}

/* One cycle finds the first step and one confirms the last. A tree has n - 1 links. */
Test(counts, dcg_tree) {
    double k = 0;
    const dcg_run *run = on_grid("solver=dcg-tree", &k);
    expect_costs(run, (k + 2) * (2 * RADIUS + 1), (k + 2) * (ARCS + 2 * (N - 1)),
                 (k + 2) * (ARCS + 3 * 2 * (N - 1)));
}

/* Past the bound's own, reductions add bytes but neither rounds nor messages. */
Test(counts, dcg_poly) {
    double k = 0;
    const dcg_run *run = on_grid("solver=dcg-poly", &k);
    const double exchanges = 4 + (k + 2) * (2 * RADIUS + 1);
    expect_costs(run, exchanges + 2 * RADIUS, exchanges * ARCS + 2 * (N - 1),
                 exchanges * ARCS + 2 * (N - 1) * (1 + 4 * (k + 2)));
}

Test(counts, the_normal_equations_take_two_exchanges_and_a_set_up_round) {
    const char *file =
        scratch_file("m", "%%MatrixMarket matrix array real general\n3 2\n1\n0\n1\n0\n2\n1\n");
    const dcg_run *run = solve(format("matrix=%s rhs=ones", file)); /* a path of 3, so H = 2 */
    EXPECT_SAME(field(run, "iterations"), 2);
    expect_costs(run, 1 + 2 * 12 + 4, 2 + 4 * (2 * 12 + 4), 2 * 2 + 4 * (10 + 2 * 18));
    EXPECT_NEAR(dcg_run_value(run, 0, 0), 7.0 / 9, 1e-14);
    EXPECT_NEAR(field(run, "least_squares_residual"), 1.0 / 3, 1e-14);
}

Test(counts, columns_share_messages) {
    const char *rhs = scratch_file("b", "1 0 5\n2 0 5\n4 0 5\n");
    const dcg_run *run = solve(format("graph=path:3 shift=1 solver=jacobi rhs=%s", rhs));
    const double k = field(run, "iterations");
    expect_costs(run, k, 4 * k, 3 * 4 * k);
}

Test(counts, a_finished_component_falls_silent) {
    const char *graph = scratch_file("g", "1 2\n3 4\n");
    const dcg_run *run = solve(
        format("graph=%s shift=1 solver=jacobi rhs=%s", graph, scratch_file("b", "1\n1\n0\n0\n")));
    expect_costs(run, 27, 2 * 27, 2 * 27); /* the residual halves, and 2^-27 < 1e-8 */
}

Test(counts, modelled_time_takes_each_rounds_largest_message) {
    double k = 0;
    const dcg_run *run = on_grid("solver=dcg latency=0.5 bandwidth=8", &k);
    EXPECT_SAME(field(run, "modelled_seconds"),
                0.5 * field(run, "rounds") + 2 * k + 1 + (4 * k + 1) * H * N);
    run = on_grid("solver=dcg-poly bandwidth=8", &k);
    EXPECT_SAME(field(run, "modelled_seconds"), 4 + 2 * RADIUS + (k + 2) * (1 + 2 * RADIUS * 5));
}

Test(counts, dcg_poly_takes_35_times_fewer_rounds_than_dcg_on_public_matrices) {
    static const struct {
        const char *name;
        double dcg_rounds; /* from a SciPy model */
    } cases[] = {{"494_bus", 141113}, {"1138_bus", 300668}, {"nos3", 24746},    {"nos4", 4550},
                 {"lund_a", 17834},   {"gr_30_30", 4868},   {"pts5ldd03", 4133}};
    double product = 1;
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const char *file = public_file(format("matrices/%s.mtx", cases[k].name));
        const dcg_run *run =
            solve(format("matrix=%s rhs=row-sums solver=dcg-poly engine=pool", file));
        cr_assert(stopped(run, "converged"));
        product *= cases[k].dcg_rounds / field(run, "rounds");
    }
    cr_assert(pow(product, 1.0 / 7) > 35, "%g", pow(product, 1.0 / 7));
}
