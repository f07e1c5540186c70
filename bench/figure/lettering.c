#include "figure/lettering.h"

#include "system/memory.h"

#include <string.h>

static bool continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

/* In ems. A character's whole width goes to its first byte. */
static double advance(char byte) {
    if (byte & 0x80) {
        return continues_character(byte) ? 0 : 1;
    }
    if (strchr("MWmw@%", byte)) {
        return 1;
    }
    if (strchr(" ,-./:;fijlrt", byte)) {
        return 0.37;
    }
    return byte >= '<' && byte <= 'Z' ? 0.8 : 0.64;
}

double text_width(const char *text, double size) {
    double ems = 0;
    for (; *text; text++) {
        ems += advance(*text);
    }
    return ems * size;
}

static size_t bytes_within(const char *text, double ems) {
    size_t length = 0;
    for (; text[length] && advance(text[length]) <= ems; length++) {
        ems -= advance(text[length]);
    }
    return length;
}

const char *text_shortened(const char *text, double size, double room) {
    if (text_width(text, size) <= room) {
        return text;
    }
    const double half = (room / size - 1) / 2;
    const char *tail = text + strlen(text);
    for (double ems = half; tail > text && advance(tail[-1]) <= ems;) {
        ems -= advance(*--tail);
    }
    while (continues_character(*tail)) {
        tail++;
    }
    return arena_text("%.*s…%s", (int)bytes_within(text, half), text, tail);
}

size_t text_first_line(const char *text, double size, double room) {
    const size_t most = bytes_within(text, room / size);
    for (const char *after = " :/"; text[most] && *after; after++) {
        const char *found = memrchr(text, *after, most);
        if (found) {
            return (size_t)(found - text) + 1;
        }
    }
    return most;
}
