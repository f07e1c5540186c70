/* Every solver on both shared-memory engines with every instrument on, and each run stopped midway
 * from outside as well. The digests must agree. */
#include <dcg/dcg.h>

#include <stdlib.h>
#include <string.h>

static void require(bool ok, const char *what) {
    if (!ok) {
        fprintf(stderr, "%s\n", what);
        exit(1);
    }
}

static void set(dcg_options *options, const char *name, const char *value) {
    dcg_error error;
    require(dcg_options_set(options, name, value, &error), error.message);
}

static bool stop_after_a_few(void *context, long long iterations, double residual) {
    (void)context, (void)residual;
    return iterations < 3;
}

static dcg_run *run_with(const dcg_problem *problem, const dcg_options *options, dcg_watch watch) {
    dcg_error error;
    dcg_run *run = dcg_run_new(problem, options, DCG_KEEP_HISTORY | DCG_KEEP_TRACE, &error);
    require(run && dcg_run_solve(run, watch, NULL, &error), error.message);
    return run;
}

static void stress(const dcg_problem *problem, dcg_options *options) {
    set(options, "max-iterations", "20");
    set(options, "engine", "threads");
    dcg_run *reference = run_with(problem, options, NULL);
    set(options, "engine", "pool");
    dcg_run *pooled = run_with(problem, options, NULL);
    require(!strcmp(dcg_run_string(reference, "digest"), dcg_run_string(pooled, "digest")),
            "the digests differ");
    set(options, "max-iterations", "1e9");
    dcg_run_free(run_with(problem, options, stop_after_a_few));
    dcg_run_free(pooled);
    dcg_run_free(reference);
}

int main(void) {
    static const char *const kinds[] = {"laplacian", "localization"};
    dcg_options *options = dcg_options_new(NULL);
    set(options, "graph", "geometric:20:radius=0.55");
    set(options, "workers", "3");
    set(options, "profile", "yes");
    set(options, "bandwidth", "1000");
    set(options, "tol", "0");
    for (int kind = 0; kind < 2; kind++) {
        dcg_error error;
        set(options, "problem", kinds[kind]);
        dcg_problem *problem = dcg_problem_new(options, &error);
        require(problem, error.message);
        const char *summary = NULL;
        for (int k = 0; dcg_catalogue_at(DCG_SOLVERS, k, &summary); k++) {
            set(options, "solver", dcg_catalogue_at(DCG_SOLVERS, k, &summary));
            stress(problem, options);
        }
        dcg_problem_free(problem);
    }
    dcg_options_free(options);
    return 0;
}
