#include "base/names.h"

#include "base/hash.h"
#include "base/limits.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_BITS = 4 };

/* The hash is kept so that probing and regrowing need not touch the text. */
typedef struct {
    uint32_t hash;
    int number; /* the index plus one; 0 in a free slot */
} slot;

struct names {
    char *text; /* every name, end to end */
    size_t text_size, text_capacity;
    size_t *offset; /* of each name in `text` */
    size_t offset_capacity;
    int count;
    slot *slots; /* open addressing, at most half full */
    int slot_bits;
};

names *names_new(void) {
    names *table = NEW(names, 1);
    slot *slots = NEW(slot, 1U << FIRST_SLOT_BITS);
    if (!table || !slots) {
        free(table);
        free(slots);
        return NULL;
    }
    *table = (names){.slots = slots, .slot_bits = FIRST_SLOT_BITS};
    return table;
}

void names_free(names *table) {
    if (table) {
        free(table->text);
        free(table->offset);
        free(table->slots);
        free(table);
    }
}

/* FNV alone leaves ids that differ in their last digit in clusters; the multiply spreads them. */
static uint32_t hash_name(const char *name) {
    const uint64_t hash = hash_bytes(HASH_START, name, strlen(name));
    return (uint32_t)(hash * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

/* The slot that holds `name`, or the free one where it belongs. */
static slot *slot_of(const names *table, const char *name, uint32_t hash) {
    const uint32_t mask = (1U << table->slot_bits) - 1;
    for (uint32_t at = hash >> (32 - table->slot_bits);; at = (at + 1) & mask) {
        slot *place = &table->slots[at];
        if (place->number == 0 ||
            (place->hash == hash && strcmp(names_at(table, place->number - 1), name) == 0)) {
            return place;
        }
    }
}

static bool double_slots(names *table) {
    const size_t old_count = (size_t)1 << table->slot_bits;
    slot *old = table->slots;
    slot *slots = NEW(slot, 2 * old_count);
    if (!slots) {
        return false;
    }
    table->slots = slots;
    table->slot_bits++;
    for (size_t k = 0; k < old_count; k++) {
        if (old[k].number != 0) {
            *slot_of(table, names_at(table, old[k].number - 1), old[k].hash) = old[k];
        }
    }
    free(old);
    return true;
}

static bool append(names *table, const char *name) {
    const size_t size = strlen(name) + 1;
    char *text = grow(table->text, &table->text_capacity, table->text_size + size, 1);
    if (!text) {
        return false;
    }
    table->text = text;
    size_t *offset =
        grow(table->offset, &table->offset_capacity, (size_t)table->count + 1, sizeof *offset);
    if (!offset) {
        return false;
    }
    table->offset = offset;
    offset[table->count++] = table->text_size;
    memcpy(text + table->text_size, name, size);
    table->text_size += size;
    return true;
}

bool names_add(names *table, const char *name, int *index, dcg_error *error) {
    if (2 * table->count >= 1 << table->slot_bits && !double_slots(table)) {
        return OUT_OF_MEMORY(error);
    }
    const uint32_t hash = hash_name(name);
    slot *place = slot_of(table, name, hash);
    if (place->number == 0) {
        if (table->count == MAX_AGENTS) {
            return FAIL(error, "more than %d agents, which is the limit", MAX_AGENTS);
        }
        if (!append(table, name)) {
            return OUT_OF_MEMORY(error);
        }
        *place = (slot){hash, table->count};
    }
    *index = place->number - 1;
    return true;
}

int names_find(const names *table, const char *name) {
    return slot_of(table, name, hash_name(name))->number - 1;
}

int names_count(const names *table) {
    return table->count;
}

const char *names_at(const names *table, int index) {
    return table->text + table->offset[index];
}
