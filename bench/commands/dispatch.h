/* The commands, and picking the one that a command line names. */
#ifndef COMMANDS_DISPATCH_H
#define COMMANDS_DISPATCH_H

#include "cli/command.h"

extern const command command_run, command_suite, command_check, command_report, command_plot,
    command_export, command_list;

/* `words` starts after the program's name. Returns the exit code. */
int dispatch(int count, char **words);

#endif
