#include "network/spec.h"

#include "base/ascii.h"
#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "network/reach.h"
#include "network/survey.h"

#include <float.h>
#include <string.h>
#include <unistd.h>

const generator *generator_at(int index) {
    if (index < 0 || index >= FIXED_GENERATORS + RANDOM_GENERATORS) {
        return NULL;
    }
    return index < FIXED_GENERATORS ? &fixed_generators[index]
                                    : &random_generators[index - FIXED_GENERATORS];
}

/* The index of the generator that the text starts with, or -1. */
static int generator_starting(const char *text) {
    const size_t length = strcspn(text, ":");
    for (int k = 0; generator_at(k); k++) {
        if (!strncmp(generator_at(k)->usage, text, length) &&
            generator_at(k)->usage[length] == ':') {
            return k;
        }
    }
    return -1;
}

bool is_graph_spec(const char *text) {
    const bool has_colon = text[strcspn(text, ":/.")] == ':';
    const bool is_named = generator_starting(text) >= 0;
    return (has_colon && is_named) || ((has_colon || is_named) && access(text, F_OK) != 0);
}

/* Each of these returns the rule that the text breaks, or NULL. */

static const char *parse_size(graph_spec *spec, char *text) {
    const int most_sides = strstr(spec->kind->usage, ":AxB") ? COUNT_OF(spec->sides) : 1;
    double agents = 1;
    for (int side = 0; text; side++) {
        if (side == most_sides) {
            return "the size has too many dimensions";
        }
        int64_t size = 0;
        if (!parse_integer(strsep(&text, "xX"), &size) || size < 1 || size > MAX_AGENTS) {
            return "a size must be a whole number from 1 to 16,000,000";
        }
        spec->sides[side] = (int)size;
        agents *= (double)size;
    }
    if (agents > MAX_AGENTS) {
        return "that is more than 16,000,000 agents, which is the limit";
    }
    spec->agents = (int)agents;
    return NULL;
}

static const char *parse_settings(graph_spec *spec, const char *text) {
    double degree = 0;
    double dimension = 0;
    const named_number known[] = {
        {"radius", &spec->radius, DBL_TRUE_MIN, DBL_MAX, false, "radius must be a positive number"},
        {"rewire", &spec->rewire, 0, 1, false, "rewire must be a probability, from 0 to 1"},
        {"p", &spec->chance, DBL_TRUE_MIN, 1, false,
         "p must be a probability, above 0 and up to 1"},
        {"dim", &dimension, 2, MAX_DIMENSION, true, "dim must be 2 or 3"},
        {"degree", &degree, 1, MAX_AGENTS, true, "degree must be a whole number, 1 or more"},
        {"arity", &degree, 1, MAX_AGENTS, true, "arity must be a whole number, 1 or more"},
        {"attach", &degree, 1, MAX_AGENTS, true, "attach must be a whole number, 1 or more"},
        {0}};
    const char *rule = parse_named_numbers(text, spec->kind->usage, known);
    if (rule) {
        return rule;
    }
    spec->degree = (int)degree;
    spec->dimension = (int)dimension;
    return spec->kind->plan ? spec->kind->plan(spec) : NULL;
}

static const char *parse_fields(graph_spec *spec, const char *text) {
    const char *colon = strchr(text, ':');
    if (!colon) {
        return "the size is missing";
    }
    const size_t length = strcspn(colon + 1, ":");
    const char *rule = parse_size(spec, task_hold(strndup(colon + 1, length), free));
    return rule ? rule : parse_settings(spec, colon + 1 + length);
}

graph_spec graph_spec_parse(const char *text) {
    const int index = generator_starting(text);
    graph_spec spec = {.kind = generator_at(index),
                       .is_random = index >= FIXED_GENERATORS,
                       .sides = {1, 1, 1},
                       .rewire = -1};
    ENSURE(spec.kind,
           "'%s' is neither a file nor a generator. `dcgbench list` shows the generators", text);
    const char *rule = parse_fields(&spec, text);
    ENSURE(!rule, "graph '%s': %s. The form is %s", text, rule, spec.kind->usage);
    ENSURE(spec.links <= MAX_LINKS, "graph '%s' would have about %.3g links, and the limit is %d",
           text, spec.links, MAX_LINKS);
    return spec;
}

static bool is_connected(const graph_spec *spec, const network *graph, const bool *missing) {
    const int n = graph->agents;
    if (missing) {
        struct reach paths = reach_new(graph, missing);
        return !reach_find_gap(&paths, &(link_ends){0});
    }
    return !spec->is_random || breadth_first(graph, 0, n, unreached(n), SCRATCH(int, n)) == n;
}

generated_network graph_generate(const graph_spec *spec, uint64_t seed) {
    const char *name = spec->kind->usage;
    const int name_length = (int)strcspn(name, ":");
    ENSURE(!spec->directed || starts_with(name, "ring:") || starts_with(name, "erdos-renyi:"),
           "the links of a %.*s network have no direction; --directed takes a graph file, "
           "ring or erdos-renyi",
           name_length, name);
    /* A large network that is disconnected once nearly always will be, and each draw is slow. */
    const int draws = spec->agents <= 1000 ? 1000 : spec->agents <= 50000 ? 100 : 10;
    drawing out = {.random = rng_seeded(seed, STREAM_GRAPH)};
    for (int attempt = 0; attempt < draws; attempt++) {
        const owned *mark = scratch_mark();
        out = (drawing){.random = out.random};
        spec->kind->draw(spec, &out);
        const network graph = network_from_links(spec->agents, &out.links);
        bool *missing = spec->directed ? arcs_not_listed(&graph, &out.links) : NULL;
        if (is_connected(spec, &graph, missing)) {
            return (generated_network){network_keep(graph), task_keep(out.positions),
                                       task_keep(missing)};
        }
        scratch_release(mark);
    }
    REFUSE("no %.*s network of %d agents was connected in %d draws. Raise its %s", name_length,
           name, spec->agents, draws,
           spec->dimension    ? "radius"
           : spec->chance > 0 ? "p"
                              : "degree");
}
