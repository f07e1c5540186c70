/* dcgbench run */
#include "batch/batch.h"
#include "commands/dispatch.h"
#include "plan/plugins.h"
#include "plan/sweep.h"
#include "results/file.h"
#include "results/options.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "tables/print.h"

#include <string.h>

static const flag flags[] = {
    {"json", "FILE|-", "write the results, for `plot`, `report` and `check`"},
    {"solution", "FILE|-", "write x as CSV, from the first solver with a sound answer"},
    {"history", "FILE|-", "write every solver's convergence as CSV"},
    {"trace", "FILE|-", "write a trace of every solver, for Perfetto"},
    {"traffic", "FILE|-", "write every link's messages and bytes as CSV"},
    {0},
};

/* The files to which every run adds. A run's text has a first line and an `ending` that only the
 * file as a whole needs. */
static const struct {
    const char *flag;
    dcg_run_part part;
    unsigned keep;
    const char *between, *ending;
} joint_files[] = {
    {"history", DCG_HISTORY_CSV, DCG_KEEP_HISTORY, "", ""},
    {"traffic", DCG_TRAFFIC_CSV, DCG_KEEP_ALL_TRAFFIC, "", ""},
    {"trace", DCG_TRACE_JSON, DCG_KEEP_TRACE, ",\n", "\n]}\n"},
};

typedef struct {
    const invocation *line;
    batch work;
    json_t *results;
    text_stream joint[COUNT_OF(joint_files)]; /* kept as text until all runs have finished */
    char *solution;
    const json_t *solved_by; /* the run that gave it */
    bool any_complete;
} gathering;

static void add_to_joint(gathering *all, size_t file, const char *text) {
    text_stream *joint = &all->joint[file];
    if (joint->stream) {
        fputs(joint_files[file].between, joint->stream);
        text = strchr(text, '\n') + 1;
    } else {
        text_begin(joint);
    }
    fwrite(text, 1, strlen(text) - strlen(joint_files[file].ending), joint->stream);
}

typedef enum { NO_ANSWER, DIVERGED, UNFINISHED, IN_DOUBT, SOUND } answer_worth;

static answer_worth worth_of(const json_t *run) {
    bool doubted = false;
    const char *kind = NULL;
    const json_t *doubt = NULL;
    json_object_foreach(json_object_get(run, "doubts"), kind, doubt) {
        doubted |= json_is_true(doubt);
    }
    const bool is_worse_than_zero =
        text_is(run, "stop", "diverged") || !(number_at(run, "residual") <= 1);
    return !run                    ? NO_ANSWER
           : record_converged(run) ? (doubted ? IN_DOUBT : SOUND)
           : is_worse_than_zero    ? DIVERGED
                                   : UNFINISHED;
}

static bool is_better(const json_t *run, const json_t *best) {
    return worth_of(run) > worth_of(best) ||
           (worth_of(run) == worth_of(best) && !record_converged(run) &&
            number_at(run, "residual") < number_at(best, "residual"));
}

static void gather(void *context, json_t *record, const run_event *ending) {
    gathering *all = context;
    const char *const *parts = ending->parts;
    all->any_complete |= ending->kind == RUN_FINISHED;
    json_array_append(results_runs(all->results), record);
    if (parts[DCG_SOLUTION_CSV] && is_better(record, all->solved_by)) {
        free(all->solution);
        all->solution = text_of("%s", parts[DCG_SOLUTION_CSV]);
        all->solved_by = record;
        all->work.wanted.parts &= worth_of(record) == SOUND ? ~(1U << DCG_SOLUTION_CSV) : ~0U;
    }
    for (size_t k = 0; k < COUNT_OF(joint_files); k++) {
        if (parts[joint_files[k].part]) {
            add_to_joint(all, k, parts[joint_files[k].part]);
        }
    }
}

/* What diverged, or was cut short, is worth less than what a file holds from an earlier run. */
static bool worth_writing(const char *path, bool unfinished) {
    const bool keep_earlier = path && unfinished && !output_is_stdout(path) && path_is_file(path);
    if (keep_earlier) {
        say("%s is left as it was", path);
    }
    return path && !keep_earlier;
}

static bool save_captured(const invocation *line, const char *name, const char *text,
                          bool unfinished) {
    const char *path = flag_value(line, name);
    return !text || !worth_writing(path, unfinished) || output_write(path, output_text, text);
}

/* A crash moves the answer, so solvers that ended before and after it converge to different ones.
 */
static void remark_on_solution(const gathering *all) {
    const char *path = flag_value(all->line, "solution");
    const json_t *runs = results_runs(all->results);
    bool missed_crash = false;
    for (size_t k = 0; k < json_array_size(runs); k++) {
        missed_crash |=
            number_at(json_array_get(runs, k), "crashed") > number_at(all->solved_by, "crashed");
    }
    if (worth_of(all->solved_by) == DIVERGED) {
        say("warning: every solver diverged, or ended with a larger residual than x = 0 has");
    } else if (worth_of(all->solved_by) < IN_DOUBT) {
        say("warning: no solver converged, so %s holds an unfinished solution", path);
    } else if (missed_crash) {
        say("note: %s holds the solution of %s, which ended before a crash; for the survivors' "
            "answer, use --solver push-sum or admm",
            path, record_variant(all->solved_by));
    }
}

