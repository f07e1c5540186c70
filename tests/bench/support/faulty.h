/* plugins/faulty.c: Jacobi's method, with whatever mistake its flags ask for. */
#ifndef BENCH_FAULTY_H
#define BENCH_FAULTY_H

#include "shell.h"

void build_faulty(const char *file, const char *flags);

/* s.ini, with six runs. The plugin's two each have another solver after them. */
void write_suite(void);

/* `wanted` has a space after each name. All must have converged. */
void expect_solvers(const char *file, const char *wanted);

#endif
