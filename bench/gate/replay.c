#include "gate/replay.h"

#include "plan/origin.h"
#include "plan/plugins.h"
#include "results/options.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/text.h"

#include <dcg/solver.h>

#include <string.h>

/* A results file may come from anyone, so the plugin that it names is never loaded for it. Nor does
 * a built-in solver of the same name stand in for it. */
static void require_solver(const char *path, const json_t *run) {
    const char *solver = text_at(run, "solver");
    const char *file = text_within(run, "plugin", "file");
    if (*file && !plugin_of(solver)) {
        give_up("%s: run '%s': its solver '%s' came from a plugin; a results file never loads a "
                "plugin, so add --plugin with the path of %s",
                path, text_at(run, "name"), solver, file);
    }
    if (!solver_exists(solver)) {
        give_up("%s: run '%s': there is no solver '%s'; if it is a plugin's, add --plugin FILE",
                path, text_at(run, "name"), solver);
    }
}

static void require_files(const char *path, const json_t *run) {
    FOR_EACH_KEY(option, json_object_get(run, "inputs")) {
        if (text_is(json_object_get(run, "options"), option, DCG_IN_MEMORY)) {
            give_up("%s: run '%s' cannot be repeated, because its %s was in a program's memory. "
                    "Run that program again, and give check both files",
                    path, text_at(run, "name"), option);
        }
    }
}

static void note_new_default(const json_t *run, const char *setting, const char *now) {
    const char *was = text_within(run, "options", setting);
    if (!json_is_null(json_object_get(json_object_get(run, "typed"), setting)) ||
        strcmp(was, now) == 0) {
        return;
    }
    AUTO_FREE char *note =
        text_of("the default %s of %s was %s and is now %s. The baseline does not record "
                "whether it was typed, so %s is used. To check the new default, make the "
                "results again and give check both files",
                setting, text_at(run, "solver"), was, now, was);
    if (is_first_mention(note)) {
        say("note: %s", note);
    }
}

/* `typed` has the settings that the solver has now. */
static void drop_former_settings(json_t *options, const json_t *run, const json_t *typed) {
    FOR_EACH_KEY(name, json_object_get(run, "typed")) {
        if (!json_object_get(typed, name)) {
            json_object_del(options, name);
        }
    }
}

json_t *replay_of(const json_t *run, const char *path) {
    require_solver(path, run);
    require_files(path, run);
    const char *solver = text_at(run, "solver");
    AUTO_FREE_OPTIONS dcg_options *defaults = defaults_of(solver);
    json_t *options = json_copy(json_object_get(run, "options"));
    json_t *typed = json_object();
    const dcg_setting *setting = NULL;
    for (int k = 0; (setting = dcg_solver_setting(solver, k)); k++) {
        const char *name = setting->name;
        const char *fallback = dcg_options_in_effect(defaults, name);
        const bool kept = json_object_get(options, name) && !is_left_to_default(run, name);
        if (kept) {
            note_new_default(run, name, fallback);
        } else {
            json_object_set_new(options, name, json_string(fallback));
        }
        json_t *recorded = json_object_get(json_object_get(run, "typed"), name);
        json_object_set(typed, name, recorded ? recorded : json_boolean(kept));
    }
    drop_former_settings(options, run, typed);
    const char *subject = arena_text("run '%s': ", text_at(run, "name"));
    return arena_json(json_pack("{ss ss ss ss so so so}", "name", text_at(run, "name"), "section",
                                text_at(run, "section"), "case", text_at(run, "case"), "variant",
                                text_at(run, "variant"), "options", options, "typed", typed,
                                "origin", origin_of_run((origin){path, 0}, subject, NULL)));
}
