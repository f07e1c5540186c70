/* The steps of every solver in Python, which resume its generators. */
#ifndef PYTHON_STEPS_H
#define PYTHON_STEPS_H

#include "python/agent.h"

/* What Python gives for a solver. The objects must outlive it. */
typedef struct {
    PyObject *start;   /* start(ask) makes a lane, and returns its function (reply) -> request */
    PyObject *finish;  /* finish() ends all the lanes */
    PyObject *failure; /* the exception that `ask` raises */
    PyObject *stuck;   /* the one that is raised in a step that never returns */
} python_hooks;

typedef struct {
    dcg_interpreted description;

    python_hooks hooks;
} python_solver;

/* Fills in the functions and the phases. The solver may not move afterwards. */
void python_solver_complete(python_solver *solver);

#endif
