/* Allocation. Everything here returns NULL or false when memory runs out. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

enum { CACHE_LINE = 64, DOUBLES_PER_LINE = CACHE_LINE / sizeof(double) };

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Zeroed items for free() to release. A count of zero still gives a valid pointer. */
void *allocate(size_t count, size_t size);
#define NEW(type, count) ((type *)allocate((size_t)(count), sizeof(type)))

/* `items` regrown to hold at least `needed`, doubling *capacity. On failure `items` stays valid. */
void *grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Huge pages spare a large array most of its page faults and TLB misses. This is only advice. */
void prefer_huge_pages(void *items, size_t size);

/* Maps, all at once, the pages of an array that is about to be filled. Returns `items`. */
void *prefault(void *items, size_t size);

/* Allocations that are released together. Start from {0}. `failed` is sticky, so that a run of
 * allocations needs one check. */
typedef struct {
    struct arena_chunk *last;
    bool failed;
} arena;

/* Zeroed items that share no cache line with any other allocation. */
void *arena_allocate(arena *memory, size_t count, size_t size);
#define ARENA_NEW(memory, type, count) \
    ((type *)arena_allocate(memory, (size_t)(count), sizeof(type)))

/* Leaves it as {0}. False if any allocation had failed. */
bool arena_free(arena *memory);

typedef struct {
    double held;  /* the bytes that this process has in memory */
    double limit; /* the most that it can hold: free memory, cgroup and rlimit considered */
} memory_use;

memory_use memory_now(void);

/* Returns freed memory to the system, so that it no longer counts as held. */
void memory_give_back(void);

#endif
