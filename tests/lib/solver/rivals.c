/* gabp, projection and admm against dense serial models, and gather against known answers. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { MOST = 20, STEPS = 6 };

typedef struct {
    int rows, n;
    double a[MOST][MOST], b[MOST];
    bool linked[MOST][MOST];
} dense;

static dense dense_from(const dcg_run *run, int column) {
    const equations *system = &run->job.system;
    dense d = {.rows = system->graph.agents, .n = system->unknowns};
    for (int i = 0; i < d.rows; i++) {
        d.a[i][i] = system->diagonal[i];
        d.b[i] = system->rhs[i * system->columns + column];
        for (int arc = system->graph.start[i]; arc < system->graph.start[i + 1]; arc++) {
            d.a[i][system->graph.neighbour[arc]] = equations_weight(system, arc);
            d.linked[i][system->graph.neighbour[arc]] = true;
        }
    }
    return d;
}

static double dot(const double *u, const double *v) {
    double sum = 0;
    for (int k = 0; k < MOST; k++) {
        sum += u[k] * v[k];
    }
    return sum;
}

static void gabp(const dense *d, double *x) {
    struct {
        double J[MOST][MOST], h[MOST][MOST];
    } sent = {0}, heard;
    for (int step = 0; step <= STEPS; step++) {
        heard = sent;
        for (int i = 0; i < d->n; i++) {
            double J = d->a[i][i];
            double h = d->b[i];
            for (int k = 0; k < d->n; k++) {
                J += heard.J[k][i];
                h += heard.h[k][i];
            }
            x[i] = h / J;
            for (int j = 0; j < d->n; j++) {
                const double a = d->linked[i][j] ? d->a[i][j] : 0;
                sent.J[i][j] = -a * a / (J - heard.J[j][i]);
                sent.h[i][j] = -a * (h - heard.h[j][i]) / (J - heard.J[j][i]);
            }
        }
    }
}

static void projection(const dense *d, double *x) {
    double v[MOST][MOST] = {0};
    for (int step = 0; step <= STEPS; step++) {
        double m[MOST][MOST] = {0};
        for (int i = 0; i < d->n; i++) {
            int count = 0;
            for (int j = 0; j < d->n; j++) {
                count += j == i || d->linked[i][j];
            }
            for (int at = 0; at < d->n * d->n; at++) {
                const int j = at / d->n;
                m[i][at % d->n] += j == i || d->linked[i][j] ? v[j][at % d->n] / count : 0;
            }
        }
        for (int i = 0; i < d->n; i++) {
            const double *a = d->a[i];
            for (int k = 0; k < d->n; k++) {
                v[i][k] = m[i][k] + a[k] * (d->b[i] - dot(a, m[i])) / dot(a, a);
            }
            x[i] = v[i][i];
        }
    }
}

/* Solves (a a' + shift I) v = rhs by elimination, and not by the solver's closed form. */
static void solve_shifted(const double *a, double shift, double *v, int n) {
    double m[MOST][MOST] = {0};
    for (int at = 0; at < n * n; at++) {
        m[at / n][at % n] = a[at / n] * a[at % n] + (at / n == at % n ? shift : 0);
    }
    for (int pivot = 0; pivot < n; pivot++) {
        for (int i = 0; i < n; i++) {
            const double factor = i == pivot ? 0 : m[i][pivot] / m[pivot][pivot];
            for (int k = 0; k < n; k++) {
                m[i][k] -= factor * m[pivot][k];
            }
            v[i] -= factor * v[pivot];
        }
    }
    for (int i = 0; i < n; i++) {
        v[i] /= m[i][i];
    }
}

static void admm(const dense *d, double *x) {
    const double rho = 0.7;
    const double alpha = 0.8;
    double z[MOST][MOST][MOST] = {0};
    double q[MOST][MOST][MOST] = {0};
    for (int step = 0; step <= STEPS; step++) {
        for (int i = 0; i < d->rows; i++) {
            double v[MOST] = {0};
            int degree = 0;
            for (int j = 0; j < d->rows; j++) {
                degree += d->linked[i][j];
                for (int k = 0; k < d->n; k++) {
                    v[k] += j == i ? d->a[i][k] * d->b[i] : d->linked[i][j] ? z[i][j][k] : 0;
                }
            }
            solve_shifted(d->a[i], rho * degree, v, d->n);
            x[i] = v[i];
            for (int at = 0; at < d->rows * d->n; at++) {
                q[i][at / d->n][at % d->n] = 2 * rho * v[at % d->n] - z[i][at / d->n][at % d->n];
            }
        }
        for (int at = 0; at < MOST * MOST * MOST; at++) {
            const int i = at / MOST / MOST;
            const int j = at / MOST % MOST;
            z[i][j][at % MOST] = (1 - alpha) * z[i][j][at % MOST] + alpha * q[j][i][at % MOST];
        }
    }
}

