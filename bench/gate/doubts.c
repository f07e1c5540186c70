#include "gate/doubts.h"

#include "system/json.h"
#include "system/memory.h"

#include <string.h>

/* Version 1.0.0 wrote no "doubts". It knew these kinds, of which one applied to any run, and its
 * only other warning was of a failure to pin. */
static const char *const FIRST_KINDS[] = {"error", "positions"};

static const json_t *verdict(const json_t *run, const char *kind) {
    const json_t *doubts = json_object_get(run, "doubts");
    if (doubts) {
        return json_object_get(doubts, kind);
    }
    const size_t about_machine = json_is_false(json_object_get(run, "pinned"));
    const bool warned = json_array_size(json_object_get(run, "warnings")) > about_machine;
    const bool localization = text_is(run, "problem", "localization");
    return strcmp(kind, FIRST_KINDS[localization]) == 0 ? json_boolean(warned) : NULL;
}

static bool is_new(const json_t *old, const json_t *now, const char *kind) {
    return json_is_false(verdict(old, kind)) && json_is_true(verdict(now, kind));
}

const char *new_doubt(const json_t *old, const json_t *now) {
    for (size_t k = 0; k < COUNT_OF(FIRST_KINDS); k++) {
        if (is_new(old, now, FIRST_KINDS[k])) {
            return FIRST_KINDS[k];
        }
    }
    const char *kind = NULL;
    const json_t *doubted = NULL;
    json_object_foreach(json_object_get(now, "doubts"), kind, doubted) {
        if (is_new(old, now, kind)) {
            return kind;
        }
    }
    return NULL;
}
