/* Looking up a word that may have been mistyped. */
#ifndef SYSTEM_SPELLING_H
#define SYSTEM_SPELLING_H

#include <stdbool.h>

/* Start from {.typed = word}. */
typedef struct {
    const char *typed, *nearest;
    int distance;
} spelling;

/* Whether `candidate` is the word. If not, it is remembered in case it is the nearest. */
bool spelling_matches(spelling *word, const char *candidate);

/* "did you mean ...?" in the arena, or `otherwise` if no candidate was close. */
const char *spelling_suggest(const spelling *word, const char *prefix, const char *otherwise);

#endif
