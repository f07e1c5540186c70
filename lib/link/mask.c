#include "link/mask.h"

#include "base/sort.h"
#include "base/vector.h"

/* A subject of the timeline, and how many of its flips had passed at the last look. */
typedef struct {
    int subject, passed;
} cursor;

struct cursors {
    cursor out, in, near, far;
};

struct outlook {
    int64_t from, until; /* the rounds in which the timeline leaves an agent's links as they are */
};

static rng draws_between(rng seeded, int i, int j) {
    return rng_fork(seeded, (uint64_t)max_int(i, j) << 32 | (uint64_t)min_int(i, j));
}

static void describe_arc(const struct mask *mask, int local, int k) {
    const struct subdomain *subdomain = mask->subdomain;
    const int arc = subdomain->start[local] + k;
    const int i = subdomain->agent[local];
    const int j = subdomain_neighbour(subdomain, local, k);
    if (mask->draws) {
        mask->draws[arc] = draws_between(mask->seeded, i, j);
    }
    if (mask->cursors) {
        mask->cursors[arc] = (struct cursors){{subdomain_network_arc(subdomain, local, k), 0},
                                              {network_arc(&subdomain->job->system.graph, j, i), 0},
                                              {mask->plan->first_agent + i, 0},
                                              {mask->plan->first_agent + j, 0}};
    }
}

struct mask *mask_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const struct changes *plan = &job->links.changes;
    if (!changes_happen(plan)) {
        return NULL;
    }
    const int arcs = subdomain_arcs(subdomain);
    struct mask *mask = SUBDOMAIN_NEW(subdomain, struct mask, 1);
    *mask = (struct mask){
        .subdomain = subdomain,
        .plan = plan,
        .seeded = rng_seeded(job->seed, STREAM_OUTAGES),
        .outage = (uint64_t)(plan->outage * 0x1p64),
        .period = plan->outage_rounds,
        .draws = plan->outage > 0 ? SUBDOMAIN_NEW(subdomain, rng, arcs) : NULL,
        .outlooks =
            plan->start ? SUBDOMAIN_NEW(subdomain, struct outlook, subdomain->locals) : NULL,
        .cursors = plan->start ? SUBDOMAIN_NEW(subdomain, struct cursors, arcs) : NULL,
        .views = plan->start ? SUBDOMAIN_NEW(subdomain, link_view, arcs) : NULL,
        .weights = job->stale && job->mixing_share > 0 ? subdomain_planes(subdomain, 1, POSTED)
                                                       : (mailbox){0}};
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            describe_arc(mask, local, k);
        }
    }
    return mask;
}

