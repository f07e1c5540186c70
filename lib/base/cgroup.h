/* The limits that a container, systemd or a batch system has put on a process. */
#ifndef BASE_CGROUP_H
#define BASE_CGROUP_H

/* Infinite where there is no limit. */
typedef struct {
    double memory_bytes;
    double cpus; /* CPU time per second */
} cgroup_limits;

/* The tightest on the process's own cgroups, v1 or v2, and on any ancestor that it can see.
 * `process` is its folder in /proc. */
cgroup_limits cgroup_read_limits(const char *process);

/* This process's, as they were when first asked for: reading them takes longer than a small run. */
cgroup_limits cgroup_own_limits(void);

/* The number after `label` in a file of /proc or /sys. NaN for "max", 0, -1 or no such file. */
double kernel_number(const char *folder, const char *name, const char *label);

#endif
