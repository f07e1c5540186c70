#include "link/mask.h"

#include "base/sort.h"

/* A subject of the timeline, and how many of its flips had passed at the last look. */
typedef struct {
    int subject, passed;
} cursor;

struct cursors {
    cursor out, in, near, far;
};

static struct cursors *new_cursors(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const int agents = job->links.changes.first_agent;
    struct cursors *all = ARENA_NEW(subdomain->memory, struct cursors, subdomain_arcs(subdomain));
    for (int local = 0; all && local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            const int i = subdomain->agent[local];
            const int j = subdomain_neighbour(subdomain, local, k);
            all[subdomain->start[local] + k] =
                (struct cursors){{subdomain_network_arc(subdomain, local, k), 0},
                                 {network_arc(&job->system.graph, j, i), 0},
                                 {agents + i, 0},
                                 {agents + j, 0}};
        }
    }
    return all;
}

static rng *new_draws(const struct subdomain *subdomain) {
    const rng seeded = rng_seeded(subdomain->job->seed, STREAM_OUTAGES);
    rng *all = ARENA_NEW(subdomain->memory, rng, subdomain_arcs(subdomain));
    for (int local = 0; all && local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            const int i = subdomain->agent[local];
            const int j = subdomain_neighbour(subdomain, local, k);
            all[subdomain->start[local] + k] =
                rng_fork(seeded, (uint64_t)max_int(i, j) << 32 | (uint64_t)min_int(i, j));
        }
    }
    return all;
}

struct mask *mask_new(const struct subdomain *subdomain, struct halo *halo) {
    const struct job *job = subdomain->job;
    const struct changes *plan = &job->links.changes;
    if (!changes_happen(plan)) {
        return NULL;
    }
    arena *memory = subdomain->memory;
    const int arcs = subdomain_arcs(subdomain);
    struct mask *mask = ARENA_NEW(memory, struct mask, 1);
    link_view *views = ARENA_NEW(memory, link_view, arcs);
    const struct mask made = {.subdomain = subdomain,
                              .plan = plan,
                              .outage = (uint64_t)(plan->outage * 0x1p64),
                              .period = plan->outage_rounds,
                              .outlooks = ARENA_NEW(memory, outlook, subdomain->locals),
                              .draws = plan->outage > 0 ? new_draws(subdomain) : NULL,
                              .cursors = plan->start ? new_cursors(subdomain) : NULL,
                              .weights = job->stale && job->mixing_share > 0
                                             ? subdomain_planes(subdomain, 1)
                                             : (mailbox){0}};
    if (memory->failed) {
        return NULL;
    }
    *mask = made;
    for (int local = 0; local < subdomain->locals; local++) {
        mask->outlooks[local].links = views + subdomain->start[local];
    }
    if (mask->weights.words) {
        halo_reserve(halo, &mask->weights);
    }
    return mask;
}

/* Every rank but the first has a copy of the timeline. */
double mask_memory(const struct job *job, const extent *size) {
    const struct changes *plan = &job->links.changes;
    const int subjects = plan->first_agent + job->system.graph.agents;
    const double timeline = plan->start ? 4.0 * subjects + 8.0 * plan->start[subjects] : 0;
    const size_t each_arc = sizeof(link_view) + (plan->outage > 0 ? sizeof(rng) : 0) +
                            (plan->start ? sizeof(struct cursors) : 0);
    return changes_happen(plan)
               ? (double)each_arc * size->arcs + sizeof(outlook) * size->agents +
                     8 * extent_slots(size, 1) + (job->mapping.ranks - 1) * timeline
               : 0;
}

/* ---- The timeline ---- */

/* Lowers *until to the subject's next flip. */
static inline int consult(const struct changes *plan, cursor *at, int64_t round, int64_t *until) {
    const int64_t *flips = plan->flips + plan->start[at->subject];
    const int count = plan->start[at->subject + 1] - plan->start[at->subject];
    while (at->passed > 0 && flips[at->passed - 1] > round) {
        at->passed--;
    }
    while (at->passed < count && flips[at->passed] <= round) {
        at->passed++;
    }
    if (at->passed < count && flips[at->passed] < *until) {
        *until = flips[at->passed];
    }
    return at->passed % 2 == 0 ? DCG_LINK_UP : at->passed < count ? DCG_LINK_DOWN : DCG_LINK_GONE;
}

static inline link_view scheduled(const struct mask *mask, int arc, int64_t round, int64_t *until) {
    struct cursors *at = &mask->cursors[arc];
    const int ends = max_int(consult(mask->plan, &at->near, round, until),
                             consult(mask->plan, &at->far, round, until));
    return (link_view){(unsigned char)max_int(ends, consult(mask->plan, &at->out, round, until)),
                       (unsigned char)max_int(ends, consult(mask->plan, &at->in, round, until))};
}

/* ---- Outages ---- */

static inline int64_t period_of(const struct mask *mask, int64_t round) {
    return mask->period == 1 ? round : round / mask->period;
}

static inline bool is_out(const struct mask *mask, int arc, int64_t period) {
    return rng_fork(mask->draws[arc], (uint64_t)period).state < mask->outage;
}

/* Looks at three periods at once, since a branch on each could not be predicted. */
int64_t mask_end_of_outage(const struct mask *mask, int arc, int64_t round) {
    int64_t period = period_of(mask, round);
    for (int out = 3; out == 3; period += out) {
        const int one = is_out(mask, arc, period);
        const int two = one & is_out(mask, arc, period + 1);
        out = one + two + (two & is_out(mask, arc, period + 2));
    }
    const int64_t begins = period * mask->period;
    return begins > round ? begins : round;
}

/* ---- Both ---- */

__attribute__((noinline)) void mask_renew_outlook(const struct mask *mask, int local,
                                                  int64_t round) {
    const struct mask copy = *mask; /* which no store can alias */
    const int first = mask->subdomain->start[local];
    const int degree = subdomain_degree(mask->subdomain, local);
    const bool drawn = copy.draws && round != BEFORE_ALL;
    const int64_t period = drawn ? period_of(mask, round) : BEFORE_ALL;
    int64_t until = copy.draws ? (period + 1) * copy.period : NEVER;
    link_view *links = copy.outlooks[local].links;
    int up = 0;
    for (int k = 0; k < degree; k++) {
        const bool out = drawn && is_out(&copy, first + k, period);
        links[k] = (link_view){out * DCG_LINK_DOWN, out * DCG_LINK_DOWN};
        up += !out;
    }
    for (int k = 0; copy.cursors && k < degree; k++) {
        const link_view view = scheduled(mask, first + k, round, &until);
        up -= links[k].out == DCG_LINK_UP && view.out != DCG_LINK_UP && view.in != DCG_LINK_UP;
        links[k] = (link_view){view.out ? view.out : links[k].out, view.in ? view.in : links[k].in};
    }
    const bool down = copy.cursors && degree > 0 && copy.cursors[first].near.passed % 2;
    copy.outlooks[local] = (outlook){round, until, links, up, down};
}

__attribute__((noinline)) int64_t mask_first_up(const struct mask *mask, int arc, int64_t round) {
    if (!mask->cursors) {
        return mask_end_of_outage(mask, arc, round);
    }
    for (;;) {
        int64_t until = NEVER;
        const int state = scheduled(mask, arc, round, &until).out;
        if (state == DCG_LINK_GONE) {
            return ~round;
        }
        if (state == DCG_LINK_UP) {
            round = mask->draws ? mask_end_of_outage(mask, arc, round) : round;
            if (round < until) {
                return round;
            }
        }
        round = until;
    }
}
