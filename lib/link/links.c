#include "link/links.h"

#include "link/passage.h"

#include <string.h>

static chance chance_of(double probability) {
    return probability < 1 ? (chance)(probability * 0x1p32) : UINT32_MAX;
}

static void describe_arcs(const struct links *links, const struct link_model *model) {
    const struct subdomain *subdomain = links->subdomain;
    for (int local = 0, arc = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++, arc++) {
            const double loss = model->loss_by_arc
                                    ? model->loss_by_arc[subdomain_network_arc(subdomain, local, k)]
                                    : model->loss;
            links->sender[arc] = (uint32_t)subdomain->agent[local];
            links->receiver[arc] = (uint32_t)subdomain_neighbour(subdomain, local, k);
            links->loss[arc] = chance_of(loss);
            if (links->after_delivery) {
                links->after_delivery[arc] = chance_of(loss / (model->burst * (1 - loss)));
            }
        }
    }
}

struct links *links_new(struct subdomain *subdomain, struct halo *halo, const atomic_int *halt) {
    const struct link_model *model = &subdomain->job->links;
    if (!links_are_unsteady(model)) {
        return NULL;
    }
    arena *memory = subdomain->memory;
    subdomain_pair_arcs(subdomain);
    const int arcs = subdomain_arcs(subdomain);
    struct links *links = ARENA_NEW(memory, struct links, 1);
    const struct links empty = {
        .subdomain = subdomain,
        .halt = halt,
        .seeded = rng_seeded(subdomain->job->seed, STREAM_LINKS),
        .sleep = chance_of(model->sleep),
        .slowness = model->slowness,
        .delay = model->delay,
        .delays = small_bound_of(model->delay + 1),
        .frame = model->frame ? model->frame : INT64_MAX,
        .steady_but_for_frames = !links_can_surprise(model) && !changes_happen(&model->changes),
        .sender = ARENA_NEW(memory, uint32_t, arcs),
        .receiver = ARENA_NEW(memory, uint32_t, arcs),
        .loss = ARENA_NEW(memory, chance, arcs),
        .after_delivery = model->burst > 0 ? ARENA_NEW(memory, chance, arcs) : NULL,
        .after_loss = model->burst > 0 ? chance_of(1 - 1 / model->burst) : 0,
        .ends = {ARENA_NEW(memory, int64_t, arcs + subdomain->ghost_arcs),
                 ARENA_NEW(memory, int64_t, arcs + subdomain->ghost_arcs)},
        .some_late = ARENA_NEW(memory, atomic_bool, 1),
        .mask = mask_new(subdomain, halo),
        .stranded =
            model->changes.loses_some ? ARENA_NEW(memory, stranding, subdomain->locals) : NULL,
        .some_stranded = ARENA_NEW(memory, atomic_bool, 1)};
    if (memory->failed) {
        return NULL;
    }
    *links = empty;
    describe_arcs(links, model);
    atomic_init(links->some_late, halo != NULL); /* another rank's would not show here */
    for (int side = 0; side < 2; side++) {
        links->posted[side] = (mailbox){(double *)links->ends[side], 1, 1, 1, .by_arc = true};
    }
    halo_reserve(halo, &links->posted[0]);
    return links;
}

double links_memory(const struct job *job, const extent *size) {
    return links_are_unsteady(&job->links)
               ? 16 * size->arcs + 8 * extent_arc_slots(size, 2) + mask_memory(job, size)
               : 0;
}

bool links_have_given_up(const struct links *links) {
    return is_halted(links);
}

const struct mask *links_mask(const struct links *links) {
    return links ? links->mask : NULL;
}

stranding links_stranded(const struct links *links) {
    stranding first = {0};
    const bool any = links && atomic_load_explicit(links->some_stranded, memory_order_relaxed);
    for (int local = 0; any && local < links->subdomain->locals; local++) {
        stranding_merge(&first, &links->stranded[local]);
    }
    return first;
}

void links_find_sleepers(const struct links *links, int first, int end, int64_t round,
                         bool *asleep) {
    const struct links copy = *links; /* which no store can alias */
    const int *agent = links->subdomain->agent;
    for (int local = first; local < end; local++) {
        const int factor = copy.slowness ? copy.slowness[agent[local]] : 1;
        asleep[local] = factor > 1 && (round + 1) % factor != 0;
    }
    for (int local = first; copy.sleep && local < end; local++) {
        rng draws = draws_of_agent(&copy, round, (uint64_t)agent[local]);
        asleep[local] |= happens(&draws, copy.sleep);
    }
    for (int local = first; copy.mask && local < end; local++) {
        asleep[local] |= mask_is_down(copy.mask, local, round);
    }
}

bool links_are_prompt(const struct links *links, int64_t bytes) {
    return links->steady_but_for_frames && bytes <= links->frame && !some_are_late(links);
}

const mailbox *links_arrivals(const struct links *links, int64_t round) {
    return &links->posted[round & 1];
}

void links_end_round(const struct links *links, int first, int end, int64_t round) {
    const int *start = links->subdomain->start;
    if (some_are_late(links)) {
        memcpy(links->ends[~round & 1] + start[first], links->ends[round & 1] + start[first],
               (size_t)(start[end] - start[first]) * sizeof(int64_t));
    }
}
