/* SIGINT and SIGTERM ask for an orderly stop. A closed pipe or a file too large is a write error.
 */
#ifndef SYSTEM_SIGNALS_H
#define SYSTEM_SIGNALS_H

#include <stdbool.h>

void signals_install(void);

bool signals_interrupted(void);

/* While nothing is unsaved, an interrupt ends the program on the spot. That is how reading and
 * set-up, which cannot be asked to stop, still stop promptly. */
void signals_exit_at_once(bool nothing_to_lose);

/* While this is on, a call of exit aborts. The library catches an abort in a solver's step, and
 * names the agent. */
void signals_abort_on_exit(bool on);

#endif
