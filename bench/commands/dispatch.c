#include "commands/dispatch.h"

#include "system/memory.h"
#include "system/spelling.h"
#include "tables/aligned.h"

#include <dcg/run.h>

#include <string.h>

static const command *const commands[] = {&command_run,    &command_suite, &command_check,
                                          &command_report, &command_plot,  &command_export,
                                          &command_list};

static void print_overview(FILE *stream) {
    fputs(
        "Usage: dcgbench COMMAND [OPTIONS]\n\n"
        "Compares distributed linear solvers by iterations, rounds, messages, bytes and time.\n\n",
        stream);
    table list = {.left_columns = 2};
    for (size_t k = 0; k < COUNT_OF(commands); k++) {
        table_row(&list, "%s\t%s", commands[k]->name, commands[k]->summary);
    }
    table_print(list, "  ", stream);
    fprintf(stream,
            "\nExample:\n  %s\n\n"
            "Each command has --help. --plugin FILE.c or FILE.py adds your own solvers.\n"
            "--version prints the version.\n",
            command_run.example);
}

int dispatch(int count, char **words) {
    if (count == 0 || is_help_flag(words[0]) || strcmp(words[0], "help") == 0) {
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
            return proceed ? commands[k]->execute(&line) : EXIT_DONE;
        }
    }
    give_up("there is no command '%s'; %s", words[0],
            spelling_suggest(&typed, "", "`dcgbench --help` lists them"));
}
