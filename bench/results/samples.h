/* Arrays of numbers in a results file, whatever their structure turns out to be. */
#ifndef RESULTS_SAMPLES_H
#define RESULTS_SAMPLES_H

#include <jansson.h>

/* NaN if there is no such number. */
double sample_at(const json_t *array, size_t index);

/* A long array is thinned evenly, keeping both ends. These give how many of its `length` entries
 * are kept, and the index of the k-th of those. */
size_t thinned_length(size_t length);
size_t thinned_index(size_t length, size_t k);

#endif
