/* How long each CPU has had nothing to run. */
#ifndef ENGINE_IDLE_H
#define ENGINE_IDLE_H

#include "engine/placement.h"

#include <stdint.h>

/* By the system's number, since it started, in steps of 10 ms. A CPU that it does not tell of is
 * left as it was. */
void idle_read(int64_t ns[MAX_CPUS]);

#endif
