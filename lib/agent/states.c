#include "agent/states.h"

static size_t scalar_words(const struct job *job) {
    return job->compiled ? job->compiled->scalar_words : 0;
}

static size_t own_words(const struct job *job, int agent) {
    return (job_state_size(job) + job->more_state[agent]) / sizeof(state_word);
}

struct states states_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const size_t lanes = (size_t)job_lanes(job);
    const size_t places = lanes * subdomain->plane;
    struct states states = {
        .slots = SUBDOMAIN_NEW(subdomain, mailbox, lanes),
        .words = job_state_size(job) / sizeof(state_word) - scalar_words(job),
        .scalars = SUBDOMAIN_NEW(subdomain, state_word,
                                 lanes * scalar_words(job) * (size_t)subdomain->tile_count),
        .scalar_words = scalar_words(job),
        .due = SUBDOMAIN_NEW(subdomain, dcg_step, places),
        .done = SUBDOMAIN_NEW(subdomain, step_effects, places),
        .residuals = SUBDOMAIN_NEW(subdomain, double, places),
        .resumes = SUBDOMAIN_NEW(subdomain, int64_t, places),
        .lanes = lanes};
    for (size_t lane = 0; lane < lanes; lane++) {
        if (job->compiled) {
            states.slots[lane] = subdomain_planes(subdomain, (int)states.words, WRITTEN);
        } else if (job->more_state) {
            states.slots[lane] = subdomain_slots(subdomain, own_words, WRITTEN);
        } else if (states.words > 0) {
            states.slots[lane] = subdomain_payloads(subdomain, states.words, WRITTEN);
            states.stride = job_state_size(job);
        }
    }
    return states;
}

double states_memory(const struct job *job, const extent *size) {
    const size_t each_tile = scalar_words(job) * sizeof(state_word);
    const size_t each_agent =
        job_state_size(job) - each_tile + sizeof(dcg_step) +
        (job_has_sleepers(job) || job->message_length ? 3 * sizeof(double) : 0);
    const double tiles = job->components + (double)job->system.graph.agents / TILE;
    double bytes = size->agents * (double)each_agent + tiles * (double)each_tile;
    for (int i = 0; job->more_state && i < job->system.graph.agents; i++) {
        bytes += (double)(job->more_state[i] + sizeof(size_t));
    }
    return bytes * job_lanes(job);
}
