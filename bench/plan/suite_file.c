#include "plan/suite_file.h"

#include "plan/plugins.h"
#include "plan/python.h"
#include "plan/sweep.h"
#include "plan/values.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/path.h"
#include "system/text.h"

#include <dcg/text.h>

#include <ctype.h>
#include <string.h>

/* ---- From lines to sections ---- */

/* A quote opens only at the start of a value or an item, so an apostrophe in a name is no quote. */
static char *without_comment(char *line) {
    char last_mark = ',';
    for (char *at = line; *at; at++) {
        if (strchr("\"'", *at) && strchr("=:,", last_mark) && strchr(at + 1, *at)) {
            at = strchr(at + 1, *at);
        } else if (strchr(";#", *at) && (at == line || isblank((unsigned char)at[-1]) ||
                                         at == line + strcspn(line, "=:") + 1)) {
            *at = '\0';
            break;
        }
        last_mark = isblank((unsigned char)*at) ? last_mark : *at;
    }
    return text_trim(line);
}

/* `header` starts after the bracket. Returns the section's keys. */
static json_t *add_section(json_t *sections, char *header, origin at) {
    const char *name = text_trim(strsep(&header, "]"));
    if (!header || !*name || !strchr(";#", *text_trim(header))) {
        give_up_at(at, "a section begins with [name] on a line of its own");
    }
    if (json_object_get(sections, name)) {
        give_up_at(at, "[%s] is also at line %.0f; give each section its own name", name,
                   number_at(json_object_get(sections, name), "line"));
    }
    json_t *keys = json_object();
    json_object_set_new(sections, name, json_pack("{si so}", "line", at.line, "keys", keys));
    return keys;
}

static json_t *add_key(json_t *keys, char *line, origin at) {
    char *name = text_trim(strsep(&line, "=:"));
    if (!line) {
        give_up_at(at, "expected `key = value`, a [section] or a comment starting with #");
    }
    if (!keys) {
        give_up_at(at, "'%s' comes before any section; put it under [defaults]", name);
    }
    if (json_object_get(keys, text_lower(name))) {
        give_up_at(at, "%s is set twice in this section; to sweep it, list the values with commas",
                   name);
    }
    json_t *key = json_pack("{ss si}", "value", text_trim(line), "line", at.line);
    json_object_set_new(keys, name, key);
    return key;
}

static void extend_value(json_t *key, int line_breaks, const char *more) {
    AUTO_FREE char *breaks = memset(NEW(char, line_breaks), '\n', (size_t)line_breaks);
    json_object_set_new(key, "value", json_sprintf("%s%s%s", text_at(key, "value"), breaks, more));
}

/* The sections by name, each {"line", "keys"}, where each key is {"value", "line"}. Keys are in
 * lower case. A value that goes on has a newline for each line that it moves down. */
static json_t *read_sections(const char *path) {
    dcg_error error;
    AUTO_FREE char *text = dcg_text_read(path, &error);
    if (!text) {
        give_up("%s", error.message);
    }
    json_t *sections = json_object();
    json_t *keys = NULL;
    json_t *open_key = NULL; /* its value ends in a comma, and goes on in the next indented line */
    int last_line = 0;       /* that had any content */
    char *rest = text;
    for (origin at = {path, 1}; rest; at.line++) {
        char *line = strsep(&rest, "\n");
        char *start = line + strspn(line, " \t");
        if (*start == '[') {
            keys = add_section(sections, start + 1, at);
            open_key = NULL;
        } else if (*without_comment(start)) {
            const bool goes_on = start[strlen(start) - 1] == ',';
            if (open_key && start > line) {
                extend_value(open_key, at.line - last_line, start);
            } else {
                open_key = add_key(keys, start, at);
            }
            open_key = goes_on ? open_key : NULL;
            last_line = at.line;
        }
    }
    return sections;
}

/* ---- From sections to a plan ---- */

static bool is_defaults(const char *section) {
    return !strcasecmp(section, "defaults") || !strcasecmp(section, "default");
}

static origin origin_in(const char *path, const json_t *entry) {
    return (origin){path, (int)number_at(entry, "line")};
}

