/* Running another program to its end. An interrupt is passed on to it. */
#ifndef SYSTEM_PROGRAM_H
#define SYSTEM_PROGRAM_H

#include <stddef.h>

typedef struct {
    int status;      /* as from waitpid, or -1 if it could not start, and `err` says why */
    int cause;       /* the errno of that failure, or 0 */
    char *out, *err; /* what it printed, which the arena holds */
    size_t out_size;
} program_output;

/* `words` end with NULL, and the first is looked for on the PATH. The program can read `input`. */
program_output program_ask(const char *const *words, const char *input);

#endif
