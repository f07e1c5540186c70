/* A run whose solver is in an interpreter (<dcg/interpreter.h>). */
#ifndef RUN_INTERPRETER_H
#define RUN_INTERPRETER_H

#include "prepare/run.h"

/* First in set-up: gives the run its one worker, and a description that can gain traits. */
void interpreter_admit(dcg_run *run);

/* After set-up, which has found the mixing weights in case they are wanted. */
void interpreter_withhold(dcg_run *run);

/* The life of that worker, as a watcher's `live`. */
void interpreter_live(void *run, struct assembly *assembly);

#endif
