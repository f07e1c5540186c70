#include "gate/paired.h"

#include "plan/plugins.h"
#include "results/file.h"
#include "results/options.h"
#include "results/record.h"
#include "system/cores.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/process.h"
#include "system/program.h"
#include "system/text.h"

#include <dcg/run.h>

#include <math.h>
#include <string.h>
#include <sys/random.h>
#include <sys/wait.h>

/* ---- One side ---- */

static const char OWN_NAME[] = "dcgbench ";
static const char MESSAGE_START[] = "dcgbench: ";

/* An earlier version may never end, and must not hold up the check for ever. */
static const double PATIENCE_IN_SOLVES = 100, LEAST_PATIENCE_SECONDS = 30;

static void take_program(rival *side, const char *name) {
    side->program = path_is_file(name) ? arena_hold(path_from(NULL, name)) : name;
    const program_output version =
        program_ask((const char *[]){side->program, "--version", NULL}, "");
    if (version.status != 0 || strncmp(version.out, OWN_NAME, strlen(OWN_NAME)) != 0) {
        give_up("--against %s: %.200s. Give an earlier dcgbench, or a plugin that ends in .so, .c "
                "or .py",
                name,
                version.status != 0 && *version.err ? strtok(version.err, "\n")
                                                    : "it is not dcgbench");
    }
    side->major_version = strtol(version.out + strlen(OWN_NAME), NULL, 10);
    side->help = program_ask((const char *[]){side->program, "run", "--help", NULL}, "").out;
}

