/* MPI's own failures end the whole job with its message, so no call here checks for one. */
#include "engine/ranks.h"

#include "engine/launcher.h"

#include <mpi.h>
#include <string.h>
#include <time.h>

enum { MOST_PER_CALL = 1 << 27 }; /* MPI counts are ints */

static struct {
    bool joined, started_mpi;
    launch launched;
    rank_info info;
    MPI_Comm all;
    MPI_Request *requests; /* room for a swap with every rank */
    MPI_Op merge;
    ranks_merger merger;
} job;

const char *ranks_library(void) {
    static char version[MPI_MAX_LIBRARY_VERSION_STRING];
    int length = 0;
    MPI_Get_library_version(version, &length);
    version[strcspn(version, ",\n")] = '\0';
    return version;
}

/* MPI fixes this signature, const and all. */
static void apply_merger(void *from, void *into, int *count, MPI_Datatype *type) {
    int size = 0;
    MPI_Type_size(*type, &size);
    for (size_t at = 0; at < (size_t)*count * (size_t)size; at += (size_t)size) {
        job.merger((char *)into + at, (const char *)from + at, (size_t)size);
    }
}

static double least_of_ranks(double value) {
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MIN, job.all);
    return value;
}

/* A launcher may bind ranks to CPUs of their own, or leave several with the same set. A quota is
 * taken to be the whole node's, as a container's or a batch job's is. */
static void divide_node(void) {
    MPI_Comm node;
    MPI_Comm alike;
    int on_node = 1;
    int on_cpus = 1;
    MPI_Comm_split_type(job.all, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_split(node, placement_cpu(0), 0, &alike);
    MPI_Comm_size(node, &on_node);
    MPI_Comm_size(alike, &on_cpus);
    MPI_Comm_rank(alike, &job.info.place_on_cpus);
    MPI_Comm_free(&alike);
    MPI_Comm_free(&node);
    const cpu_budget whole = placement_budget();
    job.info.cpus.present = least_of_ranks(whole.present / on_node);
    job.info.cpus.allowed = least_of_ranks(whole.allowed / on_cpus);
    job.info.cpus.quota = least_of_ranks(whole.quota / on_node);
    MPI_Allreduce(&on_node, &job.info.most_on_node, 1, MPI_INT, MPI_MAX, job.all);
}

bool ranks_mpi_has_started(void) {
    int started = 0;
    MPI_Initialized(&started);
    return started;
}

void ranks_join(void) {
    const bool running = ranks_mpi_has_started();
    job.launched = launcher_read();
    /* Starting MPI takes a large part of a second, and a launched task can do it only once. */
    if (job.joined || !(running || is_among_others(job.launched))) {
        return;
    }
    int provided = 0;
    if (!running) {
        MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &provided);
    }
    job.joined = true;
    job.started_mpi = !running;
    MPI_Comm_dup(MPI_COMM_WORLD, &job.all);
    MPI_Comm_rank(job.all, &job.info.index);
    MPI_Comm_size(job.all, &job.info.count);
    MPI_Alloc_mem(2 * job.info.count * (MPI_Aint)sizeof(MPI_Request), MPI_INFO_NULL,
                  (void *)&job.requests);
    MPI_Op_create(apply_merger, 1, &job.merge);
    divide_node();
    MPI_Query_thread(&provided);
    job.info.main_thread_only = least_of_ranks(provided) < MPI_THREAD_SERIALIZED;
}

void ranks_leave(void) {
    if (!job.joined) {
        return;
    }
    MPI_Op_free(&job.merge);
    MPI_Free_mem((void *)job.requests);
    MPI_Comm_free(&job.all);
    if (job.started_mpi) {
        MPI_Finalize();
    }
    job.joined = false;
}

bool ranks_check_launch(dcg_error *error) {
    return ranks_info().count >= job.launched.size ||
           FAIL(error,
                "the launcher started %d processes (%s), but MPI joined only %d. This build uses "
                "%s: start it with that MPI's own mpirun, or build it with the launcher's MPI",
                job.launched.size, job.launched.size_variable, ranks_info().count, ranks_library());
}

rank_info ranks_info(void) {
    return job.joined ? job.info : (rank_info){.count = 1, .most_on_node = 1};
}

int ranks_hear(int word) {
    MPI_Request request;
    MPI_Ibcast(&word, 1, MPI_INT, 0, job.all, &request);
    for (int done = 0; MPI_Request_get_status(request, &done, MPI_STATUS_IGNORE), !done;) {
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
    }
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    return word;
}

static int piece_of(size_t remaining) {
    return remaining < MOST_PER_CALL ? (int)remaining : MOST_PER_CALL;
}

void ranks_broadcast(void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += MOST_PER_CALL) {
        MPI_Bcast((char *)bytes + at, piece_of(size - at), MPI_BYTE, 0, job.all);
    }
}

bool ranks_agree(bool ok, dcg_error *error) {
    int failed = ok ? job.info.count : job.info.index;
    MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MIN, job.all);
    if (failed == job.info.count) {
        return true;
    }
    MPI_Bcast(error, sizeof *error, MPI_BYTE, failed, job.all);
    const dcg_error theirs = *error;
    return FAIL_AS(error, theirs.kind, "on rank %d: %s", failed, theirs.message);
}

void ranks_add(int ranks, void *words, size_t size) {
    const size_t count = ranks > 1 ? size / sizeof(uint64_t) : 0;
    for (size_t at = 0; at < count; at += MOST_PER_CALL) {
        MPI_Allreduce(MPI_IN_PLACE, (uint64_t *)words + at, piece_of(count - at), MPI_UINT64_T,
                      MPI_SUM, job.all);
    }
}

int64_t ranks_largest(int ranks, int64_t value) {
    if (ranks > 1) {
        MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT64_T, MPI_MAX, job.all);
    }
    return value;
}

void ranks_merge(int ranks, void *record, size_t size, ranks_merger merge) {
    if (ranks == 1) {
        return;
    }
    MPI_Datatype whole;
    MPI_Type_contiguous((int)size, MPI_BYTE, &whole);
    MPI_Type_commit(&whole);
    job.merger = merge;
    MPI_Allreduce(MPI_IN_PLACE, record, 1, whole, job.merge, job.all);
    MPI_Type_free(&whole);
}

void ranks_swap(const int *peers, int count, const peer_buffer *out, const peer_buffer *in) {
    for (int p = 0; p < count; p++) {
        MPI_Irecv(in->data + in->start[p], in->start[p + 1] - in->start[p], MPI_DOUBLE, peers[p], 0,
                  job.all, &job.requests[2 * p]);
        MPI_Isend(out->data + out->start[p], out->start[p + 1] - out->start[p], MPI_DOUBLE,
                  peers[p], 0, job.all, &job.requests[2 * p + 1]);
    }
    MPI_Waitall(2 * count, job.requests, MPI_STATUSES_IGNORE);
}
