/* What the command asks of a host (suite/host.h), and the host's side of answering. */
#ifndef SUITE_REQUEST_H
#define SUITE_REQUEST_H

#include "suite/workspace.h"

/* Gives the host's workspace these planned runs, and has it load the plugins that they need. */
bool request_plan(const channel *link, const json_t *plan);

/* The host answers with the task's events, and then its outcome. */
bool request_task(const channel *link, task work);

bool request_clearing(const channel *link);

/* Answers until the channel is closed. The first plan uses `problem`, unless that is NULL. */
void requests_serve(const channel *link, dcg_problem *problem, dcg_error *error);

#endif
