#include "system/json.h"

#include "system/memory.h"

#include <math.h>
#include <string.h>

double number_at(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

bool text_is(const json_t *object, const char *key, const char *text) {
    return strcmp(text_at(object, key), text) == 0;
}

json_t *string_from(const char *text) {
    json_t *string = json_string(text);
    if (!string) {
        char *ascii = text_of("%s", text);
        for (char *byte = ascii; *byte; byte++) {
            *byte = *byte & 0x80 ? '?' : *byte;
        }
        string = json_string(ascii);
        free(ascii);
    }
    return string;
}

char *joined(const json_t *strings, const char *separator) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = must_have(open_memstream(&text, &size));
    for (size_t k = 0; json_is_string(json_array_get(strings, k)); k++) {
        fprintf(stream, "%s%s", k ? separator : "", json_string_value(json_array_get(strings, k)));
    }
    must_close_text(stream, &text);
    return text;
}