static bool save_files(gathering *all, bool interrupted) {
    const char *json = flag_value(all->line, "json");
    if (all->solution && !interrupted) {
        remark_on_solution(all);
    }
    bool saved =
        !worth_writing(json, !all->any_complete) || results_save(all->results, json, false);
    saved &= save_captured(all->line, "solution", arena_hold(all->solution),
                           worth_of(all->solved_by) < (interrupted ? IN_DOUBT : UNFINISHED));
    for (size_t k = 0; k < COUNT_OF(joint_files); k++) {
        text_stream *joint = &all->joint[k];
        if (joint->stream) {
            fputs(joint_files[k].ending, joint->stream);
            AUTO_FREE char *text = text_end(joint);
            saved &= save_captured(all->line, joint_files[k].flag, text, !all->any_complete);
        }
    }
    return saved;
}

/* Such as the sweeps --seed 1..5 and --step 0.1,0.2. */
static void refuse_misplaced_options(const invocation *line) {
    AUTO_FREE_OPTIONS dcg_options *probe = must_have(dcg_options_new(NULL));
    FOR_EACH_KEY(name, line->options) {
        const char *text = text_at(line->options, name);
        dcg_error error;
        if (!option_named(name)->is_list && !text[strspn(text, "0123456789.,e-")] &&
            (strchr(text, ',') || strstr(text, "..")) &&
            !dcg_options_set(probe, name, text, &error)) {
            give_up("%s; to sweep several values, write a suite file for `dcgbench suite`",
                    error.message);
        }
        if (group_bit(option_named(name)) == TRACE_OPTIONS && !flag_value(line, "trace")) {
            give_up("--%s chooses what a trace holds, so it needs --trace FILE", name);
        }
    }
}

static void note_idle_plugins(const invocation *line, const json_t *plan) {
    bool used = !plugin_first_solver() || json_object_get(line->options, "solver");
    for (size_t k = 0; k < json_array_size(plan); k++) {
        used |= plugin_of(text_within(json_array_get(plan, k), "options", "solver")) != NULL;
    }
    if (!used) {
        say("note: only the default solvers run; to run the plugin's, add --solver %s",
            plugin_first_solver());
    }
}

static void print_runs(const json_t *runs, FILE *stream) {
    size_t k = 0;
    const json_t *run = NULL;
    print_comparison(runs, false, stream);
    print_fit(runs, stream);
    print_profiles(runs, stream);
    fflush(stream);
    json_array_foreach(runs, k, run) {
        if (*text_at(run, "advice")) {
            say("%s did not converge: %s", record_variant(run), text_at(run, "advice"));
        }
    }
}

static int execute(const invocation *line) {
    refuse_misplaced_options(line);
    json_auto_t *plan = sweep_command_line(line->options, text_at(line->options, "solver"),
                                           "this problem with these solvers");
    note_idle_plugins(line, plan);
    flags_check_outputs(line);
    json_auto_t *results = results_new();
    if (flag_value(line, "json")) {
        results_stamp(results);
    }
    gathering all = {line, .results = results};
    all.work = (batch){plan, .skipped = json_array(), .deliver = gather, .context = &all};
    json_object_set_new(results, "skipped", all.work.skipped);
    all.work.wanted.parts = flag_value(line, "solution") ? 1U << DCG_SOLUTION_CSV : 0;
    for (size_t k = 0; k < COUNT_OF(joint_files); k++) {
        if (flag_value(line, joint_files[k].flag)) {
            all.work.wanted.keep |= joint_files[k].keep;
            all.work.wanted.parts |= 1U << joint_files[k].part;
        }
    }
    int status = batch_run(&all.work);

    const json_t *runs = results_runs(results);
    if (json_array_size(runs) > 0) {
        const bool saved = save_files(&all, status != EXIT_DONE);
        const bool converged = records_converged(runs) == json_array_size(runs);
        print_runs(runs, stdout);
        status = status ? status : !saved ? EXIT_TROUBLE : converged ? EXIT_DONE : EXIT_NOT_MET;
    } else if (status == EXIT_DONE && all.work.fault_count == 0) {
        say("none of the chosen solvers applies to this problem");
        status = EXIT_TROUBLE;
    }
    if (status == EXIT_INTERRUPTED) {
        say("interrupted; what had finished is saved");
    }
    return all.work.fault_count > 0 ? EXIT_TROUBLE : status;
}

const command command_run = {
    .name = "run",
    .usage = "OPTIONS",
    .summary = "Compare solvers on one problem",
    .example = "dcgbench run --graph grid:8x8",
    .groups = PROBLEM_OPTIONS | SOLVER_OPTIONS | ENGINE_OPTIONS | TRACE_OPTIONS,
    .flags = flags,
    .execute = execute,
};
