/* The cores that this process may use, and dividing them among processes. */
#ifndef SYSTEM_CORES_H
#define SYSTEM_CORES_H

#include <jansson.h>

/* The system's number for one CPU of each core, but no more than a CPU quota pays for. There is at
 * least one. */
json_t *cores_allowed(void);

/* Confines this process to some of a list of such numbers. If the system refuses, it stays as it
 * was, and each run's "cpus" show where it ran. */
void cores_keep(const json_t *cpus, size_t first, size_t end);

#endif
