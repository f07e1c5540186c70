#include "subdomain/block_store.h"

#include "base/sort.h"

#include <string.h>

/* The values that an agent sends, over all its arcs. */
static size_t sent_count(const struct job *job, int agent) {
    const int *start = &job->system.graph.start[agent];
    return (size_t)(job->blocks.first_sent[start[1]] - job->blocks.first_sent[start[0]]);
}

static size_t x_width(const struct job *job, int agent) {
    return (size_t)job->system.columns * (size_t)blocks_size(&job->blocks, agent);
}

static size_t shown_width(const struct job *job, int agent) {
    return (size_t)job->system.columns * sent_count(job, agent);
}

static size_t work_width(const struct job *job, int agent) {
    return (size_t)blocks_size(&job->blocks, agent) +
           (size_t)blocks_boundary(&job->blocks, &job->system.graph, agent);
}

struct block_store block_store_new(const struct subdomain *subdomain) {
    return (struct block_store){.x = subdomain_slots(subdomain, x_width, WRITTEN),
                                .shown = subdomain_slots(subdomain, shown_width, UNLISTED),
                                .work = subdomain_slots(subdomain, work_width, WRITTEN)};
}

/* Each rank gathers the whole solution. */
double block_store_memory(const struct job *job, const extent *size) {
    const double n = job->system.unknowns;
    const double d = job->system.columns;
    const double ranks = job->mapping.ranks;
    const double sent = job->blocks.first_sent[(int)size->arcs];
    return 8 * ((1 + 2 * d) * (n + sent) + ranks * d * n) + (ranks - 1) * 24 * d * sent +
           job->factor_bytes;
}

static bool copy_diagonal(const struct job *job, int agent, factor *into) {
    const size_t rows = (size_t)blocks_size(&job->blocks, agent);
    into->order = NEW(int, rows);
    if (into->order) {
        memcpy(into->order, job->elimination + job->blocks.first_row[agent], rows * sizeof(int));
    }
    return into->order && blocks_diagonal(&job->blocks, agent, &into->matrix);
}

struct factors *block_store_diagonals(const struct job *job, const int *agent, int count) {
    struct factors *all = factors_new(count);
    for (int k = 0; all && k < count; k++) {
        const int i = agent ? agent[k] : k;
        if (i != NOBODY && !copy_diagonal(job, i, factors_at(all, k))) {
            factors_free(all);
            return NULL;
        }
    }
    return all;
}

static double *column_of(const mailbox *box, const struct job *job, int local, int column) {
    return mailbox_slot(box, local) +
           mailbox_width(box, local) / (size_t)job->system.columns * (size_t)column;
}

static int first_sent_by(const struct job *job, int agent) {
    return job->blocks.first_sent[job->system.graph.start[agent]];
}

void block_store_record(const struct block_store *store, const struct subdomain *subdomain,
                        int local, int column, const double *x) {
    const struct job *job = subdomain->job;
    const int i = subdomain->agent[local];
    memcpy(column_of(&store->x, job, local, column), x,
           (size_t)blocks_size(&job->blocks, i) * sizeof *x);
    double *shown = column_of(&store->shown, job, local, column);
    const int *sent = job->blocks.sent + first_sent_by(job, i);
    for (size_t k = 0, count = sent_count(job, i); k < count; k++) {
        shown[k] = x[sent[k]];
    }
}

/* The recorded x in the agent's numbering, boundary included. */
static const double *extend_x(const struct block_store *store, const struct subdomain *subdomain,
                              int local, int column) {
    const struct job *job = subdomain->job;
    double *x = mailbox_slot(&store->work, local);
    size_t count = (size_t)blocks_size(&job->blocks, subdomain->agent[local]);
    memcpy(x, column_of(&store->x, job, local, column), count * sizeof *x);
    for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
        const int j = subdomain_neighbour(subdomain, local, k);
        const int arc = job->blocks.back[subdomain_network_arc(subdomain, local, k)];
        const double *shown = column_of(&store->shown, job, subdomain->local_of[j], column);
        const size_t carried = (size_t)blocks_carried(&job->blocks, arc);
        memcpy(x + count, shown + (job->blocks.first_sent[arc] - first_sent_by(job, j)),
               carried * sizeof *x);
        count += carried;
    }
    return x;
}

void block_store_add_residual(const struct block_store *store, const struct subdomain *subdomain,
                              int local, int column, square_sum *sum) {
    const struct job *job = subdomain->job;
    const double *x = extend_x(store, subdomain, local, column);
    const int *first_row = &job->blocks.first_row[subdomain->agent[local]];
    for (int first = first_row[0]; first < first_row[1]; first += TILE) {
        const int count = min_int(TILE, first_row[1] - first);
        const size_t at = job_block_entry(job, first, column);
        double r[TILE];
        blocks_multiply(&job->blocks, first, count, x, r);
        for (int k = 0; k < count; k++) {
            r[k] -= job->blocks.rhs[at + (size_t)k];
        }
        for (int k = 0; job->row_weight && k < count; k++) {
            r[k] *= job->row_weight[at + (size_t)k];
        }
        square_sum_add_all(sum, r, count);
    }
}
