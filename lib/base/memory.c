#include "base/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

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

/* Large arrays are walked end to end in every round, and huge pages spare that most of its TLB
 * misses. This is only advice, so a refusal does not matter. */
static void prefer_huge_pages(char *start, size_t size) {
    const size_t huge = (size_t)2 << 20;
    const size_t skipped = -(uintptr_t)start & (huge - 1);
    if (size >= skipped + huge) {
        madvise(start + skipped, (size - skipped) / huge * huge, MADV_HUGEPAGE);
    }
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

void arena_free(arena *memory) {
    while (memory->last) {
        struct arena_chunk *chunk = memory->last;
        memory->last = chunk->previous;
        free(chunk);
    }
    memory->failed = false;
}

/* The number on the first line that starts with `label`; infinite if there is none. */
static double number_in_file(const char *path, const char *label) {
    char line[128];
    long long value = 0;
    FILE *file = fopen(path, "r");
    while (file && value == 0 && fgets(line, sizeof line, file)) {
        value = strncmp(line, label, strlen(label)) ? 0 : strtoll(line + strlen(label), NULL, 10);
    }
    if (file) {
        fclose(file);
    }
    return value > 0 ? (double)value : (double)INFINITY;
}

double memory_limit(void) {
    double limit = 1024 * number_in_file("/proc/meminfo", "MemAvailable:");
    limit = fmin(limit, number_in_file("/sys/fs/cgroup/memory.max", ""));
    limit = fmin(limit, number_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
        limit = fmin(limit, (double)cap.rlim_cur);
    }
    return limit;
}
