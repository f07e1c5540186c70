/* The course of a solve, as the observer sees it. */
#ifndef AGENT_HISTORY_H
#define AGENT_HISTORY_H

#include "agent/site.h"

void history_init(site *here);

/* Called while all threads wait, when the furthest subproblem has made one more iteration. */
void history_note_iteration(site *here);

/* Gathers the solution, and ends the history with the totals. */
void history_close(site *here);

#endif
