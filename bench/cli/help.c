#include "cli/command.h"
#include "system/memory.h"

#include <string.h>

enum { HELP_COLUMN = 26 };

static void print_flag(const char *name, const char *argument, const char *help,
                       const char *fallback) {
    int used = printf("  --%s%s%s", name, argument ? " " : "", argument ? argument : "");
    if (used > HELP_COLUMN - 2) {
        putchar('\n');
        used = 0;
    }
    printf("%*s%s", HELP_COLUMN - used, "", help);
    if (fallback && argument) {
        printf(" (%s)", fallback);
    }
    putchar('\n');
}

static void print_group(const command *which, dcg_option_group group, const char *heading) {
    printf("\n%s:\n", heading);
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (option->group != group || !(which->groups & group_bit(option))) {
            continue;
        }
        if (strcmp(option->name, "solver") == 0) {
            print_flag(option->name, "A,B", "NAME[:OPTION=VALUE]...",
                       "the usual ones for the problem");
        } else {
            print_flag(option->name, option->argument, option->help, option->fallback);
        }
    }
}

/* The solvers' own settings are left to `dcgbench list`. */
static void print_options(const command *which) {
    static const char inputs[] =
        "Input (give --graph, --matrix or --positions; for shared unknowns, --graph and --matrix)";
    static const char *const headings[] = {[DCG_GROUP_INPUT] = inputs,
                                           [DCG_GROUP_READING] = "Reading files",
                                           [DCG_GROUP_PROBLEM] = "Problem",
                                           [DCG_GROUP_LINKS] = "Imperfect links",
                                           [DCG_GROUP_SOLVER] = "Solver",
                                           [DCG_GROUP_STOPPING] = "Stopping",
                                           [DCG_GROUP_ENGINE] = "Engine and measurement"};
    for (dcg_option_group group = 0; group < COUNT_OF(headings); group++) {
        if (headings[group] && which->groups & 1U << group) {
            print_group(which, group, headings[group]);
        }
    }
}

void print_command_help(const command *which) {
    printf("Usage: dcgbench %s%s%s\n\n%s.\n\nExample:\n  %s\n", which->name,
           *which->usage ? " " : "", which->usage, which->summary, which->example);
    print_options(which);
    if (which->flags) {
        puts(which->groups ? "\nOther options:" : "\nOptions:");
    }
    for (const flag *own = which->flags; own && own->name; own++) {
        print_flag(own->name, own->argument, own->help, NULL);
    }
    if (which->groups & ENGINE_OPTIONS) {
        print_flag("plugin", "FILE", "load your own solvers from a .c, .so or .py file", NULL);
        puts("\nDefaults are in parentheses.");
    }
}
