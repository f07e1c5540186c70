#include "problem/blocks.h"

#include "base/memory.h"

int blocks_boundary(const struct blocks *all, const network *graph, int agent) {
    int count = 0;
    for (int arc = graph->start[agent]; arc < graph->start[agent + 1]; arc++) {
        count += blocks_carried(all, all->back[arc]);
    }
    return count;
}

void blocks_multiply(const struct blocks *all, int first, int count, const double *restrict v,
                     double *restrict out) {
    const int *start = all->start + first;
    const int *column = all->column;
    const double *value = all->value;
    for (int i = 0; i < count; i++) {
        double sum = value[start[i]] * v[column[start[i]]];
        for (int k = start[i] + 1; k < start[i + 1]; k++) {
            sum += value[k] * v[column[k]];
        }
        out[i] = sum;
    }
}

bool blocks_diagonal(const struct blocks *all, int agent, sparse *block) {
    const int n = blocks_size(all, agent);
    const int *start = all->start + all->first_row[agent];
    const int entries = start[n] - start[0];
    *block = (sparse){n, n, NEW(int, n + 1), NEW(int, entries), NEW(double, entries)};
    if (!block->start || !block->column || !block->value) {
        return false;
    }
    int count = 0;
    for (int i = 0; i < n; i++) {
        for (int k = start[i]; k < start[i + 1]; k++) {
            if (all->column[k] >= n || all->value[k] == 0) {
                continue;
            }
            int at = count++;
            if (at > block->start[i] && all->column[k] < block->column[at - 1]) {
                block->column[at] = block->column[at - 1]; /* only the diagonal is out of order */
                block->value[at] = block->value[at - 1];
                at--;
            }
            block->column[at] = all->column[k];
            block->value[at] = all->value[k];
        }
        block->start[i + 1] = count;
    }
    return true;
}
