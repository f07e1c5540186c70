/* A network with the equations that its agents hold. */
#ifndef DCG_PROBLEM_H
#define DCG_PROBLEM_H

#include <dcg/options.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A problem never changes after it is made, so any number of runs may share one. */
typedef struct dcg_problem dcg_problem;

/* Reads or generates what the problem options describe. */
DCG_API dcg_problem *dcg_problem_new(const dcg_options *options, dcg_error *error);

/* Accepts NULL. Free the problem's runs first. */
DCG_API void dcg_problem_free(dcg_problem *problem);

/* Lists the notes for the user, from index 0, such as that links were merged or agents were left
 * out. Returns NULL after the last one. */
DCG_API const char *dcg_problem_note(const dcg_problem *problem, int index);

/* A hash of the text or the array that was read for an option such as "matrix". NULL if there was
 * none. */
DCG_API const char *dcg_problem_input_hash(const dcg_problem *problem, const char *option);

typedef enum {
    DCG_MATRIX_MTX,    /* A or M, as Matrix Market; an average has none */
    DCG_RHS_MTX,       /* b, as a Matrix Market array */
    DCG_NETWORK_EDGES, /* an edge list */
    DCG_POSITIONS_CSV, /* if any position is known */
    DCG_OWNERS_TXT,    /* the agent of each row of M, in a shared problem */
    DCG_ANSWER_MTX,    /* x*, if it was given */
    DCG_SLOW_TXT       /* the slow agents and their factors, if there are any */
} dcg_problem_part;

/* Writes one part of the problem. Fails with DCG_NOT_APPLICABLE if the problem has no such part.
 * The caller must flush `stream` and check it for errors. */
DCG_API bool dcg_problem_write(const dcg_problem *problem, dcg_problem_part part, FILE *stream,
                               dcg_error *error);

#ifdef __cplusplus
}
#endif

#endif
