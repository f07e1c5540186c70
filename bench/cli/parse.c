#include "cli/command.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/spelling.h"
#include "system/text.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static void add_flag(invocation *line, const char *name, const char *value) {
    if (!flag_values(line, name)) {
        json_object_set_new(line->flags, name, json_array());
    }
    json_array_append_new(json_object_get(line->flags, name), json_string_nocheck(value));
}

static void set_option(invocation *line, const char *name, const char *value) {
    const char *earlier = json_string_value(json_object_get(line->options, name));
    if (earlier && strcmp(name, "solver") == 0) {
        say("note: --solver is given twice, and only the last is used; to run both, write --solver "
            "%s,%s",
            earlier, value);
    } else if (earlier && strcmp(earlier, value) != 0) {
        say("note: --%s is given twice, and only the last value, %s, is used", name, value);
    }
    output_protect(value, true); /* if it is a file */
    json_object_set_new(line->options, name, json_string_nocheck(value));
}

flag_word flag_word_of(const char *word) {
    flag_word parts = {0};
    if (*word == '-') {
        const char *name = word + strspn(word, "-");
        const int length = (int)strcspn(name, "=");
        snprintf(parts.name, sizeof parts.name, "%.*s", length, name);
        parts.value = name[length] ? name + length + 1 : NULL;
    }
    return parts;
}

bool is_help_flag(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

unsigned group_bit(const dcg_option *option) {
    return is_among(option->name, "trace-agents trace-rounds") ? TRACE_OPTIONS
                                                               : 1U << option->group;
}

typedef struct {
    bool is_own; /* and not an option of the library */
    bool takes_value;
} flag_kind;

static flag_kind look_up(const command *which, const char *name) {
    spelling typed = {.typed = name};
    for (const flag *own = which->flags; own && own->name; own++) {
        if (spelling_matches(&typed, own->name)) {
            return (flag_kind){true, own->argument != NULL};
        }
    }
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (which->groups & group_bit(option) && spelling_matches(&typed, option->name)) {
            return (flag_kind){false, option->argument != NULL};
        }
    }
    give_up("%s has no option --%s; %s", which->name, name,
            spelling_suggest(&typed, "--", "--help lists them"));
}

/* Returns whether it used the `next` word, which is empty if there is none. */
static bool parse_flag(invocation *line, flag_word word, const char *next) {
    const flag_kind kind = look_up(line->which, word.name);
    if (word.value && kind.is_own && !kind.takes_value) {
        give_up("--%s takes no value", word.name);
    }
    const bool uses_next = kind.takes_value && !word.value;
    const char *value = word.value ? word.value : uses_next ? next : "yes";
    if (!*value || (uses_next && strncmp(next, "--", 2) == 0)) {
        give_up("--%s needs a value", word.name);
    }
    (kind.is_own ? add_flag : set_option)(line, word.name, value);
    return uses_next;
}

bool invocation_parse(invocation *line, const command *which, int count, char **words) {
    *line = (invocation){.which = which,
                         .flags = arena_json(json_object()),
                         .options = arena_json(json_object()),
                         .operands = ARENA_NEW(const char *, count + 1)};

    for (int k = 0; k < count; k++) {
        if (is_help_flag(words[k])) {
            print_command_help(which);
            return false;
        }
    }
    for (int k = 0; k < count; k++) {
        if (words[k][0] == '-' && words[k][1]) {
            k += parse_flag(line, flag_word_of(words[k]), k + 1 < count ? words[k + 1] : "");
        } else if (line->operand_count < which->most_operands) {
            output_protect(words[k], true);
            line->operands[line->operand_count++] = words[k];
        } else {
            give_up("unexpected argument '%s'. Usage: dcgbench %s %s", words[k], which->name,
                    which->usage);
        }
    }
    if (line->operand_count < which->least_operands) {
        give_up("an argument is missing. Usage: dcgbench %s %s. For example: %s", which->name,
                which->usage, which->example);
    }
    return true;
}

const json_t *flag_values(const invocation *line, const char *name) {
    return json_object_get(line->flags, name);
}

const char *flag_value(const invocation *line, const char *name) {
    const json_t *values = flag_values(line, name);
    return nth_text(values, json_array_size(values) - 1);
}

const char *flag_required(const invocation *line, const char *name) {
    if (!flag_value(line, name)) {
        give_up("%s needs --%s. For example: %s", line->which->name, name, line->which->example);
    }
    return flag_value(line, name);
}

double flag_number(const invocation *line, const char *name, double least, double otherwise) {
    const char *text = flag_value(line, name);
    const double value = text ? number_from(text) : otherwise;
    if (text && (isnan(value) || value < least)) {
        give_up("--%s must be a number, %g or more, not '%s'", name, least, text);
    }
    return value;
}

int flag_count(const invocation *line, const char *name) {
    const char *text = flag_value(line, name);
    char *end = NULL;
    const long count = text ? strtol(text, &end, 10) : 1;
    if (text && (*end || count < 1)) {
        give_up("--%s must be a whole number, 1 or more, not '%s'", name, text);
    }
    return count < INT_MAX ? (int)count : INT_MAX;
}

static const char *output_of(const invocation *line, const flag *own) {
    return own->argument && !strcmp(own->argument, "FILE|-") ? flag_value(line, own->name) : NULL;
}

void flags_check_outputs(const invocation *line) {
    for (const flag *own = line->which->flags; own->name; own++) {
        const char *path = output_of(line, own);
        for (const flag *earlier = line->which->flags; path && earlier < own; earlier++) {
            const char *other = output_of(line, earlier);
            if (other && path_same_place(other, path) && strcmp(path, "/dev/null") != 0) {
                give_up("--%s and --%s both name %s; give each its own file", earlier->name,
                        own->name, path);
            }
        }
        output_check(path);
    }
}
