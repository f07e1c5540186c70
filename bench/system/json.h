/* Reading JSON whose structure is not trusted, and making JSON strings. */
#ifndef SYSTEM_JSON_H
#define SYSTEM_JSON_H

#include <jansson.h>
#include <stdbool.h>

/* NaN or "" if there is no such number or string. */
double number_at(const json_t *object, const char *key);
double nth_number(const json_t *array, size_t index);
const char *text_at(const json_t *object, const char *key);

/* The string at `key` of the object at `member`, such as one of a run's "options". */
const char *text_within(const json_t *object, const char *member, const char *key);

bool text_is(const json_t *object, const char *key, const char *text);

/* A JSON string for any bytes: a path need not be UTF-8. */
json_t *string_from(const char *text);

/* An array of strings as one text, for free() to release. */
char *joined(const json_t *strings, const char *separator);

#endif
