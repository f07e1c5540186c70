#include "subdomain/holdings.h"

#include "base/vector.h"

#include <string.h>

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
    const struct holdings held = {
        subdomain_slots(subdomain, gram_size, UNLISTED),
        job->mixing ? SUBDOMAIN_NEW(subdomain, double, subdomain_arcs(subdomain)) : NULL};
    for (int local = 0; local < subdomain->locals; local++) {
        if (mailbox_width(&held.grams, local) > 0) {
            form_gram(&job->shared, subdomain->agent[local], mailbox_slot(&held.grams, local));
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

/* Column by column, so that it vectorizes with no change of bits, and four at a time. */
WIDEST static void apply(const double *restrict gram, int n, bool with_rhs,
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

void holdings_apply(const double *restrict gram, int n, bool with_rhs, const double *restrict x,
                    double *restrict y) {
    apply(gram, n, with_rhs, x, y);
}
