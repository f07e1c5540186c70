#include "system/spelling.h"

#include "system/memory.h"

#include <string.h>

enum { LONGEST = 40, CLOSE = 2 };

/* Levenshtein's. */
static int edit_distance(const char *a, const char *b) {
    const int length = (int)strnlen(b, LONGEST);
    int row[LONGEST + 1] = {0};
    for (int j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            const int replaced = diagonal + (*a != b[j - 1]);
            const int shifted = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = replaced < shifted ? replaced : shifted;
        }
    }
    return row[length];
}

bool spelling_matches(spelling *word, const char *candidate) {
    const int distance = edit_distance(word->typed, candidate);
    if (distance <= CLOSE && (!word->nearest || distance < word->distance)) {
        word->nearest = candidate;
        word->distance = distance;
    }
    return strcmp(word->typed, candidate) == 0;
}

const char *spelling_suggest(const spelling *word, const char *prefix, const char *otherwise) {
    return word->nearest ? arena_text("did you mean %s%s?", prefix, word->nearest) : otherwise;
}
