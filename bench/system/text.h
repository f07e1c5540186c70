/* Small operations on strings. Those that change one do so in place, and return it. */
#ifndef SYSTEM_TEXT_H
#define SYSTEM_TEXT_H

#include <stdbool.h>

/* Without the white space at either end. */
char *text_trim(char *text);

/* ASCII letters only. */
char *text_lower(char *text);

/* Whether `word` is one of `words`, which have a space between them. */
bool is_among(const char *word, const char *words);

/* The whole of `text` as a finite number, or NaN. */
double number_from(const char *text);

#endif
