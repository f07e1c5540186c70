/* The generators that draw links at random. */
#include "base/sort.h"
#include "network/generators.h"

/* ---- A hash set of links, for generators that must not repeat one ---- */

typedef struct {
    uint64_t *slots;
    size_t mask;
} link_set;

static link_set link_set_new(size_t capacity) {
    size_t size = 4;
    while (size < 2 * capacity) {
        size *= 2;
    }
    return (link_set){SCRATCH(uint64_t, size), size - 1};
}

/* Never 0, which marks an empty slot, since the larger end is at least 1. */
static uint64_t key_of(link_ends link) {
    return (uint64_t)max_int(link.a, link.b) << 32 | (uint64_t)min_int(link.a, link.b);
}

/* The slot that holds `key`, or the empty one where it belongs. */
static size_t slot_of(const link_set *set, uint64_t key) {
    const uint64_t spread = (key ^ key >> 29) * UINT64_C(0x9e3779b97f4a7c15);
    size_t slot = (size_t)(spread >> 32) & set->mask;
    while (set->slots[slot] && set->slots[slot] != key) {
        slot = (slot + 1) & set->mask;
    }
    return slot;
}

/* Whether a link could be added: it is not there, and is not a self-loop. */
static bool link_set_admits(const link_set *set, link_ends link) {
    return link.a != link.b && !set->slots[slot_of(set, key_of(link))];
}

static void link_set_add(link_set *set, link_ends link) {
    set->slots[slot_of(set, key_of(link))] = key_of(link);
}

/* Puts `to` in the place of *link, in the set and in *link. */
static void link_set_replace(link_set *set, link_ends *link, link_ends to) {
    size_t slot = slot_of(set, key_of(*link));
    set->slots[slot] = 0;
    /* The keys behind the gap are put back, or a search for them would stop at it. */
    while (set->slots[slot = (slot + 1) & set->mask]) {
        const uint64_t key = set->slots[slot];
        set->slots[slot] = 0;
        set->slots[slot_of(set, key)] = key;
    }
    *link = to;
    link_set_add(set, to);
}

/* ---- The generators ---- */

static const char *plan_random(graph_spec *spec) {
    const int64_t links = (int64_t)spec->agents * spec->degree / 2;
    spec->links = (double)links;
    if (spec->degree == 0 || spec->degree >= spec->agents) {
        return "degree must be given, and be less than the number of agents";
    }
    return links + 1 < spec->agents ? "degree 1 gives too few links to connect the agents" : NULL;
}

static void add_link(link_set *set, drawing *out, link_ends link) {
    link_set_add(set, link);
    link_list_add(&out->links, link.a, link.b);
}

/* Erdos and Renyi's G(n, m). */
static void draw_random(const graph_spec *spec, drawing *out) {
    const size_t wanted = (size_t)spec->links;
    link_set set = link_set_new(wanted);
    while (out->links.count < wanted) {
        link_ends link;
        link.a = rng_below(&out->random, spec->agents);
        link.b = rng_below(&out->random, spec->agents);
        if (link_set_admits(&set, link)) {
            add_link(&set, out, link);
        }
    }
    task_release(set.slots);
}

static const char *plan_erdos_renyi(graph_spec *spec) {
    spec->links = spec->chance * spec->agents * (spec->agents - 1) / 2;
    return spec->chance > 0 ? NULL
                            : "p must be given; it is the probability that two agents are linked";
}

enum { GAP_BITS = 48 };

/* How many pairs come before the next link. That number is geometric, and is found bit by bit,
 * since logarithms differ between machines. missed[k] is the chance of no link in 2^k pairs. */
static int64_t pairs_to_skip(const double *missed, rng *random) {
    const double drawn = rng_unit(random);
    double chance = 1;
    int64_t gap = 0;
    for (int k = GAP_BITS - 1; k >= 0; k--) {
        if (chance * missed[k] > drawn) {
            chance *= missed[k];
            gap += INT64_C(1) << k;
        }
    }
    return gap;
}

/* Gilbert's G(n, p), in a time that grows with the links and not with the pairs. */
static void draw_erdos_renyi(const graph_spec *spec, drawing *out) {
    double missed[GAP_BITS] = {1 - spec->chance};
    for (int k = 1; k < GAP_BITS; k++) {
        missed[k] = missed[k - 1] * missed[k - 1];
    }
    for (int back = 0; back <= spec->directed; back++) {
        int64_t j = pairs_to_skip(missed, &out->random);
        for (int i = 1; i < spec->agents; j -= i++) {
            for (; j < i; j += 1 + pairs_to_skip(missed, &out->random)) {
                link_list_add(&out->links, back ? (int)j : i, back ? i : (int)j);
            }
        }
    }
}

