#include "gate/replay.h"

#include "console/console.h"
#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"

#include <dcg/solver.h>

#include <string.h>

static void note_new_default(const json_t *run, const char *setting, const char *now,
                             json_t *noted) {
    const char *was = text_at(json_object_get(run, "options"), setting);
    if (!json_is_null(json_object_get(json_object_get(run, "typed"), setting)) ||
        strcmp(was, now) == 0) {
        return;
    }
    char *note = text_of("the default %s of %s was %s and is now %s. The baseline does not record "
                         "whether it was typed, so %s is used. To check the new default, make the "
                         "results again and give check both files",
                         setting, text_at(run, "solver"), was, now, was);
    if (!json_object_get(noted, note)) {
        say("note: %s", note);
    }
    json_object_set_new_nocheck(noted, note, json_true());
    free(note);
}

static json_t *options_still_known(const json_t *run) {
    json_t *options = json_object();
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(json_object_get(run, "options"), name, value) {
        if (!is_own_setting(run, name) || solver_has_setting(text_at(run, "solver"), name)) {
            json_object_set(options, name, value);
        }
    }
    return options;
}

void replay_options(json_t *planned, const json_t *run, json_t *noted) {
    const char *solver = text_at(run, "solver");
    dcg_options *defaults = must_have(dcg_options_new(NULL));
    dcg_options_set(defaults, "solver", solver, &(dcg_error){0});
    json_t *options = options_still_known(run);
    json_t *typed = json_object();
    const dcg_setting *setting = NULL;
    for (int k = 0; (setting = dcg_solver_setting(solver, k)); k++) {
        const char *name = setting->name;
        const char *fallback = dcg_options_in_effect(defaults, name);
        const bool kept = json_object_get(options, name) && !is_left_to_default(run, name);
        if (kept) {
            note_new_default(run, name, fallback, noted);
        } else {
            json_object_set_new(options, name, json_string(fallback));
        }
        json_t *recorded = json_object_get(json_object_get(run, "typed"), name);
        json_object_set(typed, name, recorded ? recorded : json_boolean(kept));
    }
    json_object_set_new(planned, "options", options);
    json_object_set_new(planned, "typed", typed);
    dcg_options_free(defaults);
}
