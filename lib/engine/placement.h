/* The CPUs that this process may use, through hwloc: those of its main thread, as taskset shows
 * them. Each call asks the system anew, so a forked child may narrow its own. None is for use
 * within a round. */
#ifndef ENGINE_PLACEMENT_H
#define ENGINE_PLACEMENT_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_CPUS = 4096 };

/* At least 1. They are indexed with one hardware thread of every core before any core's second. */
int placement_count(void);

/* The system's number for a CPU; an index past the last wraps around. */
int placement_cpu(int index);

/* Binds a thread to that CPU. True only if the system confirms the binding. */
bool placement_pin(pthread_t thread, int index);

/* A CPU, and the nearest hwloc object that holds both it and the CPU of the seat before. */
typedef struct {
    int index, cpu;  /* as for placement_cpu, and its answer */
    int depth;       /* of that object: the less, the further apart they are. -1 for the first */
    char object[20]; /* its type, such as "PU", "L3" or "Package" */
} seat;

/* The CPUs from index `first` on, in hwloc's logical order. So the object that two seats share is
 * the least deep of those that lie between them. */
void placement_seats(int first, int count, seat *seats);

/* Numbers of CPUs, which may be fractions. */
typedef struct {
    double present; /* that the process could have if it were not bound */
    double allowed; /* by its binding */
    double quota;   /* of CPU time; infinite if there is none */
} cpu_budget;

cpu_budget placement_budget(void);

typedef struct {
    const char *model; /* NULL if it is not known */
    int packages, cores;
    double memory_bytes, last_cache_bytes;
} hardware;

hardware placement_hardware(void);

/* How long each CPU has had nothing to run, by the system's number, in steps of 10 ms. A CPU that
 * the system does not tell of is left as it was. */
void placement_idle_times(int64_t ns[MAX_CPUS]);

#endif