/* A ring with links to the degree / 2 nearest on each side, and across if the degree is odd. */
static link_set draw_circulant(const graph_spec *spec, drawing *out) {
    const int n = spec->agents;
    link_set set = link_set_new((size_t)spec->links);
    for (int k = 0; k < spec->links; k++) {
        const int reach = k / n < spec->degree / 2 ? k / n + 1 : n / 2;
        add_link(&set, out, (link_ends){k % n, (k % n + reach) % n});
    }
    return set;
}

static const char *plan_regular(graph_spec *spec) {
    const bool odd = spec->agents % 2 && spec->degree % 2;
    return odd ? "the number of agents or the degree must be even" : plan_random(spec);
}

/* Swaps the ends of random pairs of links, which keeps every degree and, unlike pairing stubs,
 * cannot get stuck. */
static void draw_regular(const graph_spec *spec, drawing *out) {
    enum { SWAPS_PER_LINK = 10 };
    link_set set = draw_circulant(spec, out);
    const size_t count = out->links.count;
    for (size_t swap = 0; swap < SWAPS_PER_LINK * count; swap++) {
        link_ends *one = &out->links.items[swap % count];
        link_ends *other = &out->links.items[rng_below(&out->random, (int)count)];
        const bool crossed = rng_below(&out->random, 2);
        const link_ends first = {one->a, crossed ? other->a : other->b};
        const link_ends second = {crossed ? other->b : other->a, one->b};
        if (link_set_admits(&set, first) && link_set_admits(&set, second)) {
            link_set_replace(&set, one, first);
            link_set_replace(&set, other, second);
        }
    }
    task_release(set.slots);
}

static const char *plan_small_world(graph_spec *spec) {
    if (spec->degree % 2) {
        return "the degree must be even";
    }
    return spec->rewire < 0 ? "rewire must be given; it is the probability that a link is moved"
                            : plan_random(spec);
}

/* Watts and Strogatz. */
static void draw_small_world(const graph_spec *spec, drawing *out) {
    enum { TRIES = 64 }; /* an agent may already be linked to everyone */
    link_set set = draw_circulant(spec, out);
    for (size_t k = 0; k < out->links.count; k++) {
        link_ends *link = &out->links.items[k];
        const bool rewired = rng_unit(&out->random) < spec->rewire;
        for (int attempt = 0; rewired && attempt < TRIES; attempt++) {
            const link_ends moved = {link->a, rng_below(&out->random, spec->agents)};
            if (link_set_admits(&set, moved)) {
                link_set_replace(&set, link, moved);
                break;
            }
        }
    }
    task_release(set.slots);
}

static const char *plan_scale_free(graph_spec *spec) {
    spec->links = (double)spec->agents * spec->degree;
    const bool fits = spec->degree > 0 && spec->degree < spec->agents;
    return fits ? NULL : "attach must be given, and be less than the number of agents";
}

/* Barabasi and Albert, from a clique. The end of a random link is an agent drawn by degree. */
static void draw_scale_free(const graph_spec *spec, drawing *out) {
    int *chosen_by = SCRATCH(int, spec->agents);
    for (int i = 1; i < spec->agents; i++) {
        const int earlier_links = (int)out->links.count;
        for (int made = 0; made < spec->degree && made < i;) {
            int j = made;
            if (i > spec->degree) {
                const int end = rng_below(&out->random, 2 * earlier_links);
                j = end % 2 ? out->links.items[end / 2].a : out->links.items[end / 2].b;
            }
            if (chosen_by[j] != i) {
                chosen_by[j] = i;
                link_list_add(&out->links, i, j);
                made++;
            }
        }
    }
}

const generator random_generators[] = {
    {"geometric:N[:radius=R][:dim=2]", "random points in the unit square or cube, linked within R",
     draw_geometric, plan_geometric},
    {"random:N:degree=K", "NK/2 links drawn uniformly", draw_random, plan_random},
    {"regular:N:degree=K", "random, with K links at every agent", draw_regular, plan_regular},
    {"small-world:N:degree=K:rewire=P", "a ring lattice with some links moved", draw_small_world,
     plan_small_world},
    {"scale-free:N:attach=M", "each newcomer links to M agents, favouring hubs", draw_scale_free,
     plan_scale_free},
    {"erdos-renyi:N:p=P", "each pair is linked with probability P", draw_erdos_renyi,
     plan_erdos_renyi},
};
