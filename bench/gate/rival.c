#include "gate/rival.h"

#include "plan/plugins.h"
#include "results/file.h"
#include "results/options.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/program.h"
#include "system/text.h"

#include <math.h>
#include <string.h>
#include <sys/wait.h>

static const char OWN_NAME[] = "dcgbench ";
static const char MESSAGE_START[] = "dcgbench: ";

/* An earlier version may never end, and must not hold up the check for ever. */
static const double PATIENCE_IN_SOLVES = 100, LEAST_PATIENCE_SECONDS = 30;

static void take_program(rival *side, const char *name) {
    side->program = path_is_file(name) ? path_from(NULL, name) : text_of("%s", name);
    program_output version = program_ask((const char *[]){side->program, "--version", NULL});
    if (version.status != 0 || strncmp(version.out, OWN_NAME, strlen(OWN_NAME)) != 0) {
        give_up("--against %s: %.200s. Give an earlier dcgbench, or a plugin that ends in .so, .c "
                "or .py",
                name,
                version.status != 0 && *version.err ? strtok(version.err, "\n")
                                                    : "it is not dcgbench");
    }
    side->major_version = strtol(version.out + strlen(OWN_NAME), NULL, 10);
    program_output_free(&version);
    program_output help = program_ask((const char *[]){side->program, "run", "--help", NULL});
    side->help = text_of("%s", help.out);
    program_output_free(&help);
}

rival rival_named(const json_t *names) {
    rival side = {0};
    for (size_t k = 0; k < json_array_size(names); k++) {
        const char *name = json_string_value(json_array_get(names, k));
        const bool is_plugin = output_has_extension(name, "so") ||
                               output_has_extension(name, "c") || output_has_extension(name, "py");
        output_protect(name, true);
        if (is_plugin ? side.plugin : side.program) {
            give_up("--against names two %s; give one", is_plugin ? "plugins" : "programs");
        } else if (!is_plugin) {
            take_program(&side, name);
        } else if (!path_is_file(name)) {
            give_up("--against %s: there is no such file", name);
        } else if (!plugin_first_solver()) {
            give_up(
                "--against %s is the earlier version of a plugin; add --plugin with the new one",
                name);
        } else {
            side.plugin = name;
        }
    }
    return side;
}

void rival_free(rival *side) {
    free(side->program);
    free(side->help);
}

/* Each side has its own default for a setting. An older release lacks some options, and needs none
 * of them to keep to their defaults. */
static bool is_passed_on(const rival *side, const json_t *run, const char *name,
                         const char *value) {
    if (is_own_setting(run, name)) {
        return !is_left_to_default(run, name);
    }
    const dcg_option *option = option_named(name);
    char *listed = text_of(" --%s ", name);
    const bool is_known = !side->help || strstr(side->help, listed);
    free(listed);
    const bool is_default = option && option->fallback && strcmp(option->fallback, value) == 0;
    return !is_among(name, "repeat workers profile trace-agents trace-rounds time-limit") &&
           !(is_default && (!is_known || !option->argument));
}

static void add_word(json_t *words, char *word) {
    json_array_append_new(words, json_string_nocheck(word));
    free(word);
}

static program_output solve(const rival *side, const char *plugin, const json_t *run, int repeats) {
    json_t *words = json_array();
    add_word(words, text_of("%s", side->program ? side->program : path_program()));
    add_word(words, text_of("run"));
    add_word(words, text_of("--json=-"));
    add_word(words, text_of("--repeat=%d", repeats));
    add_word(words, text_of("--workers=%g", number_at(run, "workers")));
    add_word(words, text_of("--time-limit=%.0f",
                            LEAST_PATIENCE_SECONDS + PATIENCE_IN_SOLVES * record_seconds(run)));
    if (*plugin) {
        add_word(words, text_of("--plugin=%s", plugin));
    }
    const char *name = NULL;
    const json_t *value = NULL;
    json_object_foreach(json_object_get(run, "options"), name, value) {
        if (is_passed_on(side, run, name, json_string_value(value))) {
            add_word(words, text_of("--%s=%s", name, json_string_value(value)));
        }
    }
    const char **line = NEW(const char *, json_array_size(words) + 1);
    for (size_t k = 0; k < json_array_size(words); k++) {
        line[k] = json_string_value(json_array_get(words, k));
    }
    const program_output said = program_ask(line);
    free(line);
    json_decref(words);
    return said;
}

/* Its first message that is no mere remark. */
static char *complaint_of(program_output *said) {
    for (char *line = NULL, *rest = said->err; (line = strsep(&rest, "\n"));) {
        if (strncmp(line, MESSAGE_START, strlen(MESSAGE_START)) == 0 && !strstr(line, ": note: ") &&
            !strstr(line, ": hint: ") && !strstr(line, ": warning: ")) {
            return text_of("%s", line + strlen(MESSAGE_START));
        }
    }
    return text_of("%s", said->status < 0            ? said->err
                         : WIFSIGNALED(said->status) ? strsignal(WTERMSIG(said->status))
                                                     : "it wrote no result");
}

double rival_time(const rival *side, const json_t *run, int repeats, char **why) {
    const char *solver = text_at(run, "solver");
    const char *plugin = side->plugin && plugin_of(solver) ? side->plugin : plugin_path(solver);
    if (*plugin && side->program && side->major_version < 2 &&
        !output_has_extension(plugin, "py")) {
        *why =
            text_of("a release before 2.0 cannot load a plugin in C for this one; give --against "
                    "the plugin's earlier version instead");
        return NAN;
    }
    program_output said = solve(side, plugin, run, repeats);
    /* An older release lets a plugin print before the results. */
    const char *start = strstr(said.out, "{\n \"format\"");
    json_t *results = json_loads(start ? start : "", JSON_DISABLE_EOF_CHECK, NULL);
    const json_t *theirs = json_array_get(results_runs(results), 0);
    if (!(record_seconds(theirs) >= 0)) {
        *why = complaint_of(&said);
    } else if (*plugin && !json_object_get(theirs, "plugin")) {
        *why = text_of("%s has no solver %s", plugin, solver);
    } else if (!text_is(theirs, "stop", text_at(run, "stop"))) {
        *why =
            text_of("it ends as %s, and not as %s", text_at(theirs, "stop"), text_at(run, "stop"));
    }
    const double seconds = *why ? (double)NAN : record_seconds(theirs);
    json_decref(results);
    program_output_free(&said);
    return seconds;
}
