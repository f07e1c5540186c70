/* A host: a child process that does the tasks (batch/workspace.h) that could take the command down.
 * The command keeps the results, and can always kill it.
 *
 * Each plugin has a host, which serves run after run, and is replaced after a fault. Under a
 * launcher, one more is MPI's rank 0 and takes every run on the mpi engine. It cannot be replaced,
 * since a task starts MPI only once. The command itself never starts MPI, so it is free to fork. */
#ifndef BATCH_HOST_H
#define BATCH_HOST_H

#include "batch/workspace.h"

typedef struct host host;

/* Starts rank 0's host, or gives up. The other ranks are released when the program exits. */
void host_lead_ranks(void);

/* NULL if the run belongs in this process. */
host *host_for(const json_t *planned);

/* The same if that is rank 0's host, and otherwise NULL. */
host *leader_for(const json_t *planned);

/* Changes whenever the host has lost its open runs. */
unsigned host_generation(const host *own);

/* As workspace_do, in the host's copy of `space`. A host that is started for this shares the
 * problem that `space` has; any other makes its own. If the host dies or has to be killed, that is
 * told as the solver's fault. */
run_event_kind host_do(host *own, const workspace *space, task work, run_listener listener);

/* Clears every host's workspace, before tasks in another. */
void hosts_clear(void);

/* Ends the plugins' hosts. Each starts again when it is next needed. */
void hosts_end(void);

#endif
