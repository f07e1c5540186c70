/* Driving the real binary through a shell, in the test's own folder. There, `dcgbench` is the one
 * just built, $SOURCE and $BUILD are the two trees, and `ranks N COMMAND` starts an MPI job,
 * bound as $bind_to says if that is set.
 *
 * Any command that fails ends the script, also within a pipe. `!` would hide a crash, so write
 * `differs grep ...` or `differs cmp ...`, which succeeds only if that command exits with 1. */
#ifndef BENCH_SHELL_H
#define BENCH_SHELL_H

#include "results/record.h"
#include "support/expect.h"
#include "support/scratch.h"

#include <criterion/criterion.h>

typedef struct {
    const char *out, *err;
} printed;

/* Fails the test unless the script ends with that status. */
printed shell(int status, const char *script);

/* Starts a command, sends it `signal` once `ready` (a shell test) holds, and waits for it. */
printed shell_signalled(int status, const char *command, const char *ready, const char *signal);

/* Compiles NAME.so in the test's folder, for LD_PRELOAD. Skips the test under a sanitizer. */
void build_mock(const char *name, const char *source);

/* A JSON file in the test's folder, which lives until the test ends. */
json_t *load_json(const char *name);

json_t *run_at(const json_t *results, size_t index);
size_t run_count(const json_t *results);
const char *text_of_file(const char *name);

/* All the code blocks in one language on a page of the manual, end to end. */
const char *page_blocks(const char *page, const char *language);

/* Each skips the test if its need is not met. */
void need_mpi(void);
void need_two_cpus(void);
void need_plain_build(void);

#endif
