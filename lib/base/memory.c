#include "base/memory.h"

#include "base/cgroup.h"

#include <malloc.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

struct arena_chunk {
    struct arena_chunk *previous;
};

void *allocate(size_t count, size_t size) {
    return calloc(count ? count : 1, size ? size : 1);
}

void *grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity) {
        return items;
    }
    size_t larger = *capacity < 8 ? 16 : 2 * *capacity;
    larger = larger < needed ? needed : larger;
    void *grown = larger <= SIZE_MAX / size ? realloc(items, larger * size) : NULL;
    if (grown) {
        *capacity = larger;
    }
    return grown;
}

void prefer_huge_pages(void *items, size_t size) {
    char *start = items;
    const size_t huge = (size_t)2 << 20;
    const size_t skipped = -(uintptr_t)start & (huge - 1);
    if (size >= skipped + huge) {
        madvise(start + skipped, (size - skipped) / huge * huge, MADV_HUGEPAGE);
    }
}

void *prefault(void *items, size_t size) {
#ifdef MADV_POPULATE_WRITE
    const size_t before = (uintptr_t)items % (size_t)getpagesize();
    madvise((char *)items - before, before + size, MADV_POPULATE_WRITE);
#else
    (void)size;
#endif
    return items;
}

void *arena_allocate(arena *memory, size_t count, size_t size) {
    const size_t padding = sizeof(struct arena_chunk) + 2 * (size_t)CACHE_LINE;
    const bool fits = size == 0 || count <= (SIZE_MAX - padding) / size;
    struct arena_chunk *chunk = fits ? calloc(1, count * size + padding) : NULL;
    if (!chunk) {
        memory->failed = true;
        return NULL;
    }
    chunk->previous = memory->last;
    memory->last = chunk;
    char *start = (char *)(chunk + 1);
    prefer_huge_pages(start, count * size);
    return start + (-(uintptr_t)start & (CACHE_LINE - 1));
}

bool arena_free(arena *memory) {
    const bool ok = !memory->failed;
    while (memory->last) {
        struct arena_chunk *chunk = memory->last;
        memory->last = chunk->previous;
        free(chunk);
    }
    memory->failed = false;
    return ok;
}

/* fmin and fmax pass over a NaN. */
memory_use memory_now(void) {
    const double held = fmax(0, 1024 * kernel_number("/proc/self", "status", "\nVmRSS:"));
    const double available = 1024 * kernel_number("/proc", "meminfo", "\nMemAvailable:");
    double limit = fmin(held + available, cgroup_own_limits().memory_bytes);
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
        limit = fmin(limit, (double)cap.rlim_cur);
    }
    return (memory_use){held, limit};
}

void memory_give_back(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
