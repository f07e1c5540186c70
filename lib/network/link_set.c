#include "network/link_set.h"

#include "base/memory.h"
#include "base/sort.h"

bool link_set_init(link_set *set, size_t capacity, dcg_error *error) {
    size_t size = 4;
    while (size < 2 * capacity) {
        size *= 2;
    }
    *set = (link_set){NEW(uint64_t, size), size - 1};
    return set->slots || OUT_OF_MEMORY(error);
}

/* Never 0, which marks an empty slot, since the larger end is at least 1. */
static uint64_t key_of(link_ends link) {
    return (uint64_t)max_int(link.a, link.b) << 32 | (uint64_t)min_int(link.a, link.b);
}

/* The slot that holds `key`, or the empty one where it belongs. */
static size_t slot_of(const link_set *set, uint64_t key) {
    const uint64_t spread = (key ^ key >> 29) * UINT64_C(0x9e3779b97f4a7c15);
    size_t slot = (size_t)(spread >> 32) & set->mask;
    while (set->slots[slot] && set->slots[slot] != key) {
        slot = (slot + 1) & set->mask;
    }
    return slot;
}

bool link_set_admits(const link_set *set, link_ends link) {
    return link.a != link.b && !set->slots[slot_of(set, key_of(link))];
}

void link_set_add(link_set *set, link_ends link) {
    set->slots[slot_of(set, key_of(link))] = key_of(link);
}

void link_set_replace(link_set *set, link_ends *link, link_ends to) {
    size_t slot = slot_of(set, key_of(*link));
    set->slots[slot] = 0;
    /* The keys behind the gap are put back, or a search for them would stop at it. */
    while (set->slots[slot = (slot + 1) & set->mask]) {
        const uint64_t key = set->slots[slot];
        set->slots[slot] = 0;
        set->slots[slot_of(set, key)] = key;
    }
    *link = to;
    link_set_add(set, to);
}
