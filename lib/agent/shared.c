/* What an agent knows of its rows, with shared unknowns. */
#include "agent/handle.h"
#include "base/vector.h"

#include <string.h>

static const struct shared *data_of(const dcg_agent *me, const char *call) {
    if (!agent_shares_unknowns(me)) {
        dcg_misuse("called %s on a problem whose unknowns are not shared", call);
    }
    return &agent_job(me)->shared;
}

int dcg_rows(const dcg_agent *me) {
    return shared_row_count(data_of(me, "dcg_rows"), agent_index(me));
}

double dcg_row(const dcg_agent *me, int row, double *entries) {
    const struct shared *data = data_of(me, "dcg_row");
    if (row < 0 || row >= dcg_rows(me)) {
        dcg_misuse("called dcg_row for row %d, but it has %d, numbered from 0", row, dcg_rows(me));
    }
    const sparse *m = &data->rows;
    row += data->first_row[agent_index(me)];
    if (entries) {
        memset(entries, 0, (size_t)m->columns * sizeof *entries);
    }
    for (int k = m->start[row]; entries && k < m->start[row + 1]; k++) {
        entries[m->column[k]] = m->value[k];
    }
    return data->rhs[row];
}

/* Column by column, so that it vectorizes with no change of bits, and four at a time. */
WIDEST static void apply_gram(const double *restrict gram, int n, bool with_rhs,
                              const double *restrict x, double *restrict y) {
    const size_t size = (size_t)n;
    for (size_t k = 0; k < size; k++) {
        y[k] = with_rhs ? gram[size * size + k] : 0;
    }
    size_t j = 0;
    for (; j + 4 <= size; j += 4, gram += 4 * size) {
        for (size_t k = 0; k < size; k++) {
            y[k] += (gram[k] * x[j] + gram[size + k] * x[j + 1]) +
                    (gram[2 * size + k] * x[j + 2] + gram[3 * size + k] * x[j + 3]);
        }
    }
    for (; j < size; j++, gram += size) {
        for (size_t k = 0; k < size; k++) {
            y[k] += gram[k] * x[j];
        }
    }
}

static void apply(const dcg_agent *me, const char *call, bool with_rhs, const double *x,
                  double *out) {
    const struct shared *data = data_of(me, call);
    agent_check_apart(x, out, call);
    const double *gram = me->rows->held.gram[me->lane.local];
    if (gram) {
        apply_gram(gram, shared_unknowns(data), with_rhs, x, out);
    } else {
        shared_apply(data, agent_index(me), with_rhs, x, out);
    }
}

void dcg_gradient(const dcg_agent *me, const double *x, double *out) {
    apply(me, "dcg_gradient", true, x, out);
}

void dcg_gram_product(const dcg_agent *me, const double *v, double *out) {
    apply(me, "dcg_gram_product", false, v, out);
}

void dcg_gram(const dcg_agent *me, double *matrix, double *moment) {
    const struct shared *data = data_of(me, "dcg_gram");
    if (data->average) {
        matrix[0] = 1;
        memcpy(moment, data->rhs + data->first_row[agent_index(me)],
               (size_t)shared_unknowns(data) * sizeof *moment);
    } else {
        shared_gram(data, agent_index(me), matrix, moment);
    }
}
