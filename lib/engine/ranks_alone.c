/* The build without MPI. There is one rank, and among one rank every collective is already done. */
#include "engine/ranks.h"

const char *ranks_library(void) {
    return NULL;
}

bool ranks_mpi_has_started(void) {
    return false;
}

void ranks_join(void) {
}

void ranks_leave(void) {
}

bool ranks_check_launch(dcg_error *error) {
    (void)error;
    return true;
}

rank_info ranks_info(void) {
    return (rank_info){.count = 1, .most_on_node = 1};
}

int ranks_hear(int word) {
    return word;
}

void ranks_broadcast(void *bytes, size_t size) {
    (void)bytes, (void)size;
}

bool ranks_agree(bool ok, dcg_error *error) {
    (void)error;
    return ok;
}

void ranks_add(int ranks, void *words, size_t size) {
    (void)ranks, (void)words, (void)size;
}

int64_t ranks_largest(int ranks, int64_t value) {
    (void)ranks;
    return value;
}

void ranks_merge(int ranks, void *record, size_t size, ranks_merger merge) {
    (void)ranks, (void)record, (void)size, (void)merge;
}

void ranks_swap(const int *peers, int count, const peer_buffer *out, const peer_buffer *in) {
    (void)peers, (void)count, (void)out, (void)in;
}
