/* What the command asks of a host (batch/host.h), and the host's side of answering. */
#ifndef BATCH_REQUEST_H
#define BATCH_REQUEST_H

#include "batch/workspace.h"

/* The host answers with the task's events. With the first task of a workspace goes its `plan`, and
 * the host loads the plugins that it needs. Otherwise that is NULL. */
bool request_task(const channel *wire, task work, const json_t *plan);

bool request_clearing(const channel *wire);

/* Answers until the channel is closed. The first plan uses `problem`, unless that is NULL. */
void requests_serve(const channel *wire, dcg_problem *problem, dcg_error *error);

#endif
