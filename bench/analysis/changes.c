#include "analysis/changes.h"

#include "analysis/history.h"
#include "system/json.h"

#include <math.h>
#include <string.h>

size_t changes_met(const json_t *run) {
    return json_array_size(json_object_get(run, "changes_met"));
}

/* With stale values a solver counts its own rounds, which are its iterations. */
met_change change_met(const json_t *run, size_t index, const char *x) {
    const json_t *met = json_array_get(json_object_get(run, "changes_met"), index);
    const char *clock = text_is(run, "on_loss", "stale") ? "iterations" : "rounds";
    const history course = history_of(run, clock, strcmp(x, "iterations") == 0 ? "iteration" : x);
    const double round = number_at(met, "round");
    return (met_change){strcmp(x, clock) == 0 ? round
                        : course.length > 0   ? history_at(course, round)
                                              : (double)NAN,
                        number_at(met, "crashed") > 0};
}
