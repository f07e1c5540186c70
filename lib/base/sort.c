#include "base/sort.h"

#include "base/task.h"

#include <stdlib.h>
#include <string.h>

int *identity_order(int count) {
    int *order = SCRATCH(int, count);
    for (int i = 0; i < count; i++) {
        order[i] = i;
    }
    return order;
}

void counts_to_starts(int *start, int count) {
    for (int i = 0; i < count; i++) {
        start[i + 1] += start[i];
    }
}

int *sort_by_key(int *items, int count, const int *key, int key_count) {
    int *start = SCRATCH(int, key_count + 2);
    int *next = start + 1; /* filling moves each from its key's start to the next key's */
    int *sorted = SCRATCH(int, count);
    for (int i = 0; i < count; i++) {
        next[key[items[i]] + 1]++;
    }
    counts_to_starts(next, key_count);
    for (int i = 0; i < count; i++) {
        sorted[next[key[items[i]]]++] = items[i];
    }
    memcpy(items, sorted, (size_t)count * sizeof *items);
    task_release(sorted);
    return start;
}

static int compare_ints(const void *left, const void *right) {
    const int a = *(const int *)left;
    const int b = *(const int *)right;
    return (a > b) - (a < b);
}

void sort_ascending(int *values, int count) {
    if (count > 48) {
        qsort(values, (size_t)count, sizeof *values, compare_ints);
        return;
    }
    /* Neighbour lists are short and nearly in order, where insertion is several times faster. */
    for (int i = 1; i < count; i++) {
        const int value = values[i];
        int at = i;
        for (; at > 0 && values[at - 1] > value; at--) {
            values[at] = values[at - 1];
        }
        values[at] = value;
    }
}

static int compare_reals(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

void sort_reals(double *values, int count) {
    qsort(values, (size_t)count, sizeof *values, compare_reals);
}

double median_of(double *values, int count) {
    sort_reals(values, count);
    return count == 0 ? 0 : values[(count - 1) / 2] / 2 + values[count / 2] / 2;
}

int lower_bound(const int *values, int count, int value) {
    int low = 0;
    while (low < count) {
        const int middle = low + (count - low) / 2;
        if (values[middle] < value) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}
