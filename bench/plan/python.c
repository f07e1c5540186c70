#include "plan/python.h"

#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static char **command; /* the interpreter, its script, this program, and its arguments */
static const char *obstacle;
static bool (*importer)(const char *path, dcg_error *error);

void python_keep_command(int count, char **words) {
    command = NEW(char *, count + 3);
    memcpy(command + 2, words, (size_t)count * sizeof *words);
}

void python_forbid_restart(const char *where) {
    obstacle = where;
}

void python_is_here(bool (*import)(const char *path, dcg_error *error)) {
    importer = import;
}

bool python_load(const char *path, dcg_error *error) {
    if (importer) {
        return importer(path, error);
    }
    if (obstacle) {
        snprintf(error->message, sizeof error->message,
                 "%s, a suite file cannot start Python; add --plugin %s to the command", obstacle,
                 path);
        return false;
    }
    char *named = getenv("DCG_PYTHON");
    command[0] = named && *named ? named : (char *)"python3";
    command[1] = path_shipped("python", DCG_PYTHON_FROM_BINDIR, "dcgbench/_launch.py");
    command[2] = (char *)path_program();
    output_reserve_stdout(false);
    execvp(command[0], command);
    snprintf(error->message, sizeof error->message,
             "the plugin %s needs Python, and '%s' cannot be started (%s); install Python 3 with "
             "NumPy (on Debian: python3-numpy), or set DCG_PYTHON to an interpreter's path",
             path, command[0], strerror(errno));
    free(command[1]);
    return false;
}
