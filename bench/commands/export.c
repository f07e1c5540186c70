/* dcgbench export */
#include "commands/dispatch.h"
#include "plan/sweep.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/process.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>

static const char *const file_names[] = {[DCG_MATRIX_MTX] = "matrix.mtx",
                                         [DCG_RHS_MTX] = "rhs.mtx",
                                         [DCG_NETWORK_EDGES] = "network.edges",
                                         [DCG_POSITIONS_CSV] = "positions.csv",
                                         [DCG_OWNERS_TXT] = "owners.txt",
                                         [DCG_ANSWER_MTX] = "answer.mtx",
                                         [DCG_SLOW_TXT] = "slow.txt"};

typedef struct {
    const dcg_problem *problem;
    dcg_problem_part part;
    bool *absent;
} export;

static bool write_part(FILE *stream, const void *content) {
    const export *what = content;
    *what->absent = !dcg_problem_write(what->problem, what->part, stream, &(dcg_error){0});
    return !*what->absent;
}

/* All the files of one export are given the same time of change, to the nanosecond. So a later
 * export can tell them from a file that the user has written or edited. Zero if there is no file.
 */
static struct timespec changed_at(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 ? facts.st_mtim : (struct timespec){0};
}

static const char *path_of(const char *folder, dcg_problem_part part) {
    return arena_text("%s/%s", folder, file_names[part]);
}

static void remove_if_exported(const char *path, struct timespec earlier) {
    const struct timespec changed = changed_at(path);
    const bool is_exported = changed.tv_sec == earlier.tv_sec && changed.tv_nsec == earlier.tv_nsec;
    say(is_exported && remove(path) == 0 ? "note: removed %s, which was part of another problem"
                                         : "note: %s is no part of this problem",
        path);
}

static int execute(const invocation *line) {
    const char *folder = flag_required(line, "out");
    /* A plan needs a solver, so it has the library's default one. */
    json_auto_t *plan = sweep_command_line(line->options, "dcg", "this problem");
    dcg_error error;
    progress_show("setting up the problem");
    process_exit_at_once(true);
    dcg_problem *problem = problem_try(json_object_get(json_array_get(plan, 0), "options"), &error);
    process_exit_at_once(false);
    if (!problem) {
        give_up("%s", error.message);
    }
    for (int k = 0; dcg_problem_note(problem, k); k++) {
        say("note: %s", dcg_problem_note(problem, k));
    }
    path_make_out_folder(folder);
    for (dcg_problem_part part = 0; part < COUNT_OF(file_names); part++) {
        output_check(path_of(folder, part));
    }
    const struct timespec earlier =
        changed_at(path_of(folder, DCG_RHS_MTX)); /* all exports have it */
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    int status = EXIT_DONE;
    for (dcg_problem_part part = 0; part < COUNT_OF(file_names) && status == EXIT_DONE; part++) {
        const char *path = path_of(folder, part);
        bool absent = false;
        progress_show("writing %s", path);
        const bool written = output_write(path, write_part, &(export){problem, part, &absent});
        progress_hide();
        if (written) {
            utimensat(AT_FDCWD, path, (struct timespec[]){now, now}, 0);
            puts(path);
        } else if (absent && path_exists(path)) {
            remove_if_exported(path, earlier);
        }
        status = !written && !absent     ? EXIT_TROUBLE
                 : process_interrupted() ? EXIT_INTERRUPTED
                                         : EXIT_DONE;
    }
    dcg_problem_free(problem);
    return status;
}

const command command_export = {
    .name = "export",
    .usage = "OPTIONS --out DIR",
    .summary = "Write a problem's matrix, right-hand side, network and other inputs",
    .example = "dcgbench export --graph geometric:50 --out problem",
    .groups = PROBLEM_OPTIONS,
    .flags = (const flag[]){{"out", "DIR", "where to write the files"}, {0}},
    .execute = execute,
};