/* Every rank but the first has a copy of the timeline. */
double mask_memory(const struct job *job, const extent *size) {
    const struct changes *plan = &job->links.changes;
    const int subjects = plan->first_agent + job->system.graph.agents;
    const double timeline = plan->start ? 4.0 * subjects + 8.0 * plan->start[subjects] : 0;
    const size_t each_arc = (plan->outage > 0 ? sizeof(rng) : 0) +
                            (plan->start ? sizeof(struct cursors) + sizeof(link_view) : 0);
    return changes_happen(plan)
               ? (double)each_arc * size->arcs + sizeof(struct outlook) * size->agents +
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

/* Brings an agent's views to a round. */
static inline void look(const struct mask *mask, int local, int64_t round) {
    struct outlook *known = &mask->outlooks[local];
    if (round < known->from || round >= known->until) {
        *known = (struct outlook){round, NEVER};
        const int *start = mask->subdomain->start;
        for (int arc = start[local]; arc < start[local + 1]; arc++) {
            mask->views[arc] = scheduled(mask, arc, round, &known->until);
        }
    }
}

bool mask_is_down(const struct mask *mask, int local, int64_t round) {
    if (!mask || !mask->plan->stops_agents || subdomain_degree(mask->subdomain, local) == 0) {
        return false;
    }
    int64_t until = NEVER;
    cursor *own = &mask->cursors[mask->subdomain->start[local]].near;
    return consult(mask->plan, own, round, &until) != DCG_LINK_UP;
}

/* ---- Outages ---- */

static inline int64_t period_of(const struct mask *mask, int64_t round) {
    return mask->period == 1 ? round : round / mask->period;
}

static inline bool is_out(const struct mask *mask, int arc, int64_t period) {
    return rng_fork(mask->draws[arc], (uint64_t)period).state < mask->outage;
}

/* Looks at three periods at once, since a branch on each could not be predicted. */
static int64_t end_of_outage(const struct mask *mask, int arc, int64_t round) {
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

link_view mask_view(const struct mask *mask, int local, int k, int64_t round) {
    const int arc = mask->subdomain->start[local] + k;
    const bool out =
        mask->draws && round != BEFORE_ALL && is_out(mask, arc, period_of(mask, round));
    const unsigned char drawn = out * DCG_LINK_DOWN;
    if (!mask->views) {
        return (link_view){drawn, drawn};
    }
    look(mask, local, round);
    const link_view view = mask->views[arc];
    return (link_view){view.out ? view.out : drawn, view.in ? view.in : drawn};
}

__attribute__((flatten)) WIDEST static void silence_outages(struct mask mask, int first_arc,
                                                            int64_t *restrict bytes, int count,
                                                            int64_t period) {
    for (int place = 0; place < count; place++) {
        bytes[place] = is_out(&mask, first_arc + place, period) ? 0 : bytes[place];
    }
}

static bool is_scheduled_up(const struct changes *plan, int subject, int64_t round) {
    int64_t until = NEVER;
    return !plan->start || consult(plan, &(cursor){subject, 0}, round, &until) == DCG_LINK_UP;
}

int mask_degree(const struct mask *mask, int agent, int64_t round) {
    const struct changes *plan = mask->plan;
    const network *graph = &mask->subdomain->job->system.graph;
    const uint64_t period = (uint64_t)period_of(mask, round);
    int degree = 0;
    for (int arc = graph->start[agent]; arc < graph->start[agent + 1]; arc++) {
        const int j = graph->neighbour[arc];
        degree += rng_fork(draws_between(mask->seeded, agent, j), period).state >= mask->outage &&
                  is_scheduled_up(plan, plan->first_agent + j, round) &&
                  (is_scheduled_up(plan, arc, round) ||
                   is_scheduled_up(plan, network_arc(graph, j, agent), round));
    }
    return degree;
}

static void offer_weight(const struct mask *mask, int local, int64_t round) {
    int degree = 0;
    for (int k = 0; k < subdomain_degree(mask->subdomain, local); k++) {
        const link_view view = mask_view(mask, local, k, round);
        degree += (view.out == DCG_LINK_UP) | (view.in == DCG_LINK_UP);
    }
    mask->weights.words[local] = mask->subdomain->job->mixing_share / (1 + degree);
}

__attribute__((flatten)) void mask_apply(const struct mask *mask, const struct volley *volley) {
    const int64_t round = volley->how == RESEND ? BEFORE_ALL : volley->round;
    const sender_range all = volley->all;
    if (mask->draws && round != BEFORE_ALL) {
        silence_outages(*mask, volley->first_arc, volley->bytes, all.to, period_of(mask, round));
    }
    if (mask->views && (round != BEFORE_ALL || mask->plan->one_way)) {
        for (int local = all.first; local < all.end; local++) {
            look(mask, local, round);
        }
        for (int place = 0; place < all.to; place++) {
            volley->bytes[place] *= mask->views[volley->first_arc + place].out == DCG_LINK_UP;
        }
    }
    for (int local = all.first; mask->weights.words && local < all.end; local++) {
        offer_weight(mask, local, round);
    }
}

__attribute__((noinline)) int64_t mask_first_up(const struct mask *mask, int arc, int64_t round) {
    if (!mask->cursors) {
        return end_of_outage(mask, arc, round);
    }
    for (;;) {
        int64_t until = NEVER;
        const int state = scheduled(mask, arc, round, &until).out;
        if (state == DCG_LINK_GONE) {
            return ~round;
        }
        if (state == DCG_LINK_UP) {
            round = mask->draws ? end_of_outage(mask, arc, round) : round;
            if (round < until) {
                return round;
            }
        }
        round = until;
    }
}
