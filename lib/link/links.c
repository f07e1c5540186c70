#include "link/links.h"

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

struct links *links_new(const struct subdomain *subdomain, const atomic_int *halt) {
    const struct link_model *model = &subdomain->job->links;
    if (!links_are_unsteady(model)) {
        return NULL;
    }
    const int arcs = subdomain_arcs(subdomain);
    struct links *links = SUBDOMAIN_NEW(subdomain, struct links, 1);
    *links = (struct links){
        .subdomain = subdomain,
        .halt = halt,
        .seeded = rng_seeded(subdomain->job->seed, STREAM_LINKS),
        .sleep = chance_of(model->sleep),
        .slowness = model->slowness,
        .delay = model->delay,
        .delays = small_bound_of(model->delay + 1),
        .frame = model->frame ? model->frame : INT64_MAX,
        .steady_but_for_frames = !links_can_surprise(model) && !changes_happen(&model->changes),
        .sender = SUBDOMAIN_NEW(subdomain, uint32_t, arcs),
        .receiver = SUBDOMAIN_NEW(subdomain, uint32_t, arcs),
        .loss = SUBDOMAIN_NEW(subdomain, chance, arcs),
        .after_delivery = model->burst > 0 ? SUBDOMAIN_NEW(subdomain, chance, arcs) : NULL,
        .after_loss = model->burst > 0 ? chance_of(1 - 1 / model->burst) : 0,
        .ends = {subdomain_arc_planes(subdomain, 1), subdomain_arc_planes(subdomain, 1)},
        .some_late = SUBDOMAIN_NEW(subdomain, atomic_bool, 1),
        .mask = mask_new(subdomain)};
    describe_arcs(links, model);
    atomic_init(links->some_late, subdomain->ranks > 1); /* another rank's would not show here */
    return links;
}

double links_memory(const struct job *job, const extent *size) {
    return links_are_unsteady(&job->links)
               ? 16 * size->arcs + 8 * extent_arc_slots(size, 2) + mask_memory(job, size)
               : 0;
}
