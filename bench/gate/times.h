/* Whether a run has become slower or faster: one test for paired times and for stored ones. */
#ifndef GATE_TIMES_H
#define GATE_TIMES_H

#include <jansson.h>
#include <stdbool.h>

typedef enum { TIME_NOT_ASKED, TIME_SAME, TIME_FASTER, TIME_SLOWER, TIME_UNSURE } time_verdict;
extern const char *const time_verdict_names[];

/* Each number is NaN if it is not known. */
typedef struct {
    time_verdict verdict;
    double ratio, low, high; /* new over old: the median over the pairs, and its interval */
    size_t pairs;
    double old_seconds, new_seconds; /* medians */
    bool is_unfit; /* unsure for another machine or engine, or too few repeats, and not by chance */
    char why[1024]; /* it is unsure, and what would settle it */
} time_change;

/* Of two arrays of seconds, taken pair by pair. The interval is the sign test's at 99%. Under 8
 * pairs cannot reach that, and give their whole range. `limit` is the ratio that counts as a
 * change. It leaves `why` empty. */
time_change time_of_pairs(const json_t *old, const json_t *now, double limit);

/* With no numbers. */
time_change time_unsure(const char *why);

/* Of the times in two runs, each from its results file. It has numbers even if it is unsure. */
time_change time_as_stored(const json_t *old_file, const json_t *old, const json_t *new_file,
                           const json_t *now, double limit);

/* As in "1.16 (1.14 to 1.19)", or less of it. */
const char *time_ratio_text(const time_change *change);

#endif
