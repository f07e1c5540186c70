/* How many times more one solver costs than another, over many problems. */
#ifndef ANALYSIS_MULTIPLES_H
#define ANALYSIS_MULTIPLES_H

#include <jansson.h>
#include <stdbool.h>

/* Estimates are sorted by their first member. */
typedef struct {
    double value;  /* not finite if it rests on a run that failed */
    bool at_least; /* it rests on a run that stopped at a limit */
} estimate;

typedef struct {
    estimate median, least, most, geometric_mean;
} spread;

enum { MULTIPLE_ITERATIONS, MULTIPLE_ROUNDS, MULTIPLE_BYTES, MULTIPLE_MEASURES };
extern const char *const multiple_measures[MULTIPLE_MEASURES];

typedef struct {
    const char *variant, *reference; /* the ratios are the variant's costs over the reference's */
    int problems;
    int failed;     /* of those, on how many one of the two did not converge */
    int with_ratio; /* and how many give a ratio, or a lower bound on it */
    int left_out;   /* further ones, where neither converged or the reference sent nothing */
    spread ratio[MULTIPLE_MEASURES];
} multiple;

/* For each variant that ran on three of one section's problems or more, and has a ratio on some.
 * The reference is the variant that converged on the most problems, and of several the one that is
 * listed first. A variant goes by its "family", so that the winners of best.h at several settings
 * are one. Sets *count. */
multiple *multiples_in_section(const json_t *runs, size_t *count);

#endif
