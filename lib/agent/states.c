#include "agent/states.h"

static size_t scalar_words(const struct job *job) {
    return job->compiled ? job->compiled->scalar_words : 0;
}

struct states states_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    const size_t size = job_state_size(job);
    const size_t locals = (size_t)subdomain->locals;
    struct states states = {.words = size / sizeof(state_word) - scalar_words(job),
                            .scalar_words = scalar_words(job),
                            .lanes = (size_t)job_lanes(job),
                            .plane = subdomain->plane};
    states.due = ARENA_NEW(memory, dcg_step, states.lanes * subdomain->plane);
    states.done = ARENA_NEW(memory, step_effects, states.lanes * subdomain->plane);
    states.residuals = ARENA_NEW(memory, double, states.lanes * subdomain->plane);
    states.resumes = ARENA_NEW(memory, int64_t, states.lanes * subdomain->plane);
    if (job->compiled) {
        states.planes = ARENA_NEW(memory, state_word, states.lanes * states.words * states.plane);
        states.scalars = ARENA_NEW(
            memory, state_word, states.lanes * states.scalar_words * (size_t)subdomain->tile_count);
    } else if (job->more_state) {
        size_t *start = states.start = ARENA_NEW(memory, size_t, locals + 1);
        for (size_t local = 0; start && local < locals; local++) {
            const int i = subdomain->agent[local];
            start[local + 1] = start[local] + (i == NOBODY ? 0 : size + job->more_state[i]);
        }
        states.bytes = arena_allocate(memory, states.lanes, start ? start[locals] : 0);
    } else if (size > 0) {
        states.bytes = arena_allocate(memory, states.lanes * locals, size);
        states.stride = states.lanes * size;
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

void states_touch(const struct states *states, const worker_range *range) {
    for (size_t word = 0; states->planes && word < states->lanes * states->words; word++) {
        memset(states_planes(states, range->first, 0) + word * states->plane, 0,
               (size_t)(range->end - range->first) * sizeof(state_word));
    }
    if (states->bytes && range->first < range->end) {
        const size_t size =
            states->start
                ? states->lanes * (states->start[range->end] - states->start[range->first])
                : states->stride * (size_t)(range->end - range->first);
        memset(states_bytes(states, range->first, 0), 0, size);
    }
}
