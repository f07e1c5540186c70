/* Seeded problems of every kind, for comparing engines. */
#ifndef SUPPORT_WORKLOADS_H
#define SUPPORT_WORKLOADS_H

/* Options as name=value with `between` between them. Every built-in solver applies to them. */
const char *random_workload(int seed, const char *between);

#endif
