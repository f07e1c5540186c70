#include "options/settings.h"

#include <string.h>

static struct {
    int count;
    dcg_option by_slot[MAX_SETTING_NAMES];
    /* By name, so that a run's name does not depend on which plugins are loaded. */
    const dcg_option *sorted[MAX_SETTING_NAMES];
    bool hides[OPTION_COUNT];
} declared;

option_id option_named(const char *name) {
    option_id id = 0;
    while (id < OPTION_COUNT &&
           (declared.hides[id] || strcmp(option_table[id].shown.name, name) != 0)) {
        id++;
    }
    return id;
}

int setting_slot(const char *name) {
    int slot = declared.count - 1;
    while (slot >= 0 && strcmp(declared.by_slot[slot].name, name) != 0) {
        slot--;
    }
    return slot;
}

bool setting_declare(const char *name) {
    if (setting_slot(name) >= 0 || declared.count == MAX_SETTING_NAMES) {
        return setting_slot(name) >= 0;
    }
    if (option_named(name) < OPTION_COUNT) {
        declared.hides[option_named(name)] = true;
    }
    dcg_option *added = &declared.by_slot[declared.count];
    *added = (dcg_option){name, "X", NULL, "a solver's own parameter; see `dcgbench list`",
                          DCG_OPTION_OF_SOLVER};
    int at = declared.count++;
    for (; at > 0 && strcmp(declared.sorted[at - 1]->name, name) > 0; at--) {
        declared.sorted[at] = declared.sorted[at - 1];
    }
    declared.sorted[at] = added;
    return true;
}

const dcg_option *dcg_option_at(int index) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (!declared.hides[id] && index-- == 0) {
            return &option_table[id].shown;
        }
    }
    return index >= 0 && index < declared.count ? declared.sorted[index] : NULL;
}
