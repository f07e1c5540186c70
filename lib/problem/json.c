#include "problem/json.h"

#include <math.h>

json_t *json_from_real(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_from_reals(const double *values, int count) {
    json_t *array = json_array();
    for (int k = 0; k < count; k++) {
        json_push(&array, json_from_real(values[k]));
    }
    return array;
}

json_t *json_from_text(const char *text) {
    json_t *string = json_string(text);
    if (string) {
        return string;
    }
    char ascii[NOTE_SIZE];
    size_t length = 0;
    for (; text[length] && length < sizeof ascii; length++) {
        ascii[length] = text[length] & 0x80 ? '?' : text[length];
    }
    return json_stringn(ascii, length);
}

json_t *json_from_id(const dcg_problem *problem, int agent) {
    return json_from_text(ID_OF(problem, agent));
}

void json_push(json_t **array, json_t *value) {
    if (json_array_append_new(*array, value) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

void json_put(json_t **object, const char *key, json_t *value) {
    if (json_object_set_new(*object, key, value) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}
