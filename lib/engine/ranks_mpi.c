/* MPI's own failures end the whole job with its message, so no call here checks for one. */
#include "engine/ranks.h"

#include "base/sort.h"
#include "engine/placement.h"

#include <mpi.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_PER_CALL = 1 << 27 }; /* MPI counts are ints */

static struct {
    bool joined, started_mpi;
    rank_info info;
    MPI_Comm all, peers;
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

/* A launcher may bind ranks to CPUs of their own, or leave several with the same set. */
static void share_out_cpus(rank_info *info) {
    MPI_Comm node;
    MPI_Comm alike;
    int place = 0;
    int sharers = 1;
    MPI_Comm_split_type(job.all, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_split(node, placement_cpu(0), 0, &alike);
    MPI_Comm_size(node, &info->most_on_node);
    MPI_Comm_rank(alike, &place);
    MPI_Comm_size(alike, &sharers);
    MPI_Comm_free(&alike);
    MPI_Comm_free(&node);
    info->cores = max_int(1, placement_count() / sharers);
    info->first_cpu = place * info->cores;
    MPI_Allreduce(MPI_IN_PLACE, &info->cores, 1, MPI_INT, MPI_MIN, job.all);
    MPI_Allreduce(MPI_IN_PLACE, &info->most_on_node, 1, MPI_INT, MPI_MAX, job.all);
}

void ranks_join(void) {
    int running = 0;
    MPI_Initialized(&running);
    /* Starting MPI alone takes a large part of a second, which no other command should pay. */
    const bool launched =
        getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMI_SIZE") || getenv("PMIX_RANK");
    if (job.joined || !(running || launched)) {
        return;
    }
    if (!running) {
        int provided = 0;
        MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &provided);
    }
    job.joined = true;
    job.started_mpi = !running;
    MPI_Comm_dup(MPI_COMM_WORLD, &job.all);
    MPI_Comm_rank(job.all, &job.info.index);
    MPI_Comm_size(job.all, &job.info.count);
    MPI_Op_create(apply_merger, 1, &job.merge);
    share_out_cpus(&job.info);
}

void ranks_leave(void) {
    if (!job.joined) {
        return;
    }
    MPI_Op_free(&job.merge);
    MPI_Comm_free(&job.all);
    if (job.started_mpi) {
        MPI_Finalize();
    }
    job.joined = false;
}

rank_info ranks_info(void) {
    return job.joined ? job.info
                      : (rank_info){.count = 1, .cores = placement_count(), .most_on_node = 1};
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

void ranks_add_words(void *words, size_t count) {
    for (size_t at = 0; at < count; at += MOST_PER_CALL) {
        MPI_Allreduce(MPI_IN_PLACE, (uint64_t *)words + at, piece_of(count - at), MPI_UINT64_T,
                      MPI_SUM, job.all);
    }
}

void ranks_merge(void *record, size_t size, ranks_merger merge) {
    MPI_Datatype whole;
    MPI_Type_contiguous((int)size, MPI_BYTE, &whole);
    MPI_Type_commit(&whole);
    job.merger = merge;
    MPI_Allreduce(MPI_IN_PLACE, record, 1, whole, job.merge, job.all);
    MPI_Type_free(&whole);
}

void ranks_connect(const int *peers, int count) {
    /* Open MPI's MPI_UNWEIGHTED is a small integer posing as a pointer, which gcc warns of. */
    const int *volatile unweighted = MPI_UNWEIGHTED;
    MPI_Dist_graph_create_adjacent(job.all, count, peers, unweighted, count, peers, unweighted,
                                   MPI_INFO_NULL, 0, &job.peers);
}

void ranks_swap(const peer_buffer *out, const peer_buffer *in) {
    MPI_Neighbor_alltoallv(out->data, out->count, out->offset, MPI_DOUBLE, in->data, in->count,
                           in->offset, MPI_DOUBLE, job.peers);
}

void ranks_disconnect(void) {
    MPI_Comm_free(&job.peers);
}
