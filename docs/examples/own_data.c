/* A program on libdcg that has its system in memory. It prints x, and saves the results of two
 * solvers for `dcgbench report` and `dcgbench check`.
 *
 *     own_data RESULTS.json
 */
#include <dcg/dcg.h>

enum { N = 3 };

static bool solve(const dcg_problem *problem, dcg_options *options, const char *solver,
                  FILE *results, dcg_error *error) {
    dcg_run *run = dcg_options_set(options, "solver", solver, error)
                       ? dcg_run_new(problem, options, 0, error)
                       : NULL;
    const bool ok = run && dcg_run_solve(run, NULL, NULL, error) &&
                    dcg_run_write(run, DCG_RESULT_JSON, results, error);
    double x[N];
    if (ok && dcg_run_solution(run, x, N) == N) {
        printf("%s: x = %.3f %.3f %.3f\n", solver, x[0], x[1], x[2]);
    }
    dcg_run_free(run);
    return ok;
}

int main(int count, char **words) {
    const int start[N + 1] = {0, 2, 5, 7};
    const int column[] = {0, 1, 0, 1, 2, 1, 2};
    const double value[] = {2, -1, -1, 3, -1, -1, 2};
    const double b[N] = {1, 2, 3};

    dcg_error error = {.message = "name a file that can be written"};
    FILE *results = count == 2 ? fopen(words[1], "w") : NULL;
    dcg_options *options = dcg_options_new(NULL);
    bool ok = results && options &&
              dcg_options_set_sparse(options, "matrix", N, N, start, column, value, &error) &&
              dcg_options_set_dense(options, "rhs", N, 1, b, &error);
    dcg_problem *problem = ok ? dcg_problem_new(options, &error) : NULL;
    ok = problem && solve(problem, options, "dcg", results, &error) &&
         solve(problem, options, "jacobi", results, &error);
    ok = results && fclose(results) == 0 && ok;
    if (!ok) {
        fprintf(stderr, "own_data: %s\n", error.message);
    }
    dcg_problem_free(problem);
    dcg_options_free(options);
    return !ok;
}