rival rival_named(const json_t *names) {
    rival side = {0};
    for (size_t k = 0; k < json_array_size(names); k++) {
        const char *name = nth_text(names, k);
        const bool is_plugin = path_has_extension(name, "so c py");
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

/* Each side has its own default for a setting. An older release lacks some options, and needs none
 * of them to keep to their defaults. */
static bool is_passed_on(const rival *side, const json_t *run, const char *name) {
    if (is_own_setting(run, name)) {
        return !is_left_to_default(run, name);
    }
    const dcg_option *option = option_named(name);
    const char *listed = arena_text(" --%s ", name);
    const bool is_known = !side->help || strstr(side->help, listed);
    const bool is_default = option && option->fallback &&
                            text_is(json_object_get(run, "options"), name, option->fallback);
    return !is_among(name, "repeat workers profile trace-agents trace-rounds time-limit") &&
           !(is_default && (!is_known || !option->argument));
}

static program_output solve(const rival *side, const char *plugin, const json_t *run, int repeats) {
    enum { MOST_OTHER_WORDS = 7 };
    json_t *options = json_object_get(run, "options");
    const char **words = ARENA_NEW(const char *, MOST_OTHER_WORDS + json_object_size(options));
    size_t count = 0;
    words[count++] = side->program ? side->program : path_program();
    words[count++] = "run";
    words[count++] = "--json=-";
    words[count++] = arena_text("--repeat=%d", repeats);
    words[count++] = arena_text("--workers=%g", number_at(run, "workers"));
    words[count++] = arena_text("--time-limit=%.0f",
                                LEAST_PATIENCE_SECONDS + PATIENCE_IN_SOLVES * record_seconds(run));
    if (*plugin) {
        words[count++] = arena_text("--plugin=%s", plugin);
    }
    FOR_EACH_KEY(name, options) {
        if (is_passed_on(side, run, name)) {
            words[count++] = arena_text("--%s=%s", name, text_at(options, name));
        }
    }
    return program_ask(words, "");
}

/* Its first message that is no mere remark. */
static const char *complaint_of(const program_output *said) {
    for (char *line = NULL, *rest = said->err; (line = strsep(&rest, "\n"));) {
        if (strncmp(line, MESSAGE_START, strlen(MESSAGE_START)) == 0 && !strstr(line, ": note: ") &&
            !strstr(line, ": hint: ") && !strstr(line, ": warning: ")) {
            return line + strlen(MESSAGE_START);
        }
    }
    return said->status < 0            ? said->err
           : WIFSIGNALED(said->status) ? strsignal(WTERMSIG(said->status))
                                       : "it wrote no result";
}

/* Has a side solve a run of this program's results `repeats` times, and sets the median `seconds`.
 * Returns NULL, or else why it could not. */
static const char *time_side(const rival *side, const json_t *run, int repeats, double *seconds) {
    const char *solver = text_at(run, "solver");
    const char *plugin = side->plugin && plugin_of(solver) ? side->plugin : plugin_path(solver);
    if (*plugin && side->program && side->major_version < 2 && !path_has_extension(plugin, "py")) {
        return "a release before 2.0 cannot load a plugin in C for this one; give --against "
               "the plugin's earlier version instead";
    }
    const program_output said = solve(side, plugin, run, repeats);
    /* An older release lets a plugin print before the results. */
    const char *start = strstr(said.out, "{\n \"format\"");
    json_auto_t *results = json_loads(start ? start : "", JSON_DISABLE_EOF_CHECK, NULL);
    const json_t *theirs = json_array_get(results_runs(results), 0);
    *seconds = record_seconds(theirs);
    if (!(*seconds >= 0)) {
        return complaint_of(&said);
    }
    if (*plugin && !json_object_get(theirs, "plugin")) {
        return arena_text("%s has no solver %s", plugin, solver);
    }
    return text_is(theirs, "stop", text_at(run, "stop"))
               ? NULL
               : arena_text("it ends as %s, and not as %s", text_at(theirs, "stop"),
                            text_at(run, "stop"));
}

/* ---- Pairs ---- */

enum { OLD, NOW, SIDES };
enum { FIRST_PAIRS = 12 };

static const double TIMING_SECONDS = 0.02;

/* However short a solve is, starting its threads makes it last about this long. */
static const double LEAST_SOLVE_SECONDS = 5e-5;

typedef struct {
    const rival *sides[SIDES];
    const json_t *run;
    json_t *seconds[SIDES];
    double shortest; /* solve so far */
} pairing;

/* The order is random, so that no rhythm of the machine can favour one side. Returns as time_side.
 */
static const char *add_pair(pairing *both) {
    const int repeats = (int)ceil(TIMING_SECONDS / fmax(LEAST_SOLVE_SECONDS, both->shortest));
    unsigned char draw = 0;
    const int first = getrandom(&draw, 1, 0) == 1 ? draw % SIDES : OLD;
    for (int turn = 0; turn < SIDES; turn++) {
        const int side = (first + turn) % SIDES;
        double seconds = NAN;
        const char *failure = time_side(both->sides[side], both->run, repeats, &seconds);
        if (failure) {
            return arena_text("%s cannot repeat the run: %s",
                              side == OLD ? "the other side" : "a new process", failure);
        }
        json_array_append_new(both->seconds[side], json_real(seconds));
        both->shortest = fmin(both->shortest, seconds);
    }
    return NULL;
}

static time_change settle(pairing *both, double limit, double budget) {
    const double deadline = seconds_elapsed() + budget;
    size_t wanted = FIRST_PAIRS;
    for (size_t pairs = 1; !process_interrupted(); pairs++) {
        ARENA_SCOPE(each_pair);
        progress_show("timing pair %zu of %zu: %s", pairs, wanted, text_at(both->run, "name"));
        const char *failure = add_pair(both);
        if (failure) {
            return time_unsure(failure);
        }
        const bool is_late = pairs >= FIRST_PAIRS && seconds_elapsed() > deadline;
        if (pairs < wanted && !is_late) {
            continue;
        }
        time_change found = time_of_pairs(both->seconds[OLD], both->seconds[NOW], limit);
        if (found.verdict == TIME_UNSURE) {
            snprintf(found.why, sizeof found.why,
                     "the interval of the ratio still includes %g; raise --time-budget or "
                     "--time-ratio%s",
                     limit,
                     text_is(both->run, "engine", "threads")
                         ? ", or use --engine pool, whose times vary less"
                         : "");
        }
        if (found.verdict != TIME_UNSURE || is_late) {
            return found;
        }
        wanted *= 2;
    }
    return time_unsure("the check was interrupted");
}

time_change time_in_pairs(const rival *other, const json_t *results, const json_t *run,
                          double limit, double budget) {
    if (text_is(run, "engine", "mpi") && dcg_mpi_launcher()) {
        return time_unsure("the other side cannot join this MPI job; use --time, or --engine pool");
    }
    json_auto_t *old_seconds = json_array();
    json_auto_t *new_seconds = json_array();
    pairing both = {{other, &(rival){0}}, run, {old_seconds, new_seconds}, record_seconds(run)};
    const json_t *used = json_object_get(run, "cpus");
    const json_t *allowed = json_object_get(json_object_get(results, "machine"), "allowed_cpus");
    cores_keep(used, 0, json_array_size(used)); /* both sides inherit these CPUs */
    const time_change found = settle(&both, limit, budget);
    cores_keep(allowed, 0, json_array_size(allowed));
    progress_hide();
    return found;
}
