/* dcgbench: sets the process up, runs the command, and gives its exit code. */
#include "batch/host.h"
#include "commands/dispatch.h"
#include "plan/plugins.h"
#include "plan/python.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/process.h"

#include <dcg/dcg.h>

#include <string.h>

/* Takes each --plugin out of the command line. Each rank loads its own, by its own path. */
static bool load_plugins(int *count, char **words, dcg_error *error) {
    bool ok = true;
    int kept = 0;
    for (int k = 0; k < *count; k++) {
        const flag_word word = flag_word_of(words[k]);
        if (strcmp(word.name, "plugin") == 0) {
            const char *path = word.value ? word.value : k + 1 < *count ? words[++k] : "";
            ok = ok && plugin_load(path, error);
        } else {
            words[kept++] = words[k];
        }
    }
    *count = kept;
    return ok;
}

/* Plugins can print as they load, so this is known before the words are parsed. */
static bool names_stdout(int count, char **words) {
    bool any = false;
    for (int k = 1; k < count; k++) {
        const char *value = flag_word_of(words[k]).value;
        any |= output_is_stdout(value ? value : words[k]);
    }
    return any;
}

static bool is_followed_by_value(const command *which, flag_word word) {
    for (const flag *own = which->flags; own->name; own++) {
        if (!own->argument && strcmp(word.name, own->name) == 0) {
            return false;
        }
    }
    return !word.value;
}

typedef enum { MPI_UNUSED, MPI_POSSIBLE, MPI_ASKED_FOR } mpi_use;

/* All ranks must decide alike, and only the first reads files or reports bad usage, so this goes by
 * the words alone. A rank that was given no command is there to serve another's. */
static mpi_use use_of_mpi(int count, char **words) {
    static const command *const solving[] = {&command_run, &command_suite, &command_check};
    const command *which = NULL;
    for (size_t k = 0; count > 0 && k < COUNT_OF(solving); k++) {
        which = strcmp(words[0], solving[k]->name) == 0 ? solving[k] : which;
    }
    if (!which) {
        return count == 0 ? MPI_ASKED_FOR : MPI_UNUSED;
    }
    /* The files of `suite` and `check` can name an engine. */
    mpi_use use = which == &command_run ? MPI_UNUSED : MPI_POSSIBLE;
    int operands = 0;
    for (int k = 1; k < count; k++) {
        const flag_word word = flag_word_of(words[k]);
        if (is_help_flag(words[k])) {
            return MPI_UNUSED;
        }
        if (words[k][0] != '-') {
            operands++;
        } else if (is_followed_by_value(which, word) && k + 1 < count && words[k + 1][0] != '-') {
            k++;
        }
        if (strcmp(word.name, "engine") == 0) {
            use = strcasestr(words[k], "mpi") ? MPI_ASKED_FOR : MPI_UNUSED;
        }
    }
    return which == &command_check && operands == 2 ? MPI_UNUSED : use;
}

static bool keep_serving(void *served, long long iterations, double residual) {
    (void)iterations, (void)residual;
    *(bool *)served = true;
    return !process_interrupted();
}

/* The life of every task but the first. */
static void serve_first_task(mpi_use use) {
    bool served = false;
    if (use != MPI_UNUSED) {
        process_abort_on_exit(true);
        dcg_mpi_begin(keep_serving, &served);
        process_abort_on_exit(false);
    }
    if (!served && use != MPI_ASKED_FOR) {
        say("note: this process did nothing, because %s=%d makes it one task of a parallel job, "
            "and only task 0 carries out a command. To run it on its own, start it as `env -u %s "
            "dcgbench ...`, with output files of its own. To share one run among the tasks, add "
            "--engine mpi",
            dcg_mpi_launcher(), dcg_mpi_rank(), dcg_mpi_launcher());
    }
}

int main(int count, char **words) {
    process_begin();
    python_keep_command(count, words);
    output_reserve_stdout(names_stdout(count, words));
    dcg_error error;
    const bool loaded = load_plugins(&count, words, &error);
    const mpi_use use = use_of_mpi(count - 1, words + 1);
    if (dcg_mpi_rank() > 0) {
        serve_first_task(use);
        return EXIT_DONE;
    }
    if (use != MPI_UNUSED && dcg_mpi_launcher()) {
        host_lead_ranks();
        python_forbid_restart("under a launcher");
    } else if (use != MPI_UNUSED) {
        dcg_mpi_begin(NULL, NULL); /* starts nothing, but notices a launcher that offers no rank */
    }
    if (!loaded) {
        give_up("%s", error.message);
    }
    const int status = dispatch(count - 1, words + 1);
    progress_hide();
    const bool delivered = output_flush_stdout();
    return delivered || status == EXIT_INTERRUPTED ? status : EXIT_TROUBLE;
}
