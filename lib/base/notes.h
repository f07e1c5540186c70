/* Remarks for the user that are not failures: a merged link, an agent left out. */
#ifndef BASE_NOTES_H
#define BASE_NOTES_H

#include "base/error.h"

enum { MAX_NOTES = 16, NOTE_SIZE = 640 };

typedef struct {
    int count;
    char text[MAX_NOTES][NOTE_SIZE];
} notes;

/* Adds a note. Callers summarize ("3 repeated links"), so the room never runs out in practice. */
void notes_add(notes *list, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