/* Takes the key out of the section. A plugin's solver and settings serve the whole file. */
static void load_plugins(const json_t *section, const char *path, const char *folder) {
    json_t *keys = json_object_get(section, "keys");
    const json_t *entry = json_object_get(keys, "plugin");
    for (const char *rest = entry ? text_at(entry, "value") : NULL; rest;) {
        AUTO_FREE char *file = values_take_item(&rest, false);
        if (!*file) {
            give_up_at(origin_in(path, entry), "plugin needs a file, as in `plugin = mine.c`");
        }
        AUTO_FREE char *located = path_from(folder, file);
        dcg_error error;
        if (!plugin_load(located, &error)) {
            give_up_at(origin_in(path, entry), "%s", error.message);
        }
    }
    json_object_del(keys, "plugin");
}

static bool is_shared_throughout(const json_t *settings) {
    const json_t *choices = json_object_get(settings, "problem");
    bool shared = choices != NULL;
    for (size_t k = 0; k < json_array_size(choices); k++) {
        shared &=
            text_is(json_object_get(json_array_get(choices, k), "options"), "problem", "shared");
    }
    return shared;
}

/* A section that names its own input takes none from [defaults]. Ranges still need its anchors, and
 * a shared problem the other half of its pair. */
static void drop_replaced_input(json_t *settings, const json_t *keys, origin at) {
    const bool graph = json_object_get(keys, "graph");
    const bool matrix = json_object_get(keys, "matrix");
    const bool placed = json_object_get(keys, "positions") || json_object_get(keys, "ranges");
    const bool paired = json_object_get(settings, "graph") && json_object_get(settings, "matrix");
    if (!placed && is_shared_throughout(settings)) {
        return;
    }
    if (paired && graph != matrix && !json_object_get(settings, "problem")) {
        say("note: %s:%d: this section's %s replaces both the default graph and the default "
            "matrix; add `problem = shared` to keep the %s",
            at.file, at.line, graph ? "graph" : "matrix", graph ? "matrix" : "graph");
    }
    if (graph || matrix || placed) {
        json_object_del(settings, "graph");
        json_object_del(settings, "matrix");
    }
    if (graph || matrix) {
        json_object_del(settings, "positions");
        json_object_del(settings, "ranges");
    }
    if (matrix) {
        json_object_del(settings, "use-columns"); /* which a matrix would refuse */
    }
}

static void apply_key(json_t *settings, const char *path, const char *key, const json_t *entry) {
    const origin at = origin_in(path, entry);
    json_object_set_new(settings, key, values_parse(key, text_at(entry, "value"), at));
}

static void apply_section(json_t *settings, const char *path, const json_t *section) {
    json_t *keys = json_object_get(section, "keys");
    if (json_object_get(keys, "problem")) {
        apply_key(settings, path, "problem", json_object_get(keys, "problem"));
    }
    drop_replaced_input(settings, keys, origin_in(path, section));
    const char *key = NULL;
    const json_t *entry = NULL;
    json_object_foreach(keys, key, entry) {
        apply_key(settings, path, key, entry);
    }
}

json_t *suite_file_plan(const char *path, const json_t *overrides) {
    json_auto_t *sections = read_sections(path);
    if (!path_is_file(path)) {
        python_forbid_restart("from a pipe");
    }
    json_auto_t *defaults = json_object();
    json_t *plan = json_array();
    AUTO_FREE char *folder = path_folder(path);
    const char *name = NULL;
    const json_t *section = NULL;
    json_object_foreach(sections, name, section) {
        load_plugins(section, path, folder);
    }
    json_object_foreach(sections, name, section) {
        if (is_defaults(name)) {
            apply_section(defaults, path, section);
        }
    }
    json_object_foreach(sections, name, section) {
        if (!is_defaults(name)) {
            json_auto_t *settings = json_copy(defaults);
            apply_section(settings, path, section);
            sweep_fix(settings, overrides);
            sweep_expand(&(sweep){name, origin_in(path, section), folder, settings}, plan);
        }
    }
    if (json_array_size(plan) == 0) {
        give_up(
            "%s:1: there is nothing to run; add a section such as [grids] with `graph = grid:4x4`",
            path);
    }
    return plan;
}

char *shipped_suite_path(const char *name) {
    AUTO_FREE char *file = text_of("%s.ini", name);
    return path_shipped("suites", DCG_SUITES_FROM_BINDIR, file);
}
