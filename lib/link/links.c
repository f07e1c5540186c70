#include "link/links.h"

#include "link/passage.h"

_Static_assert(sizeof(int64_t) + sizeof(departure) == LINKS_BYTES_PER_AGENT &&
                   sizeof(loss_state) + 3 * sizeof(int) == LINKS_BYTES_PER_ARC &&
                   sizeof(arrival) == LINKS_BYTES_PER_SLOT,
               "the memory check counts these");

static chance chance_of(double probability) {
    return probability < 1 ? (chance)(probability * 0x1p32) : UINT32_MAX;
}

static loss_state state_of(const struct link_model *model, int receiver, double loss) {
    const bool bursts = model->burst > 0;
    return (loss_state){.receiver = (uint32_t)receiver,
                        .loss = chance_of(loss),
                        .after_delivery =
                            chance_of(bursts ? loss / (model->burst * (1 - loss)) : loss),
                        .after_loss = chance_of(bursts ? 1 - 1 / model->burst : loss)};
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
        .frame = model->frame,
        .delay = model->delay,
        .states = ARENA_NEW(memory, loss_state, arcs),
        .arrivals = ARENA_NEW(memory, arrival, arcs + subdomain->ghost_arcs),
        .clocks = ARENA_NEW(memory, int64_t, subdomain->locals),
        .latest = ARENA_NEW(memory, departure, subdomain->locals),
        .mask = mask_new(subdomain, halo),
        .outages_alone = !links_can_surprise(model) && !model->frame && !model->changes.start,
        .stranded =
            model->changes.loses_some ? ARENA_NEW(memory, stranding, subdomain->locals) : NULL,
        .some_stranded = ARENA_NEW(memory, atomic_bool, 1)};
    if (memory->failed) {
        return NULL;
    }
    *links = empty;
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            const int arc = subdomain_network_arc(subdomain, local, k);
            links->states[subdomain->start[local] + k] =
                state_of(model, subdomain_neighbour(subdomain, local, k),
                         model->loss_by_arc ? model->loss_by_arc[arc] : model->loss);
        }
    }
    const size_t words = sizeof(arrival) / sizeof(double);
    links->posted = (mailbox){(double *)links->arrivals, words, words, 1, .by_arc = true};
    halo_reserve(halo, &links->posted);
    return links;
}

const mailbox *links_arrivals(const struct links *links) {
    return &links->posted;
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

bool links_is_asleep(const struct links *links, int local, int64_t round) {
    rng draws = draws_of_agent(links, draws_of_round(links, round), local);
    return happens(&draws, links->sleep) ||
           (links->mask && mask_outlook(links->mask, local, round)->down);
}

/* Kept apart, so that a network that never changes pays one test for it. */
__attribute__((noinline)) static fate carry_when_up(const struct links *links,
                                                    const departure *leaving, int local, int k,
                                                    int64_t bytes) {
    const int64_t start = wait_for_link(links, local, k, leaving->start);
    return start < 0
               ? (fate){.end = ~start + 1, .delay = LOST}
               : carry(links, leaving, start, links->subdomain->start[local] + k, bytes, RESEND);
}

/* Outages alone leave a message nothing to draw once it has started. */
static inline fate carry_after_outage(const struct links *links, const departure *leaving, int arc,
                                      int64_t bytes, persistence how) {
    const int64_t start =
        how == RESEND ? mask_end_of_outage(links->mask, arc, leaving->start) : leaving->start;
    if (how == RESEND || start > leaving->round) { /* one that is on time moves no clock */
        note_arrival(&links->arrivals[arc], leaving->round, start + 1);
    }
    return (fate){{0, 1, bytes, 0}, start + 1, 0};
}

static inline fate carry_over(const struct links *links, const departure *leaving, int local, int k,
                              int64_t bytes, persistence how) {
    const int arc = links->subdomain->start[local] + k;
    if (links->mask && links->outages_alone) {
        return carry_after_outage(links, leaving, arc, bytes, how);
    }
    return links->mask && how == RESEND ? carry_when_up(links, leaving, local, k, bytes)
                                        : carry(links, leaving, leaving->start, arc, bytes, how);
}

fate links_carry(struct links *links, int local, int k, int64_t round, int64_t bytes,
                 persistence how) {
    const departure *leaving = departure_of(links, local, round, how);
    fate met = carry_over(links, leaving, local, k, bytes, how);
    met.spent.rounds = lateness(leaving, &met, how);
    links->clocks[local] = later(links->clocks[local], met.end);
    return met;
}

/* `links` and `subdomain` are copies, which no store can alias. */
static inline fate carry_copies(const struct links *links, int first, int end, int64_t round,
                                int64_t bytes, cost *by_arc) {
    const int *start = links->subdomain->start;
    const rng of_round = draws_of_round(links, round);
    fate all = {0};
    for (int local = first; local < end; local++) {
        const departure leaving = set_out(links, local, round, of_round, RESEND);
        int64_t clock = links->clocks[local];
        for (int arc = start[local], last = start[local + 1]; arc < last; arc++) {
            const fate met = links->mask
                                 ? carry_after_outage(links, &leaving, arc, bytes, RESEND)
                                 : carry(links, &leaving, leaving.start, arc, bytes, RESEND);
            cost_add(&all.spent, met.spent);
            clock = later(clock, met.end);
            if (by_arc) {
                cost_add(&by_arc[arc], met.spent);
                by_arc[arc].rounds += lateness(&leaving, &met, RESEND);
            }
        }
        links->clocks[local] = clock;
        all.end = later(all.end, clock);
    }
    return all;
}

bool links_can_carry_copies(const struct links *links) {
    return !links->mask || links->outages_alone;
}

__attribute__((flatten)) fate links_carry_copies(struct links *links, int first, int end,
                                                 int64_t round, int64_t bytes, cost *by_arc) {
    const struct subdomain subdomain = *links->subdomain;
    struct links copy = *links;
    copy.subdomain = &subdomain;
    if (copy.mask) { /* each return is a copy of the loop, without the tests made here */
        const struct mask mask = *copy.mask;
        copy.mask = &mask;
        copy.sleep = 0;
        return carry_copies(&copy, first, end, round, bytes, by_arc);
    }
    if (copy.sleep || copy.delay || (copy.frame && bytes > copy.frame)) {
        return carry_copies(&copy, first, end, round, bytes, by_arc);
    }
    copy.frame = 0;
    return carry_copies(&copy, first, end, round, bytes, by_arc);
}
