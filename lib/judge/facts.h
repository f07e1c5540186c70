/* What is measured of a run that did not converge. judge/advice.c has the words for it. */
#ifndef JUDGE_FACTS_H
#define JUDGE_FACTS_H

#include "judge/judge.h"

enum {
    /* What the residual was doing. Exactly one of these holds. */
    GROWS = 1 << 0,
    FALLS = 1 << 1,
    FLAT = 1 << 2,
    TOO_EARLY = 1 << 3, /* to tell; the agents have not had their chances */
    BROKE = 1 << 4,     /* the solver ended by itself */

    /* The run. */
    SHARED = 1 << 5,
    CG = 1 << 6, /* a built-in solver of that family */
    PLUGIN = 1 << 7,
    OWN_VERDICT = 1 << 8,
    CLAIMED = 1 << 9, /* convergence, which the check does not bear out */
    NOT_FINITE = 1 << 10,
    AGREED = 1 << 11,
    AT_ROUNDING = 1 << 12,
    TOO_LONG = 1 << 13, /* is the step, and {shorter} is not */
    SETTLES = 1 << 14,  /* the method never reaches the answer */

    /* The links. */
    ROUNDED = 1 << 15,
    STALE = 1 << 16, /* and resending would work */
    LOSES_SUM = 1 << 17,
    CRASHED = 1 << 18, /* and the method keeps the data of {crash} */
    STARVED = 1 << 19,
    WAITED = 1 << 20, /* for resending, until the time limit */

    /* The data. */
    NO_SOLUTION = 1 << 21,
    SUITS_CG = 1 << 22,
    NOT_DEFINITE = 1 << 23,
    OUT_OF_SCALE = 1 << 24,
    NORMAL = 1 << 25,
    HEAVY_ROWS = 1 << 26,
    UNLIKE_COLUMNS = 1 << 27,
    ALIKE_COLUMNS = 1 << 28,
    OFFSET = 1 << 29,       /* the values are much larger than their differences */
    OTHER_ANSWER = 1 << 30, /* than a built-in solver looks for, as far as is known */
};

/* What the residual was doing in the second half of the run. */
typedef struct {
    double slope;  /* of its logarithm, for each iteration */
    double change; /* of its logarithm, over that half */
    double most;   /* that it was */
    bool is_clear; /* the change stands out from the scatter */
    bool fades;    /* it is small, and was dying away */
} trend;

enum { MOST_VALUES = 20 };

typedef struct {
    unsigned that; /* hold */
    trend line;

    /* What the words may quote. A remedy is here only if it is expected to work. */
    int count;
    struct {
        const char *name;
        char text[NOTE_SIZE];
    } values[MOST_VALUES];
} facts;

static inline void note_if(facts *found, unsigned fact, bool holds) {
    found->that |= holds ? fact : 0;
}

void note_value(facts *found, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);

/* `found` starts as {0}. */
void facts_measure(facts *found, const dcg_run *run);

/* The parts of that for linear equations, and for shared unknowns. */
void measure_equation_facts(facts *found, const dcg_run *run);
void measure_agreement_facts(facts *found, const dcg_run *run);

#endif
