#include "plan/ini_file.h"

#include "system/json.h"
#include "system/memory.h"
#include "system/text.h"

#include <dcg/text.h>

#include <ctype.h>
#include <ini.h>
#include <string.h>

enum { LONGEST_SECTION_NAME = 48, LONGEST_LINE = 16384 }; /* inih cuts a longer name in silence */

/* inih reports only keys, so each header is followed by this line to make an empty section show. */
static const char SECTION_MARK[] = "\x01";

/* inih takes " ;" for a comment even inside quotes, so there it is shown this in its place. The
 * text layer lets neither character through. */
static const char QUOTED_SEMICOLON = '\x02';

typedef struct {
    const char *path;
    char *rest;
    int line;
    bool after_header, unhandled;
    json_t *sections, *section_lines; /* in order; by name */
    json_t *open_key;  /* one whose value ends in a comma, and goes on in the next indented line */
    int open_key_line; /* the last that it has reached */
    bool continuing;
} reading;

static void check_header(const reading *file, const char *line) {
    const char *closing = strchr(line, ']');
    const char *after = closing ? closing + 1 + strspn(closing + 1, " \t") : "]";
    if (!strchr(";#", *after) || closing == line + 1 || closing - line > LONGEST_SECTION_NAME + 1) {
        give_up("%s:%d: a section begins with [name] on a line of its own, and the name has 1 to "
                "%d bytes",
                file->path, file->line, LONGEST_SECTION_NAME);
    }
}

/* A quote opens only at the start of a value or an item, so an apostrophe in a name is no quote. */
static void cut_comment(char *line) {
    const char *closing = NULL;
    char last_mark = ',';
    for (char *at = line; *at; at++) {
        if (closing) {
            *at = *at == ';' ? QUOTED_SEMICOLON : *at;
            closing = at == closing ? NULL : closing;
        } else if (strchr("\"'", *at) && strchr("=:,", last_mark)) {
            closing = strchr(at + 1, *at);
        } else if (strchr(";#", *at) && (at == line || isblank((unsigned char)at[-1]) ||
                                         at == line + strcspn(line, "=:") + 1)) {
            *at = '\0';
            return;
        }
        last_mark = isblank((unsigned char)*at) ? last_mark : *at;
    }
}

static char *next_line(char *buffer, int size, void *context) {
    reading *file = context;
    if (file->after_header) {
        file->after_header = false;
        snprintf(buffer, (size_t)size, "%s=", SECTION_MARK);
        return buffer;
    }
    if (file->unhandled) {
        give_up("%s:%d: expected `key = value`, a [section] or a comment starting with #",
                file->path, file->line);
    }
    char *line = strsep(&file->rest, "\n");
    if (!line) {
        return NULL;
    }
    file->line++;
    const char *bare = line + strspn(line, " \t");
    file->continuing = file->open_key && bare > line && *bare != '[';
    file->unhandled = !strchr(";#", *bare);
    file->after_header = *bare == '[';
    if (file->after_header) {
        check_header(file, bare);
    } else {
        cut_comment(line);
    }
    if (snprintf(buffer, (size_t)size, "%s", file->continuing ? line : bare) >= size - 2 &&
        file->unhandled) {
        give_up(
            "%s:%d: the line is longer than %d bytes; break it after a comma and indent the rest",
            file->path, file->line, size - 3);
    }
    return buffer;
}

static void open_section(reading *file, const char *header) {
    char *copy = text_of("%s", header);
    const char *name = text_trim(copy);
    if (json_object_get(file->section_lines, name)) {
        give_up("%s:%d: [%s] is also at line %.0f; give each section its own name", file->path,
                file->line, name, number_at(file->section_lines, name));
    }
    json_object_set_new(file->section_lines, name, json_integer(file->line));
    json_array_append_new(file->sections,
                          json_pack("{ss si s{}}", "name", name, "line", file->line, "keys"));
    free(copy);
}

static json_t *open_key(const reading *file, const char *name) {
    json_t *keys = json_object_get(
        json_array_get(file->sections, json_array_size(file->sections) - 1), "keys");
    if (!keys) {
        give_up("%s:%d: '%s' comes before any section; put it under [defaults]", file->path,
                file->line, name);
    }
    char *lower = text_lower(text_of("%s", name));
    if (json_object_get(keys, lower)) {
        give_up("%s:%d: %s is set twice in this section; to sweep it, list the values with commas",
                file->path, file->line, lower);
    }
    json_t *key = json_pack("{ss si}", "value", "", "line", file->line);
    json_object_set_new_nocheck(keys, lower, key);
    free(lower);
    return key;
}

static void extend_value(json_t *key, int line_breaks, const char *more) {
    char *value = text_of("%s%*s%s", text_at(key, "value"), line_breaks, "", more);
    char *added = value + strlen(text_at(key, "value"));
    memset(added, '\n', (size_t)line_breaks);
    for (; *added; added++) {
        *added = *added == QUOTED_SEMICOLON ? ';' : *added;
    }
    json_object_set_new(key, "value", json_string(value));
    free(value);
}

static int on_key(void *context, const char *section, const char *name, const char *value) {
    reading *file = context;
    json_t *key = file->continuing ? file->open_key : NULL;
    file->unhandled = false;
    file->open_key = NULL;
    if (strcmp(name, SECTION_MARK) == 0) {
        open_section(file, section);
        return true;
    }
    key = key ? key : open_key(file, name);
    extend_value(key, file->continuing ? file->line - file->open_key_line : 0, value);
    file->open_key = *value && value[strlen(value) - 1] == ',' ? key : NULL;
    file->open_key_line = file->line;
    return true;
}

json_t *ini_file_read(const char *path) {
#ifdef DCG_INI_MAX_LINE_IS_VARIABLE
    ini_max_line = LONGEST_LINE;
#endif
    dcg_error error;
    char *text = dcg_text_read(path, &error);
    if (!text) {
        give_up("%s", error.message);
    }
    reading file = {
        .path = path, .rest = text, .sections = json_array(), .section_lines = json_object()};
    if (ini_parse_stream(next_line, &file, on_key, &file) != 0) {
        give_up("%s: this is not an INI file", path);
    }
    json_decref(file.section_lines);
    free(text);
    return file.sections;
}
