/* Running one solver on one problem, and what comes of it. */
#ifndef DCG_RUN_H
#define DCG_RUN_H

#include <dcg/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dcg_run dcg_run;

/* What to record beyond the counts. With repeats it comes from the warm-up, and costs no time. */
enum {
    DCG_KEEP_HISTORY = 1 << 0, /* every iteration, rather than a sample on a log scale */
    DCG_KEEP_TRACE = 1 << 1,
    DCG_KEEP_TRAFFIC = 1 << 2 /* by link, if the network is small enough to draw */
};

/* Does the set-up: checks that the solver applies (DCG_NOT_APPLICABLE) and that the run fits the
 * machine (DCG_NO_RESOURCES), then finds what the solver is given. `options` is copied. To
 * divide a network among cores, it may fork a child process and wait for it, unless MPI is running.
 */
DCG_API dcg_run *dcg_run_new(const dcg_problem *problem, const dcg_options *options, unsigned keep,
                             dcg_error *error);

/* Accepts NULL. */
DCG_API void dcg_run_free(dcg_run *run);

/* What is known of a run before it is solved, or NaN. "agents", "tol" and
 * "max_iterations" are as in its result. "memory_share" is the fraction of the memory now available
 * that a solve would take. "iteration_rounds" is the fewest rounds of an iteration, for
 * a solver that the observer stops. */
DCG_API double dcg_run_forecast(const dcg_run *run, const char *field);

/* Called about twenty times a second on the thread that started the solve. Returning false stops
 * it within a round, with the stop reason "interrupted". Before the clock starts, `iterations` may
 * be DCG_FACTORING. */
enum { DCG_FACTORING = -1 };
typedef bool (*dcg_watch)(void *context, long long iterations, double residual);

/* How many more calls of dcg_run_solve the "repeat" option asks for, the warm-up included. Separate
 * calls let a caller interleave the repeats of several runs. */
DCG_API int dcg_run_remaining(const dcg_run *run);

/* Solves once. `watch` may be NULL. A step's crash is written to `error` as it happens, so that
 * another process can read it from shared memory if a damaged heap keeps this from returning.
 * Blocks are factored first, off the clock. A singular one fails with DCG_NOT_APPLICABLE. */
DCG_API bool dcg_run_solve(dcg_run *run, dcg_watch watch, void *context, dcg_error *error);

/* ---- Results, after the first solve. docs/results.md describes the fields. ---- */

/* A field at the top of the result, such as "rounds" or "stop"; for "seconds", the median. NaN or
 * NULL if there is no such number or string. The string lasts until the next solve. */
DCG_API double dcg_run_number(const dcg_run *run, const char *field);
DCG_API const char *dcg_run_string(const dcg_run *run, const char *field);

/* An entry of x, by the agent's place in the input, or with blocks by the row's. NaN if there is no
 * such entry. */
DCG_API double dcg_run_value(const dcg_run *run, int agent, int column);

typedef enum {
    DCG_RESULT_JSON, /* one object of a results file's "runs", without its name and options */
    DCG_SOLUTION_CSV,
    DCG_HISTORY_CSV,
    DCG_TRACE_JSON /* Chrome's trace format; needs DCG_KEEP_TRACE */
} dcg_run_part;

/* The caller flushes `stream` and checks it for errors. */
DCG_API bool dcg_run_write(const dcg_run *run, dcg_run_part part, FILE *stream, dcg_error *error);

/* ---- The mpi engine ---- */

/* Call this first in a program that may be started by mpirun. It returns true on rank 0, and in any
 * process that mpirun did not start: carry on, and call dcg_mpi_end before exiting. The other ranks
 * stay inside, run their share of each solve on the mpi engine, and return false when rank 0 ends.
 * `watch` is theirs, and may be NULL. A program that starts MPI itself must ask for
 * MPI_THREAD_SERIALIZED. */
DCG_API bool dcg_mpi_begin(dcg_watch watch, void *context);
DCG_API void dcg_mpi_end(void);

/* This process's rank, or 0 if no launcher started it. It does not start MPI, which a launched task
 * can do only once, so a program that will not use the mpi engine can call this instead. */
DCG_API int dcg_mpi_rank(void);

/* The environment variable that makes this process one of several tasks, such as "PMIX_RANK". NULL
 * if there is none, and then dcg_mpi_begin does not start MPI. */
DCG_API const char *dcg_mpi_launcher(void);

/* ---- For the record ---- */

DCG_API const char *dcg_version(void);

/* A JSON object that describes this machine and this build of the library, for free() to release.
 * NULL if memory runs out. */
DCG_API char *dcg_machine_json(void);

#ifdef __cplusplus
}
#endif

#endif
