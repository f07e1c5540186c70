#include "batch/request.h"

#include "plan/plugins.h"
#include "system/json.h"
#include "system/memory.h"

#include <string.h>

typedef struct {
    bool is_clearing; /* of the workspace, in place of a task */
    task work;
    size_t plan_size; /* of the bytes that follow */
} request;

static void put_word(FILE *stream, const char *word) {
    fwrite(word, 1, strlen(word) + 1, stream);
}

static const char *take_word(const char **next) {
    const char *word = *next;
    *next += strlen(word) + 1;
    return word;
}

/* JSON cannot hold every path, so each run goes as words: its section, its variant, its plugin's
 * path, the name and value of each option, and an empty word. */
bool request_task(const channel *wire, task work, const json_t *plan) {
    text_stream draft;
    FILE *stream = text_begin(&draft);
    for (size_t k = 0; k < json_array_size(plan); k++) {
        const json_t *options = json_object_get(json_array_get(plan, k), "options");
        put_word(stream, text_at(json_array_get(plan, k), "section"));
        put_word(stream, text_at(json_array_get(plan, k), "variant"));
        put_word(stream, plugin_path(text_at(options, "solver")));
        FOR_EACH_KEY(name, options) {
            put_word(stream, name);
            put_word(stream, text_at(options, name));
        }
        put_word(stream, "");
    }
    AUTO_FREE char *words = text_end(&draft);
    const request head = {.work = work, .plan_size = draft.size};
    return channel_send(wire, &head, sizeof head) && channel_send(wire, words, head.plan_size);
}

static json_t *take_planned_run(const char **next) {
    const char *section = take_word(next);
    const char *variant = take_word(next);
    const char *plugin = take_word(next);
    json_t *options = json_object();
    for (const char *name = NULL; *(name = take_word(next));) {
        json_object_set_new_nocheck(options, name, json_string_nocheck(take_word(next)));
    }
    dcg_error error;
    if (*plugin && !plugin_of(text_at(options, "solver")) && !plugin_enter(plugin, false, &error)) {
        give_up("%s", error.message);
    }
    return json_pack("{ss ss so}", "section", section, "variant", variant, "options", options);
}

static json_t *take_plan(const char *words, size_t size) {
    json_t *plan = json_array();
    for (const char *next = words; next < words + size;) {
        json_array_append_new(plan, take_planned_run(&next));
    }
    return plan;
}

bool request_clearing(const channel *wire) {
    return channel_send(wire, &(request){.is_clearing = true}, sizeof(request));
}

void requests_serve(const channel *wire, dcg_problem *problem, dcg_error *error) {
    workspace space = {.problem = problem};
    for (request head; channel_receive(wire, &head, sizeof head);) {
        AUTO_FREE char *words = NEW(char, head.plan_size);
        if (head.is_clearing) {
            workspace_clear(&space);
        } else if (channel_receive(wire, words, head.plan_size)) {
            space.plan = space.plan ? space.plan : take_plan(words, head.plan_size);
            workspace_do(&space, head.work, (run_listener){event_send, (void *)wire}, error);
        }
    }
}
