/* What the command asks of a host (batch/host.h), and the host's side of answering. */
#ifndef BATCH_REQUEST_H
#define BATCH_REQUEST_H

#include "batch/workspace.h"

/* Gives the host's workspace these planned runs, and has it load the plugins that they need. */
bool request_plan(const channel *wire, const json_t *plan);

/* The host answers with the task's events, and then its outcome. */
bool request_task(const channel *wire, task work);

bool request_clearing(const channel *wire);

/* Answers until the channel is closed. The first plan uses `problem`, unless that is NULL. */
void requests_serve(const channel *wire, dcg_problem *problem, dcg_error *error);

#endif
