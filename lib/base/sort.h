/* Ordering of indices. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

/* 0, 1, ... count - 1, as scratch. */
int *identity_order(int count);

/* Stable linear-time sort of `items` by key[item], each key in 0 .. key_count - 1. Returns, as
 * scratch, where each key's items start, and then their end. */
int *sort_by_key(int *items, int count, const int *key, int key_count);

/* Turns sizes, held in start[1 .. count], into the offsets start[0 .. count]. */
void counts_to_starts(int *start, int count);

void sort_ascending(int *values, int count);
void sort_reals(double *values, int count); /* none of which is NaN */

/* Sorts `values`. 0 if there are none. */
double median_of(double *values, int count);

/* The first place in the ascending `values` that holds `value` or more; `count` if none does. */
int lower_bound(const int *values, int count, int value);

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

#endif