/* The options for the matrix with these entries, and two columns whose solutions are 1 + i and
 * 1 - 2 i. */
static const char *system_of(int rows, int n, double (*at)(int i, int j)) {
    static int count;
    const char *entries = "";
    const char *rhs = "";
    int stored = 0;
    for (int i = 0; i < rows; i++) {
        double b[2] = {0};
        for (int j = 0; j < n; j++) {
            entries =
                at(i, j) != 0 ? format("%s%d %d %g\n", entries, i + 1, j + 1, at(i, j)) : entries;
            stored += at(i, j) != 0;
            b[0] += at(i, j) * (1 + j);
            b[1] += at(i, j) * (1 - 2 * j);
        }
        rhs = format("%s%.17g %.17g\n", rhs, b[0], b[1]);
    }
    const char *matrix = format("%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n%s",
                                rows, n, stored, entries);
    count++;
    return format("matrix=%s rhs=%s", scratch_file(format("a%d", count), matrix),
                  scratch_file(format("b%d", count), rhs));
}

static double symmetric(int i, int j) {
    return i == j ? 9 + i : (i + j) % 3 == 0 || abs(i - j) == 1 ? -1 + 0.25 * (i * j % 4) : 0;
}

static double nonsymmetric(int i, int j) {
    return i == j ? 1 : j == (i + 1) % 8 ? 2 : j == i - 3 ? -0.5 : 0;
}

static double indefinite(int i, int j) {
    return i == j ? (i % 3 - 1) * 4 : abs(i - j) == 1;
}

static double with_dense_row(int i, int j) {
    return i == j ? 40 : i == 3 ? 1 : j == i + 1 ? -2 : 0;
}

static double tall(int i, int j) {
    return i % 5 == j ? 2 + i : (i + 2 * j) % 4 == 0 ? -1 : 0;
}

/* Components of four, four and one. */
static double in_pieces(int i, int j) {
    return i == j ? 3 : i / 4 == j / 4 && abs(i - j) == 1 ? -1 : 0;
}

static void expect_model(const char *solver, const char *problem,
                         void (*model)(const dense *d, double *x), int numbers) {
    const dcg_run *run = solve(format("%s %s max-iterations=%d", solver, problem, STEPS));
    for (int column = 0; column < 2; column++) {
        const dense d = dense_from(run, column);
        double x[MOST] = {0};
        model(&d, x);
        for (int i = 0; i < d.n; i++) {
            EXPECT_NEAR(dcg_run_value(run, i, column), x[i], 1e-11);
        }
    }
    EXPECT_SAME(field(run, "rounds"), STEPS);
    EXPECT_SAME(field(run, "messages"), STEPS * 2 * field(run, "links"));
    EXPECT_SAME(field(run, "bytes"), 8 * numbers * field(run, "messages"));
}

Test(rivals, follow_their_equations) {
    expect_model("solver=gabp", system_of(9, 9, symmetric), gabp, 1 + 2);
    expect_model("solver=projection", system_of(8, 8, nonsymmetric), projection, 2 * 8);
    expect_model("solver=admm rho=0.7 alpha=0.8", system_of(8, 8, nonsymmetric), admm, 2 * 8);
    expect_model("solver=admm rho=0.7 alpha=0.8", system_of(12, 5, tall), admm, 2 * 5);
}

static void expect_solution(const char *solver, const char *problem) {
    const dcg_run *run = solve(format("solver=%s %s engine=pool tol=1e-11", solver, problem));
    cr_assert(stopped(run, "converged"), "%s: %s", solver, dcg_run_string(run, "advice"));
    for (int i = 0; i < field(run, "unknowns"); i++) {
        EXPECT_NEAR(dcg_run_value(run, i, 0), 1 + i, 1e-7);
        EXPECT_NEAR(dcg_run_value(run, i, 1), 1 - 2 * i, 1e-7);
    }
}

