/* The generators that draw links at random. */
#include "base/memory.h"
#include "network/generators.h"
#include "network/link_set.h"

#include <stdlib.h>

static size_t links_for_degree(const graph_spec *spec) {
    return (size_t)spec->agents * (size_t)spec->degree / 2;
}

static double plan_random(graph_spec *spec, const char **rule) {
    if (spec->degree == 0 || spec->degree >= spec->agents) {
        *rule = "degree must be given, and be less than the number of agents";
    } else if (links_for_degree(spec) + 1 < (size_t)spec->agents) {
        *rule = "degree 1 gives too few links to connect the agents";
    }
    return (double)links_for_degree(spec);
}

static bool add_link(link_set *set, drawing *out, link_ends link, dcg_error *error) {
    link_set_add(set, link);
    return link_list_add(&out->links, link.a, link.b, error);
}

/* Erdos and Renyi's G(n, m). */
static bool draw_random(const graph_spec *spec, drawing *out, dcg_error *error) {
    link_set set;
    bool ok = link_set_init(&set, links_for_degree(spec), error);
    while (ok && out->links.count < links_for_degree(spec)) {
        link_ends link;
        link.a = rng_below(&out->random, spec->agents);
        link.b = rng_below(&out->random, spec->agents);
        ok = !link_set_admits(&set, link) || add_link(&set, out, link, error);
    }
    free(set.slots);
    return ok;
}

static double plan_erdos_renyi(graph_spec *spec, const char **rule) {
    if (spec->chance == 0) {
        *rule = "p must be given; it is the probability that two agents are linked";
    }
    return spec->chance * spec->agents * (spec->agents - 1) / 2;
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
static bool draw_erdos_renyi(const graph_spec *spec, drawing *out, dcg_error *error) {
    double missed[GAP_BITS] = {1 - spec->chance};
    for (int k = 1; k < GAP_BITS; k++) {
        missed[k] = missed[k - 1] * missed[k - 1];
    }
    bool ok = true;
    for (int back = 0; back <= spec->directed; back++) {
        int64_t j = pairs_to_skip(missed, &out->random);
        for (int i = 1; ok && i < spec->agents; j -= i++) {
            for (; ok && j < i; j += 1 + pairs_to_skip(missed, &out->random)) {
                ok = link_list_add(&out->links, back ? (int)j : i, back ? i : (int)j, error);
            }
        }
    }
    return ok;
}

/* A ring with links to the degree / 2 nearest on each side, and across if the degree is odd. */
static bool draw_circulant(const graph_spec *spec, link_set *set, drawing *out, dcg_error *error) {
    const int n = spec->agents;
    bool ok = link_set_init(set, links_for_degree(spec), error);
    for (int reach = 1; reach <= spec->degree / 2; reach++) {
        for (int i = 0; ok && i < n; i++) {
            ok = add_link(set, out, (link_ends){i, (i + reach) % n}, error);
        }
    }
    for (int i = 0; ok && spec->degree % 2 && i < n / 2; i++) {
        ok = add_link(set, out, (link_ends){i, i + n / 2}, error);
    }
    return ok;
}

static double plan_regular(graph_spec *spec, const char **rule) {
    if (spec->agents % 2 && spec->degree % 2) {
        *rule = "the number of agents or the degree must be even";
    }
    return plan_random(spec, rule);
}

/* Swaps the ends of random pairs of links, which keeps every degree and, unlike pairing stubs,
 * cannot get stuck. */
static bool draw_regular(const graph_spec *spec, drawing *out, dcg_error *error) {
    enum { SWAPS_PER_LINK = 10 };
    link_set set;
    const bool ok = draw_circulant(spec, &set, out, error);
    const size_t count = out->links.count;
    for (size_t swap = 0; ok && swap < SWAPS_PER_LINK * count; swap++) {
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
    free(set.slots);
    return ok;
}

static double plan_small_world(graph_spec *spec, const char **rule) {
    const double links = plan_random(spec, rule);
    if (spec->degree % 2) {
        *rule = "the degree must be even";
    } else if (spec->rewire < 0) {
        *rule = "rewire must be given; it is the probability that a link is moved";
    }
    return links;
}

/* Watts and Strogatz. */
static bool draw_small_world(const graph_spec *spec, drawing *out, dcg_error *error) {
    enum { TRIES = 64 }; /* an agent may already be linked to everyone */
    link_set set;
    const bool ok = draw_circulant(spec, &set, out, error);
    for (size_t k = 0; ok && k < out->links.count; k++) {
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
    free(set.slots);
    return ok;
}

static double plan_scale_free(graph_spec *spec, const char **rule) {
    if (spec->degree == 0 || spec->degree >= spec->agents) {
        *rule = "attach must be given, and be less than the number of agents";
    }
    return (double)spec->agents * spec->degree;
}

/* Barabasi and Albert, from a clique. The end of a random link is an agent drawn by degree. */
static bool draw_scale_free(const graph_spec *spec, drawing *out, dcg_error *error) {
    int *chosen_by = NEW(int, spec->agents);
    bool ok = chosen_by || OUT_OF_MEMORY(error);
    for (int i = 1; ok && i < spec->agents; i++) {
        const int earlier_links = (int)out->links.count;
        for (int made = 0; ok && made < spec->degree && made < i;) {
            int j = made;
            if (i > spec->degree) {
                const int end = rng_below(&out->random, 2 * earlier_links);
                j = end % 2 ? out->links.items[end / 2].a : out->links.items[end / 2].b;
            }
            if (chosen_by[j] != i) {
                chosen_by[j] = i;
                ok = link_list_add(&out->links, i, j, error);
                made++;
            }
        }
    }
    free(chosen_by);
    return ok;
}

#define RANDOM_GRAPH(name, usage, summary, keys, plan, draw) \
    { name, name ":N:" usage, summary, keys, 1, true, plan, draw }

const generator generator_random = RANDOM_GRAPH("random", "degree=K", "NK/2 links drawn uniformly",
                                                "degree=", plan_random, draw_random);
const generator generator_regular =
    RANDOM_GRAPH("regular", "degree=K", "random, with K links at every agent",
                 "degree=", plan_regular, draw_regular);
const generator generator_small_world =
    RANDOM_GRAPH("small-world", "degree=K:rewire=P", "a ring lattice with some links moved",
                 "degree=rewire=", plan_small_world, draw_small_world);
const generator generator_scale_free =
    RANDOM_GRAPH("scale-free", "attach=M", "each newcomer links to M agents, favouring hubs",
                 "attach=", plan_scale_free, draw_scale_free);
const generator generator_erdos_renyi =
    RANDOM_GRAPH("erdos-renyi", "p=P", "each pair is linked with probability P",
                 "p=", plan_erdos_renyi, draw_erdos_renyi);
