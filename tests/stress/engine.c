/* Every solver on both shared-memory engines under each instrument and link, and each run stopped
 * midway from outside as well. The digests must agree. */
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

static bool applies(const dcg_problem *problem, const dcg_options *options) {
    dcg_error error;
    dcg_run *run = dcg_run_new(problem, options, 0, &error);
    const bool made = run != NULL;
    require(made || error.kind == DCG_NOT_APPLICABLE, error.message);
    dcg_run_free(run);
    return made;
}

static void stress(const dcg_problem *problem, dcg_options *options) {
    set(options, "max-iterations", "12");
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

/* Between them these take every way of waiting: lockstep, stages, and sleeping through turns. */
static const char *const conditions[][8] = {
    {"bandwidth", "1000"},
    {"profile", "yes"},
    {"loss", "0.2", "delay", "2", "frame", "40", "bits", "48"},
    {"loss", "0.2", "delay", "2", "sleep", "0.2", "on-loss", "stale"},
};

int main(void) {
    static const char *const kinds[][3] = {{"grid:4x5", "problem", "laplacian"},
                                           {"geometric:14:radius=0.6", "problem", "localization"},
                                           {"grid:6x5", "blocks", "7"}};
    for (size_t trial = 0; trial < 3 * sizeof conditions / sizeof *conditions; trial++) {
        const char *const *condition = conditions[trial / 3];
        const char *const *kind = kinds[trial % 3];
        dcg_options *options = dcg_options_new(NULL);
        set(options, "graph", kind[0]);
        set(options, kind[1], kind[2]);
        set(options, "workers", "3");
        set(options, "tol", "0");
        for (int k = 0; k < 8 && condition[k]; k += 2) {
            set(options, condition[k], condition[k + 1]);
        }
        dcg_error error;
        dcg_problem *problem = dcg_problem_new(options, &error);
        require(problem, error.message);
        const char *summary = NULL;
        for (int k = 0; dcg_catalogue_at(DCG_SOLVERS, k, &summary); k++) {
            set(options, "solver", dcg_catalogue_at(DCG_SOLVERS, k, &summary));
            if (applies(problem, options)) {
                stress(problem, options);
            }
        }
        dcg_problem_free(problem);
        dcg_options_free(options);
    }
    return 0;
}
