#include "plan/ini_file.h"

#include "plan/origin.h"
#include "system/json.h"
#include "system/memory.h"
#include "system/text.h"

#include <dcg/text.h>

#include <ctype.h>
#include <string.h>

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

json_t *ini_file_read(const char *path) {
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
