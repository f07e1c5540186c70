/* Running one solver on one problem, and reading the results. */
#ifndef DCG_RUN_H
#define DCG_RUN_H

#include <dcg/problem.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dcg_run dcg_run;

/* What to record in addition to the counts. With repeats, it is recorded during the warm-up, so it
 * does not slow the timed solves. */
enum {
    DCG_KEEP_HISTORY = 1 << 0,    /* every iteration, rather than a sample on a log scale */
    DCG_KEEP_TRACE = 1 << 1,      /* of the options "trace-agents" and "trace-rounds" */
    DCG_KEEP_TRAFFIC = 1 << 2,    /* by link, if the network is small enough to draw */
    DCG_KEEP_ALL_TRAFFIC = 1 << 3 /* by link, for a network of any size */
};

/* Sets up a run. Fails with DCG_NOT_APPLICABLE if the solver does not apply, and with
 * DCG_NO_RESOURCES if the run does not fit the machine. Then computes the global knowledge that the
 * solver needs. `options` is copied, and `keep` combines the flags above.
 *
 * To partition the network, it may fork a child process and wait for it. It never forks while MPI
 * is running. */
DCG_API dcg_run *dcg_run_new(const dcg_problem *problem, const dcg_options *options, unsigned keep,
                             dcg_error *error);

/* Accepts NULL. */
DCG_API void dcg_run_free(dcg_run *run);

/* A number that is known before the solve, or NaN. `field` is one of:
 *   "agents", "tol", "max_iterations"  as in the result;
 *   "memory_share"      the fraction of the available memory that a solve would take;
 *   "iteration_rounds"  the fewest rounds in an iteration, if the observer stops the solver. */
DCG_API double dcg_run_forecast(const dcg_run *run, const char *field);

/* A progress callback. It is called about twenty times a second, on the thread that started the
 * solve. If it returns false, the solve stops within a round, as "interrupted". While blocks are
 * being factored, `iterations` is DCG_FACTORING. */
enum { DCG_FACTORING = -1 };
typedef bool (*dcg_watch)(void *context, long long iterations, double residual);

/* How many more times to call dcg_run_solve for the "repeat" option, including the warm-up. Each
 * repeat is a separate call, so that you can interleave the repeats of several runs. */
DCG_API int dcg_run_remaining(const dcg_run *run);

/* Solves once. `watch` may be NULL.
 *
 * With blocks, it first factors them, and does not time that. It fails with DCG_NOT_APPLICABLE if a
 * block is singular.
 *
 * If a step crashes, `error` is written at once. A damaged heap may prevent this call from
 * returning, but another process can still read `error` if it is in shared memory. */
DCG_API bool dcg_run_solve(dcg_run *run, dcg_watch watch, void *context, dcg_error *error);

/* ---- Results, after the first solve. docs/results.md describes the fields. ---- */

/* A top-level field of the result, such as "rounds" or "stop". For "seconds", it is the median.
 * Returns NaN or NULL if there is no such field. A string is valid until the next solve. */
DCG_API double dcg_run_number(const dcg_run *run, const char *field);
DCG_API const char *dcg_run_string(const dcg_run *run, const char *field);

/* An entry of x. `agent` is the agent's position in the input, from 0. With blocks, it is the row's
 * position instead. Returns NaN if there is no such entry. */
DCG_API double dcg_run_value(const dcg_run *run, int agent, int column);

/* The numbers of DCG_SOLUTION_CSV, row by row, with NaN for an empty cell. Returns how many there
 * are, and writes at most `room` of them. */
DCG_API size_t dcg_run_solution(const dcg_run *run, double *x, size_t room);

typedef enum {
    DCG_RESULT_JSON, /* one object; `dcgbench check` and `report` open a file of one or more */
    DCG_SOLUTION_CSV,
    DCG_HISTORY_CSV,
    DCG_TRACE_JSON, /* Chrome's trace format, with an event on each line; needs DCG_KEEP_TRACE */
    DCG_TRAFFIC_CSV /* needs DCG_KEEP_ALL_TRAFFIC */
} dcg_run_part;

/* Tells the run from others. `variant` is copied, and `number` counts from 0. Its history then has
 * the columns `solver` and `variant`, and its trace has ids of its own. So the histories of several
 * runs make one table, and their events one trace. */
DCG_API bool dcg_run_name(dcg_run *run, const char *variant, int number, dcg_error *error);

/* Writes one part of the results. The caller must flush `stream` and check it for errors. */
DCG_API bool dcg_run_write(const dcg_run *run, dcg_run_part part, FILE *stream, dcg_error *error);

/* ---- The mpi engine ---- */

/* Call dcg_mpi_begin first in a program that mpirun may start.
 *
 * It returns true on rank 0, and in a process that mpirun did not start. Continue your program
 * there, and call dcg_mpi_end before you exit.
 *
 * The other ranks stay inside the call, and run their share of each solve on the mpi engine. They
 * return false when rank 0 ends. `watch` is the callback for those ranks, and may be NULL.
 *
 * A program that initializes MPI itself must ask for MPI_THREAD_SERIALIZED. */
DCG_API bool dcg_mpi_begin(dcg_watch watch, void *context);
DCG_API void dcg_mpi_end(void);

/* This process's rank, or 0 if no launcher started it. This call does not initialize MPI, which a
 * launched task can do only once. Use it instead of dcg_mpi_begin if you will not use the mpi
 * engine. */
DCG_API int dcg_mpi_rank(void);

/* The name of the environment variable, such as "PMIX_RANK", that shows that this process is one of
 * several tasks. NULL if there is none. In that case, dcg_mpi_begin does not initialize MPI. */
DCG_API const char *dcg_mpi_launcher(void);

/* ---- Version and machine ---- */

DCG_API const char *dcg_version(void);

/* A JSON object that describes this machine and this build of the library. Release it with free().
 * Returns NULL if memory runs out. */
DCG_API char *dcg_machine_json(void);

#ifdef __cplusplus
}
#endif

#endif
