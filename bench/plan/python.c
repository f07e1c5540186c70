#include "plan/python.h"

#include "system/memory.h"
#include "system/path.h"

#include <dcg/run.h>

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char **command; /* the interpreter, its script, this program, and its arguments */
static bool (*importer)(const char *path, dcg_error *error);

void python_keep_command(int count, char **words) {
    command = NEW(char *, count + 3);
    memcpy(command + 2, words, (size_t)count * sizeof *words);
}

void python_is_here(bool (*import)(const char *path, dcg_error *error)) {
    importer = import;
}

bool python_load(const char *path, dcg_error *error) {
    if (importer) {
        return importer(path, error);
    }
    if (waitid(P_ALL, 0, &(siginfo_t){0}, WEXITED | WNOHANG | WNOWAIT) == 0 && dcg_mpi_launcher()) {
        snprintf(
            error->message, sizeof error->message,
            "under a launcher, a suite file cannot start Python; add --plugin %s to the command",
            path);
        return false;
    }
    char *named = getenv("DCG_PYTHON");
    command[0] = named && *named ? named : (char *)"python3";
    command[1] = path_shipped("python", DCG_PYTHON_FROM_BINDIR, "dcgbench/_launch.py");
    command[2] = (char *)path_program();
    fflush(NULL);
    execvp(command[0], command);
    snprintf(error->message, sizeof error->message,
             "the plugin %s needs Python, and '%s' cannot be started (%s); install Python 3 with "
             "NumPy (on Debian: python3-numpy), or set DCG_PYTHON to an interpreter's path",
             path, command[0], strerror(errno));
    free(command[1]);
    return false;
}
