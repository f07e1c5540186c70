/* Small operations on strings. Those that change one do so in place, and return it. */
#ifndef SYSTEM_TEXT_H
#define SYSTEM_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Without the white space at either end. */
char *text_trim(char *text);

/* ASCII letters only. */
char *text_lower(char *text);

/* Whether `word` is one of `words`, which have a space between them. */
bool is_among(const char *word, const char *words);

/* True only the first time that it is asked of a topic. It keeps a remark from being repeated. */
bool is_first_mention(const char *topic);

/* The whole of `text` as a finite number, or NaN. */
double number_from(const char *text);

/* FNV-1a, as results have it for plugins and inputs. It goes on from `hash`. */
#define TEXT_HASH_START UINT64_C(0xcbf29ce484222325)
uint64_t text_hash(uint64_t hash, const char *bytes, size_t count);

#endif
