/* The entries of a profile's "cores". */
#ifndef RESULTS_CORES_H
#define RESULTS_CORES_H

#include "console/format.h"
#include "system/json.h"

enum { CORE_TIMES = 6 };

static const char *const core_times[CORE_TIMES] = {"steps",    "products",  "messages",
                                                   "observer", "switching", "idle"};

static inline short_text core_name(const json_t *core) {
    short_text name;
    const int used = json_object_get(core, "rank")
                         ? snprintf(name.s, sizeof name.s, "rank %g, ", number_at(core, "rank"))
                         : 0;
    snprintf(name.s + used, sizeof name.s - (size_t)used, "CPU %g", number_at(core, "cpu"));
    return name;
}

#endif
