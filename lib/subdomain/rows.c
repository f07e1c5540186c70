#include "subdomain/rows.h"

#include <string.h>

static struct rows allocate_rows(const struct subdomain *subdomain, const struct pattern *pattern,
                                 bool normal) {
    const equations *system = &subdomain->job->system;
    double *own = SUBDOMAIN_NEW(subdomain, double, subdomain->locals);
    return (struct rows){
        .matrix = {pattern, own, system->weight ? pattern_weights(subdomain, pattern) : NULL},
        .transposed = {pattern, own, normal ? pattern_weights(subdomain, pattern) : NULL},
        .diagonal = normal ? SUBDOMAIN_NEW(subdomain, double, subdomain->locals) : own,
        .rhs = subdomain_planes(subdomain, system->columns, UNLISTED).words};
}

static void copy_row(const struct rows *rows, const struct subdomain *subdomain, int local) {
    const equations *system = &subdomain->job->system;
    const int i = subdomain->agent[local];
    rows->matrix.own[local] = system->diagonal[i];
    for (int k = 0; system->weight && k < subdomain_degree(subdomain, local); k++) {
        rows->matrix.weight[pattern_entry(rows->matrix.pattern, local, k)] =
            system->weight[subdomain_network_arc(subdomain, local, k)];
    }
    for (int column = 0; column < system->columns; column++) {
        rows->rhs[(size_t)column * subdomain->plane + (size_t)local] =
            system->rhs[i * system->columns + column];
    }
}

struct rows rows_dealt(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const struct pattern *pattern = pattern_new(subdomain, NULL, (int)subdomain->plane - 1);
    struct rows rows = allocate_rows(subdomain, pattern, job_is_normal(job));
    job_kind(job)->hold(&rows, subdomain);
    subdomain_enlist(subdomain, rows.shown, POSTED);
    return rows;
}

void rows_copy(struct rows *rows, const struct subdomain *subdomain) {
    for (int local = 0; local < subdomain->locals; local++) {
        if (subdomain->agent[local] != NOBODY) {
            copy_row(rows, subdomain, local);
        }
    }
}

void rows_make_planes(struct rows *rows, const struct subdomain *subdomain) {
    rows->x = rows->shown =
        subdomain_planes(subdomain, subdomain->job->layout.answer_size, UNLISTED);
}

/* In the order of equations_apply_columns, so that the final check sees the same residual. */
void rows_learn_column(const struct rows *rows, const struct subdomain *subdomain, int local,
                       const mailbox *heard) {
    const equations *system = &subdomain->job->system;
    const int d = system->columns;
    const int j = subdomain->agent[local];
    const double own = rows->matrix.own[local];
    double *rhs = &rows->rhs[local];
    rows->diagonal[local] = equations_unknown(system, j) < 0 ? 1 : own * own;
    for (int column = 0; column < d; column++) {
        rhs[(size_t)column * subdomain->plane] *= own;
    }
    for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
        const int i = subdomain_neighbour(subdomain, local, k);
        const int arc = network_arc(&system->graph, i, j);
        const double *b_i =
            heard ? mailbox_slot(heard, subdomain->local_of[i]) : &system->rhs[i * d];
        const double m_ij =
            heard ? b_i[d + arc - system->graph.start[i]] : equations_weight(system, arc);
        rows->transposed.weight[pattern_entry(rows->matrix.pattern, local, k)] = m_ij;
        rows->diagonal[local] += m_ij * m_ij;
        for (int column = 0; m_ij != 0 && column < d; column++) {
            rhs[(size_t)column * subdomain->plane] += m_ij * b_i[column];
        }
    }
}

struct rows rows_exact(const struct subdomain *subdomain, const struct rows *dealt) {
    struct rows rows = allocate_rows(subdomain, dealt->matrix.pattern, true);
    rows.x = dealt->x;
    for (int local = 0; local < subdomain->locals; local++) {
        if (subdomain->agent[local] != NOBODY) {
            copy_row(&rows, subdomain, local);
            rows_learn_column(&rows, subdomain, local, NULL);
        }
    }
    return rows;
}

/* ---- Shared unknowns ---- */

/* In doubles. A solver with no use for K seldom multiplies. */
static size_t gram_size(const struct job *job, int agent) {
    const size_t n = (size_t)job->system.unknowns;
    const bool pays = job_has(job, DCG_NEEDS_LIPSCHITZ | DCG_KRYLOV | DCG_INTERPRETED) &&
                      n * n <= 2 * (size_t)shared_entry_count(&job->shared, agent);
    return pays ? n * n + n : 0;
}

/* Unpacks in place, from the end, so that nothing is overwritten before it is read. */
static void form_gram(const struct shared *data, int agent, double *gram) {
    const size_t n = (size_t)shared_unknowns(data);
    shared_gram(data, agent, gram, gram + n * n);
    for (size_t i = n - 1; i > 0; i--) {
        memmove(gram + i * n, gram + DCG_PACKED(i), (i + 1) * sizeof *gram);
    }
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < i; j++) {
            gram[j * n + i] = gram[i * n + j];
        }
    }
    for (size_t k = n * n; k < n * n + n; k++) {
        gram[k] = -gram[k];
    }
}

struct holdings holdings_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const mailbox grams = subdomain_slots(subdomain, gram_size, UNLISTED);
    const struct holdings held = {
        SUBDOMAIN_NEW(subdomain, const double *, subdomain->locals),
        job->mixing ? SUBDOMAIN_NEW(subdomain, double, subdomain_arcs(subdomain)) : NULL};
    for (int local = 0; local < subdomain->locals; local++) {
        if (mailbox_width(&grams, local) > 0) {
            form_gram(&job->shared, subdomain->agent[local], mailbox_slot(&grams, local));
            held.gram[local] = mailbox_slot(&grams, local);
        }
        for (int k = 0; held.mixing && k < subdomain_degree(subdomain, local); k++) {
            held.mixing[subdomain->start[local] + k] =
                job->mixing[subdomain_network_arc(subdomain, local, k)];
        }
    }
    return held;
}

double holdings_memory(const struct job *job, const extent *size) {
    double words = job->mixing ? size->arcs : 0;
    for (int i = 0; i < job->system.graph.agents; i++) {
        words += 1 + (double)gram_size(job, i);
    }
    return 8 * words;
}
