#include "system/text.h"

#include <ctype.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

char *text_trim(char *text) {
    while (isspace((unsigned char)*text)) {
        text++;
    }
    char *end = text + strlen(text);
    while (end > text && isspace((unsigned char)end[-1])) {
        end--;
    }
    *end = '\0';
    return text;
}

char *text_lower(char *text) {
    for (char *letter = text; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    return text;
}

bool is_among(const char *word, const char *words) {
    while (*words) {
        const size_t length = strcspn(words, " ");
        if (length == strlen(word) && strncmp(words, word, length) == 0) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

bool is_first_mention(const char *topic) {
    static json_t *mentioned;
    mentioned = mentioned ? mentioned : json_object();
    const bool is_first = !json_object_get(mentioned, topic);
    json_object_set_new_nocheck(mentioned, topic, json_true());
    return is_first;
}

double number_from(const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    return end == text || *end || !isfinite(value) ? (double)NAN : value;
}

uint64_t text_hash(uint64_t hash, const char *bytes, size_t count) {
    for (size_t k = 0; k < count; k++) {
        hash = (hash ^ (unsigned char)bytes[k]) * UINT64_C(0x100000001b3);
    }
    return hash;
}
