/* Running another program to its end. An interrupt is passed on to it. */
#ifndef SYSTEM_PROGRAM_H
#define SYSTEM_PROGRAM_H

#include <stdio.h>

/* Files in memory, unlike pipes, cannot fill up and leave two programs waiting on each other. NULL,
 * with errno set, on failure. */
FILE *memory_file(void);

/* `words` end with NULL, and the first is looked for on the PATH. `streams` become its standard
 * input, output and error; where one is NULL it gets this program's. Returns 0 or an errno, and
 * sets `status` as waitpid does. */
int program_run(char *const *words, FILE *const streams[3], int *status);

typedef struct {
    int status;      /* as from waitpid, or -1 if it could not start, and `err` says why */
    char *out, *err; /* what it printed */
} program_output;

/* The same with no input, keeping what it prints. */
program_output program_ask(const char *const *words);
void program_output_free(program_output *said);
#define AUTO_FREE_OUTPUT __attribute__((cleanup(program_output_free)))

#endif
