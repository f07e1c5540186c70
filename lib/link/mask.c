#include "link/mask.h"

#include "base/random.h"
#include "base/sort.h"

/* A subject of the schedule, and how many of its flips had passed at the last look. */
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
    const struct mask made = {
        .subdomain = subdomain,
        .plan = plan,
        .seed = rng_seeded(job->seed, STREAM_OUTAGES).state,
        .outlooks = ARENA_NEW(memory, outlook, subdomain->locals),
        .forecasts = plan->outage > 0 ? ARENA_NEW(memory, forecast, arcs) : NULL,
        .cursors = plan->start ? new_cursors(subdomain) : NULL,
        .degrees =
            job->stale && job->mixing_share > 0 ? subdomain_planes(subdomain, 1) : (mailbox){0}};
    if (memory->failed) {
        return NULL;
    }
    *mask = made;
    for (int local = 0; local < subdomain->locals; local++) {
        mask->outlooks[local].links = views + subdomain->start[local];
    }
    if (mask->degrees.words) {
        halo_reserve(halo, &mask->degrees);
    }
    return mask;
}

/* Every rank but the first has a copy of the schedule. */
double mask_memory(const struct job *job, const extent *size) {
    const struct changes *plan = &job->links.changes;
    const int subjects = plan->first_agent + job->system.graph.agents;
    const double schedule = plan->start ? 4.0 * subjects + 8.0 * plan->start[subjects] : 0;
    const size_t each_arc = sizeof(link_view) + (plan->outage > 0 ? sizeof(forecast) : 0) +
                            (plan->start ? sizeof(struct cursors) : 0);
    return changes_happen(plan)
               ? (double)each_arc * size->arcs + sizeof(outlook) * size->agents +
                     8 * extent_slots(size, 1) + (job->mapping.ranks - 1) * schedule
               : 0;
}

/* ---- The schedule ---- */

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

/* Compares 64 random fractions with the chance, a binary digit at a time, until each has differed.
 * That takes about 8 draws in all. Both ends of the link make the same ones. */
__attribute__((noinline)) static forecast draw_forecast(const struct mask *mask, int local, int k,
                                                        int64_t block) {
    const int i = mask->subdomain->agent[local];
    const int j = subdomain_neighbour(mask->subdomain, local, k);
    const uint64_t link = (uint64_t)max_int(i, j) << 32 | (uint64_t)min_int(i, j);
    rng draws = rng_fork(rng_fork((rng){mask->seed}, link), (uint64_t)block);
    uint64_t below = 0;
    uint64_t tied = UINT64_MAX;
    for (uint64_t digits = (uint64_t)(mask->plan->outage * 0x1p64); tied && digits; digits <<= 1) {
        const uint64_t digit = 0 - (digits >> 63);
        const uint64_t differs = rng_next(&draws) ^ digit;
        below |= tied & differs & digit;
        tied &= ~differs;
    }
    return (forecast){block, ~below};
}

static inline int64_t period_of(const struct mask *mask, int64_t round) {
    return mask->plan->outage_rounds == 1 ? round : round / mask->plan->outage_rounds;
}

/* Bit 0 says whether the link is up in this period. The rest of its block follows. */
static inline uint64_t periods_up(const struct mask *mask, int local, int k, int64_t period) {
    forecast *known = &mask->forecasts[mask->subdomain->start[local] + k];
    if (known->block != (period >> 6) + 1) {
        *known = draw_forecast(mask, local, k, (period >> 6) + 1);
    }
    return known->up >> (period & 63);
}

static inline int64_t end_of_outage(const struct mask *mask, int local, int k, int64_t round) {
    int64_t period = period_of(mask, round);
    uint64_t up = 0;
    while (!(up = periods_up(mask, local, k, period))) {
        period = (period | 63) + 1;
    }
    const int64_t begins = (period + __builtin_ctzll(up)) * mask->plan->outage_rounds;
    return begins > round ? begins : round;
}

/* ---- Both ---- */

void mask_renew_outlook(const struct mask *mask, int local, int64_t round) {
    const int first = mask->subdomain->start[local];
    const int degree = subdomain_degree(mask->subdomain, local);
    const bool drawn = mask->forecasts && round != BEFORE_ALL;
    const int64_t period = drawn ? period_of(mask, round) : BEFORE_ALL;
    int64_t until = mask->forecasts ? (period + 1) * mask->plan->outage_rounds : NEVER;
    link_view *links = mask->outlooks[local].links;
    int up = 0;
    for (int k = 0; k < degree; k++) {
        const unsigned char out = drawn ? ~periods_up(mask, local, k, period) & DCG_LINK_DOWN : 0;
        link_view view = {out, out};
        if (mask->cursors) {
            view = scheduled(mask, first + k, round, &until);
            view = (link_view){view.out ? view.out : out, view.in ? view.in : out};
        }
        links[k] = view;
        up += (view.out == DCG_LINK_UP) | (view.in == DCG_LINK_UP);
    }
    const bool down = mask->cursors && degree > 0 && mask->cursors[first].near.passed % 2;
    mask->outlooks[local] = (outlook){round, until, links, up, down};
}

int64_t mask_first_up(const struct mask *mask, int local, int k, int64_t round) {
    if (!mask->cursors) {
        return end_of_outage(mask, local, k, round);
    }
    for (;;) {
        int64_t until = NEVER;
        const int state = scheduled(mask, mask->subdomain->start[local] + k, round, &until).out;
        if (state == DCG_LINK_GONE) {
            return ~round;
        }
        if (state == DCG_LINK_UP) {
            round = mask->forecasts ? end_of_outage(mask, local, k, round) : round;
            if (round < until) {
                return round;
            }
        }
        round = until;
    }
}
