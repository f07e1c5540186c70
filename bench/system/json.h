/* Reading JSON whose structure is not trusted, and making JSON strings. */
#ifndef SYSTEM_JSON_H
#define SYSTEM_JSON_H

#include <jansson.h>
#include <stdbool.h>

/* NaN or "" if there is no such number or string. */
double number_at(const json_t *object, const char *key);
double nth_number(const json_t *array, size_t index);
const char *text_at(const json_t *object, const char *key);

/* NULL if there is no such string. */
const char *nth_text(const json_t *array, size_t index);

/* The string at `key` of the object at `member`, such as one of a run's "options". */
const char *text_within(const json_t *object, const char *member, const char *key);

bool text_is(const json_t *object, const char *key, const char *text);

/* An object's keys in order, and then NULL. `key` is one that these two have given. */
const char *first_key(const json_t *object);
const char *key_after(const json_t *object, const char *key);

/* For an object that serves as a set, or whose values do not matter. It must not lose members. */
#define FOR_EACH_KEY(key, object) \
    for (const char *key = first_key(object); key; (key) = key_after(object, key))

/* A JSON string for any bytes: a path need not be UTF-8. */
json_t *string_from(const char *text);

/* An array of strings as one text. */
char *joined(const json_t *strings, const char *separator);

#endif
