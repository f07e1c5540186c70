/* A command, its flags, and a command line that has been parsed against them. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <dcg/options.h>

#include <jansson.h>

typedef struct {
    const char *name;
    const char *argument; /* NULL for a switch */
    const char *help;
} flag;

typedef struct command command;

typedef struct {
    const command *which;
    json_t *flags;         /* the command's own; read them with flag_value or flag_values */
    json_t *options;       /* the library's, by name */
    const char **operands; /* followed by NULL */
    int operand_count;
} invocation;

struct command {
    const char *name, *usage, *summary, *example;
    int least_operands, most_operands; /* INT_MAX for any number */
    unsigned groups;                   /* a bit for each dcg_option_group whose options it takes */
    const flag *flags;                 /* ends with a NULL name */
    int (*execute)(const invocation *line); /* returns the exit code */
};

enum {
    READING_OPTIONS = 1 << DCG_GROUP_READING,
    PROBLEM_OPTIONS =
        1 << DCG_GROUP_INPUT | READING_OPTIONS | 1 << DCG_GROUP_PROBLEM | 1 << DCG_GROUP_LINKS,
    SOLVER_OPTIONS = 1 << DCG_GROUP_SOLVER | 1 << DCG_GROUP_SETTING | 1 << DCG_GROUP_STOPPING,
    ENGINE_OPTIONS = 1 << DCG_GROUP_ENGINE,
    TRACE_OPTIONS = 1 << 16 /* the library counts them among the engine's */
};

/* The bit of a command's `groups` that an option needs. */
unsigned group_bit(const dcg_option *option);

/* A word such as --tol=1e-6, in its two parts. A word with no dash in front has neither. */
typedef struct {
    char name[64];
    const char *value; /* NULL if there is no = */
} flag_word;

flag_word flag_word_of(const char *word);

bool is_help_flag(const char *word);

/* Gives up on bad usage. False if --help was asked for, and has been printed. */
bool invocation_parse(invocation *line, const command *which, int count, char **words);

/* The last value given, which for a switch is "yes"; NULL if there is none. */
const char *flag_value(const invocation *line, const char *name);

/* As flag_value, but gives up if there is none. */
const char *flag_required(const invocation *line, const char *name);

/* An array of every value given, in order; perhaps NULL if there is none. */
const json_t *flag_values(const invocation *line, const char *name);

/* Gives up unless the value is a number of at least `least`. */
double flag_number(const invocation *line, const char *name, double least, double otherwise);

/* Gives up unless the value is a whole number from 1 up. It is 1 if none was given. */
int flag_count(const invocation *line, const char *name);

/* Gives up unless each flag that takes FILE|- names a file of its own that can be written. */
void flags_check_outputs(const invocation *line);

void print_command_help(const command *which);

#endif
