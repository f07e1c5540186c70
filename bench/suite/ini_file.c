#include "suite/ini_file.h"

#include "results/record.h"
#include "system/memory.h"

#include <dcg/text.h>

#include <ctype.h>
#include <ini.h>
#include <string.h>

enum { LONGEST_SECTION_NAME = 48, LONGEST_LINE = 16384 }; /* inih cuts a longer name in silence */

/* inih reports only keys, so each header is followed by this line to make an empty section show. */
static const char SECTION_MARK[] = "\x01";

typedef struct {
    const char *path;
    char *rest;
    int line;
    bool after_header, unhandled;
    json_t *sections;
    json_t *open_key; /* one whose value ends in a comma, and goes on in the next indented line */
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
    const char *line = strsep(&file->rest, "\n");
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
    }
    if (snprintf(buffer, (size_t)size, "%s", file->continuing ? line : bare) >= size - 2 &&
        file->unhandled) {
        give_up(
            "%s:%d: the line is longer than %d bytes; break it after a comma and indent the rest",
            file->path, file->line, size - 3);
    }
    return buffer;
}

/* The length of `text` without trailing blanks, or a comment that is outside quotes. */
static int bare_length(const char *text) {
    int length = 0;
    bool quoted = false;
    for (int k = 0; text[k]; k++) {
        const bool after_blank = k == 0 || isblank((unsigned char)text[k - 1]);
        quoted ^= text[k] == '"';
        if (!quoted && after_blank && strchr(";#", text[k])) {
            break;
        }
        length = isblank((unsigned char)text[k]) ? length : k + 1;
    }
    return length;
}

static void open_section(reading *file, const char *name) {
    name += strspn(name, " \t");
    size_t length = strlen(name);
    while (length > 0 && isblank((unsigned char)name[length - 1])) {
        length--;
    }
    json_t *section = json_pack("{ss% si s{}}", "name", name, length, "line", file->line, "keys");
    size_t k = 0;
    const json_t *earlier = NULL;
    json_array_foreach(file->sections, k, earlier) {
        if (text_is(earlier, "name", text_at(section, "name"))) {
            give_up("%s:%d: [%s] is also at line %.0f; give each section its own name", file->path,
                    file->line, name, number_at(earlier, "line"));
        }
    }
    json_array_append_new(file->sections, section);
}

static json_t *open_key(const reading *file, const char *name) {
    json_t *keys = json_object_get(
        json_array_get(file->sections, json_array_size(file->sections) - 1), "keys");
    if (!keys) {
        give_up("%s:%d: '%s' comes before any section; put it under [defaults]", file->path,
                file->line, name);
    }
    char *lower = text_of("%s", name);
    for (char *letter = lower; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    if (json_object_get(keys, lower)) {
        give_up("%s:%d: %s is set twice in this section; to sweep it, list the values with commas",
                file->path, file->line, lower);
    }
    json_t *key = json_pack("{ss si}", "value", "", "line", file->line);
    json_object_set_new_nocheck(keys, lower, key);
    free(lower);
    return key;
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
    const int length = bare_length(value);
    json_object_set_new(key, "value",
                        json_sprintf("%s%s%.*s", text_at(key, "value"), file->continuing ? " " : "",
                                     length, value));
    file->open_key = length > 0 && value[length - 1] == ',' ? key : NULL;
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
    reading file = {.path = path, .rest = text, .sections = json_array()};
    if (ini_parse_stream(next_line, &file, on_key, &file) != 0) {
        give_up("%s: this is not an INI file", path);
    }
    free(text);
    return file.sections;
}
