/* Which agent holds each row. */
#include "base/sort.h"
#include "problem/builders.h"

void deal_in_runs(int agents, int rows, int *owner) {
    for (int i = 0, row = 0; i < agents; i++) {
        for (int left = rows / agents + (i < rows % agents); left > 0; left--) {
            owner[row++] = i;
        }
    }
}

int *group_by_owner(const int *owner, int rows, int agents, int *order) {
    int *first_row = KEPT(int, agents + 1);
    for (int row = 0; row < rows; row++) {
        order[row] = row;
        first_row[owner[row] + 1]++;
    }
    counts_to_starts(first_row, agents);
    sort_by_key(order, rows, owner, agents);
    return first_row;
}
