/* A program on libdcg: registers the solver in momentum.c, and compares it with Richardson.
 *
 *     compare [ENGINE]
 */
#include <dcg/dcg.h>

extern const dcg_solver dcg_plugin;

static bool show(const dcg_problem *problem, dcg_options *options, const char *solver,
                 dcg_error *error) {
    dcg_run *run = dcg_options_set(options, "solver", solver, error)
                       ? dcg_run_new(problem, options, 0, error)
                       : NULL;
    const bool solved = run && dcg_run_solve(run, NULL, NULL, error);
    if (solved) {
        printf("%s: %s in %.0f rounds, digest %s\n", solver, dcg_run_string(run, "stop"),
               dcg_run_number(run, "rounds"), dcg_run_string(run, "digest"));
    }
    dcg_run_free(run);
    return solved;
}

int main(int count, char **words) {
    dcg_error error = {.message = "out of memory"};
    bool ok = dcg_solver_register(&dcg_plugin, &error);
    if (!dcg_mpi_begin(NULL, NULL)) {
        return 0; /* under mpirun, every rank but the first ends here */
    }
    dcg_options *options = dcg_options_new(NULL);
    ok = ok && options && dcg_options_set(options, "graph", "grid:6x6", &error) &&
         dcg_options_set(options, "engine", count > 1 ? words[1] : "threads", &error);
    dcg_problem *problem = ok ? dcg_problem_new(options, &error) : NULL;
    ok = problem && show(problem, options, "richardson", &error) &&
         show(problem, options, "momentum", &error);
    if (!ok) {
        fprintf(stderr, "compare: %s\n", error.message);
    }
    dcg_problem_free(problem);
    dcg_options_free(options);
    dcg_mpi_end();
    return !ok;
}