Test(rivals, solve_each_component_even_on_stale_messages) {
    static const char *const solvers[] = {"gabp", "projection", "admm", "gather"};
    const char *problem = system_of(9, 9, in_pieces);
    for (int k = 0; k < COUNT_OF(solvers); k++) {
        expect_solution(solvers[k], problem);
        expect_solution(solvers[k], format("%s loss=0.2 delay=1 sleep=0.1 on-loss=stale", problem));
    }
}

Test(gabp, is_exact_on_a_tree_after_its_hops_and_owns_up_to_a_zero_precision) {
    const dcg_run *run = solve("solver=gabp graph=tree:31 shift=0.01 tol=1e-13");
    cr_assert(stopped(run, "converged"));
    EXPECT_SAME(field(run, "rounds"), 8);
    const char *matrix = scratch_file("a", "%%MatrixMarket matrix array real symmetric\n3 3\n"
                                           "1\n1\n0\n1\n1\n2\n");
    EXPECT_TEXT(dcg_run_string(solve(format("solver=gabp matrix=%s", matrix)), "advice"),
                "a precision fell to zero");
}

Test(gather, solves_any_kind_of_system) {
    expect_solution("gather", system_of(9, 9, symmetric));
    expect_solution("gather", system_of(8, 8, nonsymmetric));
    expect_solution("gather", system_of(10, 10, indefinite));
    expect_solution("gather", system_of(20, 20, with_dense_row));
    expect_solution("gather", system_of(12, 5, tall));
    const dcg_run *run = solve("solver=gather graph=geometric:30:radius=0.5 problem=localization");
    cr_assert(stopped(run, "converged") && field(run, "error") < 1e-8);
}

/* A row with k neighbours is 3 + 2 k words and b, and each child's stream ends with one more. */
Test(gather, fills_its_frames_and_answers_only_the_owner) {
    const dcg_run *star = solve("solver=gather graph=star:30 shift=1");
    EXPECT_SAME(field(star, "rounds"), 2);
    EXPECT_SAME(field(star, "messages"), 2 * 29);
    EXPECT_SAME(field(star, "bytes"), 29 * 8 * (6 + 1 + 1));
    const dcg_run *complete = solve("solver=gather graph=complete:20 shift=1");
    EXPECT_SAME(field(complete, "rounds"), ceil((42 + 1) / 14.0) + 1);
    EXPECT_SAME(field(complete, "bytes"), 19 * 8 * (42 + 1 + 1));
    const dcg_run *path = solve("solver=gather graph=path:5 shift=1");
    EXPECT_SAME(field(path, "bytes"), 2 * 8 * ((6 + 1) + (8 + 6 + 1) + 2 + 1));
}

Test(gather, does_not_claim_a_singular_system) {
    const char *matrix = scratch_file("a", "%%MatrixMarket matrix array real general\n2 2\n"
                                           "1\n2\n1\n2\n");
    const dcg_run *run =
        solve(format("solver=gather matrix=%s rhs=%s", matrix, scratch_file("b", "1\n5\n")));
    cr_assert(stopped(run, "breakdown"));
    EXPECT_TEXT(dcg_run_string(run, "advice"), "singular");
}

Test(gather, solves_the_public_matrices) {
    static const char *const files[] = {"matrices/494_bus", "matrices/bcsstk03", "matrices/nos4",
                                        "matrices/pores_1", "matrices/west0067", "lsq/ash219"};
    for (int k = 0; k < COUNT_OF(files); k++) {
        const dcg_run *run = solve(
            format("solver=gather engine=pool matrix=%s", public_file(format("%s.mtx", files[k]))));
        cr_assert(stopped(run, "converged") && field(run, "residual") <= 1e-8, "%s", files[k]);
    }
}

Test(admm, is_advised_to_try_its_own_settings_by_name) {
    const char *problem = "solver=admm engine=pool graph=ring:6 shift=3 max-iterations=2000";
    EXPECT_TEXT(dcg_run_string(solve(format("%s rho=1e4", problem)), "advice"),
                "try other values of rho or alpha, or use --solver dcg-tree");
    cr_assert(stopped(solve(format("%s rho=1", problem)), "converged"));
}
