/* How this process begins, and how it is stopped. It is the command, or a fork of Python. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

#include <stdbool.h>

/* Starts the clock, and sets up signals and JSON. From now on, this thread and its forks read and
 * print numbers with a point, whatever locale a plugin sets. */
void process_begin(void);

/* SIGINT and SIGTERM ask for an orderly stop. A closed pipe or a file too large is a write error.
 */
void process_catch_signals(void);

bool process_interrupted(void);

/* While nothing is unsaved, an interrupt ends the program on the spot. That is how reading and
 * set-up, which cannot be asked to stop, still stop promptly. */
void process_exit_at_once(bool nothing_to_lose);

/* While this is on, a call of exit aborts. The library catches an abort in a solver's step, and
 * names the agent. */
void process_abort_on_exit(bool on);

#endif
