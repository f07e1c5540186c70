#include "base/names.h"

#include "base/hash.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_BITS = 4 };

/* A short name is its own key, so that finding it touches no text. A longer one has a hash. */
typedef struct {
    uint64_t key;
    int number; /* the index plus one; 0 in a free slot */
} slot;

static const uint64_t HASHED = UINT64_C(1) << 63;

struct names {
    char *text; /* every name, end to end */
    size_t text_size, text_capacity;
    size_t *offset; /* of each name in `text` */
    size_t offset_capacity;
    int count;
    slot *slots; /* open addressing, at most half full */
    int slot_bits;
};

static void release_names(void *object) {
    names *table = object;
    free(table->text);
    free(table->offset);
    free(table->slots);
    free(table);
}

names *names_new(void) {
    names *table = task_hold(NEW(names, 1), release_names);
    *table = (names){.slots = NEW(slot, 1U << FIRST_SLOT_BITS), .slot_bits = FIRST_SLOT_BITS};
    ENSURE_MEMORY(table->slots);
    return table;
}

static uint64_t key_of(const char *name) {
    uint64_t key = 0;
    const char *at = name;
    for (; *at && at < name + sizeof key - 1; at++) {
        key = key << 8 | (unsigned char)*at;
    }
    return *at ? hash_of(name) | HASHED : key;
}

/* Names that differ in their last digit have keys in clusters; the multiplications spread them. */
static size_t home_of(const names *table, uint64_t key) {
    key *= UINT64_C(0x9e3779b97f4a7c15);
    return (size_t)((key ^ key >> 32) * UINT64_C(0x9e3779b97f4a7c15) >> (64 - table->slot_bits));
}

/* The slot that holds `name`, or the free one where it belongs. */
static slot *slot_of(const names *table, const char *name, uint64_t key) {
    const size_t mask = ((size_t)1 << table->slot_bits) - 1;
    for (size_t at = home_of(table, key);; at = (at + 1) & mask) {
        slot *place = &table->slots[at];
        if (place->number == 0 ||
            (place->key == key &&
             (key < HASHED || strcmp(names_at(table, place->number - 1), name) == 0))) {
            return place;
        }
    }
}

void names_expect(const names *table, const char *name) {
    __builtin_prefetch(&table->slots[home_of(table, key_of(name))]);
}

static void double_slots(names *table) {
    const size_t old_count = (size_t)1 << table->slot_bits;
    slot *old = table->slots;
    slot *slots = NEW(slot, 2 * old_count);
    ENSURE_MEMORY(slots);
    prefer_huge_pages(slots, 2 * old_count * sizeof *slots);
    table->slots = slots;
    table->slot_bits++;
    for (size_t k = 0; k < old_count; k++) {
        if (old[k].number != 0) {
            *slot_of(table, old[k].key < HASHED ? "" : names_at(table, old[k].number - 1),
                     old[k].key) = old[k];
        }
    }
    free(old);
}

static void append(names *table, const char *name) {
    const size_t size = strlen(name) + 1;
    char *text = grow(table->text, &table->text_capacity, table->text_size + size, 1);
    ENSURE_MEMORY(text);
    table->text = text;
    size_t *offset =
        grow(table->offset, &table->offset_capacity, (size_t)table->count + 1, sizeof *offset);
    ENSURE_MEMORY(offset);
    table->offset = offset;
    offset[table->count++] = table->text_size;
    memcpy(text + table->text_size, name, size);
    table->text_size += size;
}

int names_add(names *table, const char *name) {
    if (2 * table->count >= 1 << table->slot_bits) {
        double_slots(table);
    }
    const uint64_t key = key_of(name);
    slot *place = slot_of(table, name, key);
    if (place->number == 0) {
        append(table, name);
        *place = (slot){key, table->count};
    }
    return place->number - 1;
}

void names_reorder(names *table, const int *rank) {
    size_t *offset = NEW(size_t, table->count);
    ENSURE_MEMORY(offset);
    for (int i = 0; i < table->count; i++) {
        offset[rank[i]] = table->offset[i];
    }
    for (slot *place = table->slots; place < table->slots + (1 << table->slot_bits); place++) {
        place->number = place->number ? rank[place->number - 1] + 1 : 0;
    }
    free(table->offset);
    table->offset = offset;
    table->offset_capacity = (size_t)table->count;
}

int names_find(const names *table, const char *name) {
    return slot_of(table, name, key_of(name))->number - 1;
}

int names_count(const names *table) {
    return table->count;
}

const char *names_at(const names *table, int index) {
    return table->text + table->offset[index];
}
