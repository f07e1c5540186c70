#include "cli/command.h"
#include "console/spelling.h"
#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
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

/* How a flag's value is kept, and whether it takes one. `keep` is NULL if there is no such flag. */
typedef struct {
    void (*keep)(invocation *line, const char *name, const char *value);
    bool takes_value;
} destination;

static destination look_up(const command *which, spelling *name) {
    for (const flag *own = which->flags; own && own->name; own++) {
        if (spelling_matches(name, own->name)) {
            return (destination){add_flag, own->argument != NULL};
        }
    }
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (which->groups & 1U << option->group && spelling_matches(name, option->name)) {
            return (destination){set_option, option->argument != NULL};
        }
    }
    return (destination){0};
}

/* Returns how many of the following words it used. */
static int parse_flag(invocation *line, const command *which, const char *word, const char *next) {
    const char *equals = strchr(word, '=');
    const char *bare = word + strspn(word, "-");
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(bare, "="), bare);
    spelling typed = {.typed = name};
    const destination place = look_up(which, &typed);
    if (!place.keep) {
        give_up("%s has no option --%s; %s", which->name, name,
                spelling_suggest(&typed, "--", "--help lists them").s);
    }
    const bool uses_next = place.takes_value && !equals;
    if (uses_next && (!next || strncmp(next, "--", 2) == 0)) {
        give_up("--%s needs a value", name);
    }
    if (equals && !place.takes_value && place.keep == add_flag) {
        give_up("--%s takes no value", name);
    }
    const char *value = equals ? equals + 1 : uses_next ? next : "yes";
    if (!*value) {
        give_up("--%s needs a value", name);
    }
    place.keep(line, name, value);
    return uses_next;
}

bool invocation_parse(invocation *line, const command *which, int count, char **words) {
    *line = (invocation){.which = which,
                         .flags = json_object(),
                         .options = json_object(),
                         .operands = NEW(const char *, count + 1)};

    for (int k = 0; k < count; k++) {
        if (strcmp(words[k], "--help") == 0 || strcmp(words[k], "-h") == 0) {
            print_command_help(which, stdout);
            return false;
        }
    }
    for (int k = 0; k < count; k++) {
        if (words[k][0] == '-' && words[k][1]) {
            k += parse_flag(line, which, words[k], k + 1 < count ? words[k + 1] : NULL);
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

void invocation_free(invocation *line) {
    json_decref(line->flags);
    json_decref(line->options);
    free(line->operands);
}

const json_t *flag_values(const invocation *line, const char *name) {
    return json_object_get(line->flags, name);
}

const char *flag_value(const invocation *line, const char *name) {
    const json_t *values = flag_values(line, name);
    return json_string_value(json_array_get(values, json_array_size(values) - 1));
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

void flags_check_outputs(const invocation *line, const char *const *names) {
    for (const char *const *name = names; *name; name++) {
        const char *path = flag_value(line, *name);
        for (const char *const *earlier = names; path && earlier < name; earlier++) {
            const char *other = flag_value(line, *earlier);
            if (other && path_same_place(other, path) && strcmp(path, "/dev/null") != 0) {
                give_up("--%s and --%s both name %s; give each its own file", *earlier, *name,
                        path);
            }
        }
        output_check(path);
    }
}
