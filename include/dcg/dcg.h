/* libdcg: distributed linear solvers on simulated agents, with every message counted.
 *
 *     dcg_error error;
 *     dcg_options *options = dcg_options_new(NULL);
 *     dcg_options_set(options, "graph", "grid:8x8", &error);
 *     dcg_problem *problem = dcg_problem_new(options, &error);
 *     dcg_run *run = dcg_run_new(problem, options, 0, &error);
 *     dcg_run_solve(run, NULL, NULL, &error);
 *     printf("%.0f rounds\n", dcg_run_number(run, "rounds"));
 *
 * This example omits the checks for failure. <dcg/error.h> says how a call reports one. */
#ifndef DCG_DCG_H
#define DCG_DCG_H

#include <dcg/error.h>
#include <dcg/interpreter.h>
#include <dcg/options.h>
#include <dcg/problem.h>
#include <dcg/run.h>
#include <dcg/solver.h>
#include <dcg/text.h>

#endif
