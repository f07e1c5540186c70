#include "subdomain/answers.h"

#include <math.h>
#include <string.h>

/* A slot has one column after another. */
static void copy(const mailbox *x, const struct subdomain *subdomain, int local, double *solution,
                 bool gather) {
    const struct job *job = subdomain->job;
    const int agent = subdomain->agent[local];
    const int rows = job_answers_of(job, agent);
    const size_t d = (size_t)job->layout.answer_size;
    for (int k = 0; k < rows; k++) {
        double *row = solution + (size_t)job_answer_of(job, agent, k) * d;
        double *own = mailbox_slot(x, local) + k;
        const size_t stride = (size_t)rows * x->word_stride;
        if (gather && stride == 1) {
            memcpy(row, own, d * sizeof *row);
            continue;
        }
        for (size_t column = 0; column < d; column++, own += stride) {
            *(gather ? &row[column] : own) = gather ? *own : row[column];
        }
    }
}

void answers_gather(const mailbox *x, const struct subdomain *subdomain, double *solution) {
    for (int local = 0; local < subdomain->locals; local++) {
        if (subdomain->agent[local] != NOBODY) {
            copy(x, subdomain, local, solution, true);
        }
    }
}

size_t answers_words(const mailbox *x, const struct subdomain *subdomain) {
    return x->start ? x->start[subdomain->locals] : x->width * subdomain->plane;
}

mailbox answers_scatter(const mailbox *like, const struct subdomain *subdomain, double *solution) {
    mailbox x = *like;
    const size_t words = answers_words(like, subdomain);
    x.words = ARENA_NEW(subdomain->memory, double, words);
    for (size_t k = 0; x.words && k < words; k++) {
        x.words[k] = INFINITY;
    }
    for (int local = 0; x.words && local < subdomain->locals; local++) {
        const int agent = subdomain->agent[local];
        if (agent != NOBODY && equations_unknown(&subdomain->job->system, agent) >= 0) {
            copy(&x, subdomain, local, solution, false);
        }
    }
    return x;
}
