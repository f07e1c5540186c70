#include "cli/command.h"
#include "system/memory.h"

#include <string.h>

enum { HELP_COLUMN = 26 };

static void print_flag(FILE *stream, const char *name, const char *argument, const char *help,
                       const char *fallback) {
    int used = fprintf(stream, "  --%s%s%s", name, argument ? " " : "", argument ? argument : "");
    if (used > HELP_COLUMN - 2) {
        fputc('\n', stream);
        used = 0;
    }
    fprintf(stream, "%*s%s", HELP_COLUMN - used, "", help);
    if (fallback && argument) {
        fprintf(stream, " (%s)", fallback);
    }
    fputc('\n', stream);
}

/* Each group starts at the option named, and the first run needs only the first of them. */
static const char *heading_at(const dcg_option *option) {
    static const char *const groups[][2] = {
        {"graph", "Input (give --graph, --matrix or --positions; for shared unknowns, --graph and "
                  "--matrix)"},
        {"problem", "Problem"},
        {"loss", "Imperfect links"},
        {"solver", "Solver"},
        {"tol", "Stopping"},
        {"engine", "Engine and measurement"}};
    for (size_t k = 0; k < COUNT_OF(groups); k++) {
        if (strcmp(option->name, groups[k][0]) == 0) {
            return groups[k][1];
        }
    }
    return NULL;
}

/* The solvers' own settings come after the engine's options, and are left to `dcgbench list`. */
static void print_options(FILE *stream, unsigned scopes) {
    const dcg_option *option = NULL;
    dcg_option_scope last = DCG_OPTION_OF_PROBLEM;
    for (int k = 0; (option = dcg_option_at(k)) && option->scope >= last; k++) {
        last = option->scope;
        if (!(scopes & 1U << option->scope)) {
            continue;
        }
        if (heading_at(option)) {
            fprintf(stream, "\n%s:\n", heading_at(option));
        }
        if (strcmp(option->name, "solver") == 0) {
            print_flag(stream, option->name, "A,B", "NAME[:OPTION=VALUE]...",
                       "the usual ones for the problem");
        } else {
            print_flag(stream, option->name, option->argument, option->help, option->fallback);
        }
    }
}

void print_command_help(const command *which, FILE *stream) {
    fprintf(stream, "Usage: dcgbench %s%s%s\n\n%s.\n\nExample:\n  %s\n", which->name,
            *which->usage ? " " : "", which->usage, which->summary, which->example);
    print_options(stream, which->scopes);
    if (which->flags) {
        fputs(which->scopes ? "\nOther options:\n" : "\nOptions:\n", stream);
    }
    for (const flag *own = which->flags; own && own->name; own++) {
        print_flag(stream, own->name, own->argument, own->help, NULL);
    }
    if (which->scopes & ENGINE_OPTIONS) {
        print_flag(stream, "plugin", "FILE", "load your own solvers from a .so or .py file", NULL);
        fputs("\nDefaults are in parentheses.\n", stream);
    }
}
