#include "options/settings.h"

#include "base/memory.h"

#include <string.h>

typedef struct declared {
    dcg_option shown;
    struct declared *next;
} declared;

static declared *first;

/* The link to the setting of that name, or to where it would go. */
static declared **place_of(const char *name) {
    declared **place = &first;
    while (*place && strcmp((*place)->shown.name, name) < 0) {
        place = &(*place)->next;
    }
    return place;
}

bool setting_is_declared(const char *name) {
    const declared *found = *place_of(name);
    return found && strcmp(found->shown.name, name) == 0;
}

bool setting_declare(const char *name) {
    if (setting_is_declared(name)) {
        return true;
    }
    declared *added = NEW(declared, 1);
    if (added) {
        *added = (declared){{.name = name,
                             .argument = "X",
                             .help = "a solver's own parameter; see `dcgbench list`",
                             .scope = DCG_OPTION_OF_SOLVER,
                             .group = DCG_GROUP_SETTING},
                            *place_of(name)};
        *place_of(name) = added;
    }
    return added != NULL;
}

const dcg_option *setting_at(int index) {
    const declared *setting = index >= 0 ? first : NULL;
    for (; setting && index > 0; index--) {
        setting = setting->next;
    }
    return setting ? &setting->shown : NULL;
}
