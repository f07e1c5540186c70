/* The cores that this process may use, and dividing them among processes. */
#ifndef SYSTEM_CORES_H
#define SYSTEM_CORES_H

#include <jansson.h>

/* At least 1. The hardware threads of one core count once. */
int cores_count(void);

/* Confines this process to part `index` of `parts`, which is at most cores_count(). If the system
 * refuses, it stays as it was, and each run's "cpus" show where it ran. */
void cores_keep_part(size_t index, size_t parts);

/* Likewise to some of a list of the system's numbers for CPUs. */
void cores_keep(const json_t *cpus, size_t first, size_t end);

#endif
