/* The processes of an MPI job. Outside one, or in a build without MPI, this process is rank 0 of 1.
 *
 * From ranks_broadcast on, every rank must make the same calls in the same order, from one thread
 * at a time. Those that take `ranks` are for a run on that many: all that there are, or this one
 * alone, for which they do nothing. The others are only for several ranks. */
#ifndef ENGINE_RANKS_H
#define ENGINE_RANKS_H

#include "base/error.h"
#include "engine/placement.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    int index, count;
    int place_on_cpus;     /* among the ranks that are allowed the same ones */
    int most_on_node;      /* the largest number of ranks that share a machine's memory */
    cpu_budget cpus;       /* of several ranks: what each can have to itself */
    bool main_thread_only; /* some rank's MPI has not promised to take calls from a worker */
} rank_info;

/* The name of the MPI library; NULL in a build without one. */
const char *ranks_library(void);

/* By this library or by the program. */
bool ranks_mpi_has_started(void);

/* Joins the job if MPI is running, or if a launcher started this process among others. */
void ranks_join(void);
void ranks_leave(void);

/* After ranks_join, fails if MPI has not found all the processes that the launcher started. */
bool ranks_check_launch(dcg_error *error);

rank_info ranks_info(void);

/* For a run on that many ranks: all that there are, or this one alone. */
static inline cpu_budget cpus_per_rank(int ranks) {
    return ranks > 1 ? ranks_info().cpus : placement_budget();
}

/* Rank 0's word, on every rank. The others sleep rather than spin until it comes. */
int ranks_hear(int word);

/* From rank 0. */
void ranks_broadcast(void *bytes, size_t size);

/* True if `ok` is on every rank. Otherwise all get the error of the lowest rank that failed. */
bool ranks_agree(bool ok, dcg_error *error);

/* Adds up `size` bytes as 64-bit words. Where just one rank has a word that is not 0, any bits pass
 * unchanged. */
void ranks_add(int ranks, void *words, size_t size);

int64_t ranks_largest(int ranks, int64_t value);

/* Leaves on every rank the merge of all ranks' records. `merge` must not depend on order. */
typedef void (*ranks_merger)(void *into, const void *from, size_t size);
void ranks_merge(int ranks, void *record, size_t size, ranks_merger merge);

/* Doubles for or from each peer p: data[start[p]] .. data[start[p + 1] - 1]. */
typedef struct {
    double *data;
    int *start;
} peer_buffer;

/* Only the ranks that list each other in `peers` wait for each other. */
void ranks_swap(const int *peers, int count, const peer_buffer *out, const peer_buffer *in);

#endif
