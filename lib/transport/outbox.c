#include "transport/outbox.h"

outbox outbox_new(const struct subdomain *subdomain) {
    const int lanes = job_lanes(subdomain->job);
    const mailbox sent = subdomain_planes(subdomain, lanes, POSTED);
    const mailbox own =
        subdomain->job->links.dropped_bits ? subdomain_planes(subdomain, lanes, WRITTEN) : sent;
    return (outbox){own.words, subdomain->plane, sent};
}

double outbox_memory(const struct job *job, const extent *size, int count) {
    return 8 * job_lanes(job) * extent_slots(size, job->links.dropped_bits ? 2 * count : count);
}

void outbox_seal(const outbox *box, const struct worker *worker, const stretch *agents) {
    for (size_t lane = 0; box->own != box->sent.words && lane < box->sent.width; lane++) {
        const size_t plane = lane * box->sent.word_stride;
        for (size_t at = plane + (size_t)agents->first; at < plane + (size_t)agents->end; at++) {
            box->sent.words[at] = link_round(&worker_job(worker)->links, box->own[at]);
        }
    }
}

void outbox_forward(const product_rule *rule, const stretch *agents, const outbox *into) {
    for (size_t lane = 0; lane < into->sent.width; lane++) {
        product_form(rule, (int)lane, agents->first, agents->end,
                     into->own + lane * into->plane + agents->first);
    }
}
