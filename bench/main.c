/* dcgbench: picks the command, and turns what it returns into the exit code. */
#include "cli/command.h"
#include "cli/spelling.h"
#include "console/table.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/signals.h"

#include <dcg/dcg.h>

#include <dlfcn.h>
#include <string.h>

static const command *const commands[] = {&command_run,    &command_suite,  &command_check,
                                          &command_report, &command_export, &command_list};

static void print_overview(FILE *stream) {
    fputs(
        "Usage: dcgbench COMMAND [OPTIONS]\n\n"
        "Compares distributed linear solvers by iterations, rounds, messages, bytes and time.\n\n",
        stream);
    table list = {.left_columns = 2};
    for (size_t k = 0; k < COUNT_OF(commands); k++) {
        table_row(&list, "%s\t%s", commands[k]->name, commands[k]->summary);
    }
    table_print(&list, "  ", stream);
    fprintf(stream,
            "\nExample:\n  %s\n\n"
            "Each command has --help, and takes --plugin FILE.so to add a solver. --version prints "
            "the version.\n",
            command_run.example);
}

static bool load_plugin(const char *path, dcg_error *error) {
    char *located = text_of("%s%s", strchr(path, '/') ? "" : "./", path);
    void *library = dlopen(located, RTLD_NOW);
    const dcg_solver *solver = library ? dlsym(library, "dcg_plugin") : NULL;
    free(located);
    if (!solver) {
        snprintf(error->message, sizeof error->message,
                 "--plugin needs a shared object that defines `const dcg_solver dcg_plugin`: %s",
                 dlerror());
    }
    return solver && dcg_solver_register(solver, error);
}

/* Takes each --plugin out of the command line. Every rank must load them before it serves. */
static bool load_plugins(int *count, char **words, dcg_error *error) {
    bool ok = true;
    int kept = 0;
    for (int k = 0; k < *count; k++) {
        if (strcmp(words[k], "--plugin") == 0) {
            const char *path = k + 1 < *count ? words[++k] : "";
            ok = ok && load_plugin(path, error);
        } else if (strncmp(words[k], "--plugin=", 9) == 0) {
            ok = ok && load_plugin(words[k] + 9, error);
        } else {
            words[kept++] = words[k];
        }
    }
    *count = kept;
    return ok;
}

static int dispatch(int count, char **words) {
    if (count == 0 || !strcmp(words[0], "--help") || !strcmp(words[0], "-h") ||
        !strcmp(words[0], "help")) {
        print_overview(count ? stdout : stderr);
        return count ? EXIT_DONE : EXIT_TROUBLE;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("dcgbench %s\n", dcg_version());
        return EXIT_DONE;
    }
    spelling typed = {.typed = words[0]};
    for (size_t k = 0; k < COUNT_OF(commands); k++) {
        if (spelling_matches(&typed, commands[k]->name)) {
            invocation line;
            const bool proceed = invocation_parse(&line, commands[k], count - 1, words + 1);
            const int status = proceed ? commands[k]->execute(&line) : EXIT_DONE;
            invocation_free(&line);
            return status;
        }
    }
    give_up("there is no command '%s'; %s", words[0],
            spelling_hint(&typed, "", "`dcgbench --help` lists them").s);
}

static bool keep_serving(void *context, long long iterations, double residual) {
    (void)context, (void)iterations, (void)residual;
    return !signals_interrupted();
}

int main(int count, char **words) {
    seconds_elapsed();
    memory_guard_json();
    signals_install();
    dcg_error error;
    const bool loaded = load_plugins(&count, words, &error);
    if (!dcg_mpi_begin(keep_serving, NULL)) {
        return EXIT_DONE;
    }
    if (!loaded) {
        give_up("%s", error.message);
    }
    const int status = dispatch(count - 1, words + 1);
    progress_hide();
    const bool delivered = output_flush_stdout();
    dcg_mpi_end();
    return delivered || status == EXIT_INTERRUPTED ? status : EXIT_TROUBLE;
}
