#include "system/json.h"

#include "system/memory.h"

#include <math.h>
#include <string.h>

static double number_or_nan(const json_t *value) {
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

double number_at(const json_t *object, const char *key) {
    return number_or_nan(json_object_get(object, key));
}

double nth_number(const json_t *array, size_t index) {
    return number_or_nan(json_array_get(array, index));
}

const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

const char *nth_text(const json_t *array, size_t index) {
    return json_string_value(json_array_get(array, index));
}

const char *text_within(const json_t *object, const char *member, const char *key) {
    return text_at(json_object_get(object, member), key);
}

bool text_is(const json_t *object, const char *key, const char *text) {
    return strcmp(text_at(object, key), text) == 0;
}

const char *first_key(const json_t *object) {
    return json_object_iter_key(json_object_iter((json_t *)object));
}

const char *key_after(const json_t *object, const char *key) {
    return json_object_iter_key(
        json_object_iter_next((json_t *)object, json_object_key_to_iter(key)));
}

json_t *string_from(const char *text) {
    json_t *string = json_string(text);
    if (string) {
        return string;
    }
    AUTO_FREE char *ascii = text_of("%s", text);
    for (char *byte = ascii; *byte; byte++) {
        *byte = *byte & 0x80 ? '?' : *byte;
    }
    return json_string(ascii);
}

char *joined(const json_t *strings, const char *separator) {
    text_stream draft;
    FILE *stream = text_begin(&draft);
    for (size_t k = 0; nth_text(strings, k); k++) {
        fprintf(stream, "%s%s", k ? separator : "", nth_text(strings, k));
    }
    return text_end(&draft);
}
