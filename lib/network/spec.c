#include "network/spec.h"

#include "base/ascii.h"
#include "base/limits.h"
#include "base/number.h"
#include "network/reach.h"
#include "network/survey.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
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
    const int length = (int)strcspn(colon + 1, ":");
    char size[256];
    if (snprintf(size, sizeof size, "%.*s", length, colon + 1) >= (int)sizeof size) {
        return "it is too long";
    }
    const char *rule = parse_size(spec, size);
    return rule ? rule : parse_settings(spec, colon + 1 + length);
}

bool graph_spec_parse(graph_spec *spec, const char *text, dcg_error *error) {
    const int index = generator_starting(text);
    *spec = (graph_spec){.kind = generator_at(index),
                         .is_random = index >= FIXED_GENERATORS,
                         .sides = {1, 1, 1},
                         .rewire = -1};
    if (!spec->kind) {
        return FAIL(error,
                    "'%s' is neither a file nor a generator. `dcgbench list` shows the generators",
                    text);
    }
    const char *rule = parse_fields(spec, text);
    if (rule) {
        return FAIL(error, "graph '%s': %s. The form is %s", text, rule, spec->kind->usage);
    }
    return spec->links <= MAX_LINKS ||
           FAIL(error, "graph '%s' would have about %.3g links, and the limit is %d", text,
                spec->links, MAX_LINKS);
}

/* Clears *connected if some agent cannot reach another. Replaces *missing if the spec is directed.
 * False if memory runs out. */
static bool test_connection(const graph_spec *spec, const network *graph, const link_list *links,
                            bool **missing, bool *connected) {
    const int n = graph->agents;
    arena memory = {0};
    if (spec->directed) {
        free(*missing);
        *missing = arcs_not_listed(graph, links);
        memory.failed = !*missing;
        struct reach paths = reach_new(graph, *missing, &memory);
        *connected = !memory.failed && !reach_find_gap(&paths, &(link_ends){0});
    } else if (spec->is_random) {
        int *distance = unreached(n, &memory);
        int *queue = ARENA_NEW(&memory, int, n);
        *connected = !memory.failed && breadth_first(graph, 0, n, distance, queue) == n;
    }
    return arena_free(&memory);
}

bool graph_generate(const graph_spec *spec, uint64_t seed, network *graph, double **positions,
                    bool **missing, dcg_error *error) {
    const char *name = spec->kind->usage;
    const int name_length = (int)strcspn(name, ":");
    if (spec->directed && !starts_with(name, "ring:") && !starts_with(name, "erdos-renyi:")) {
        return FAIL(error,
                    "the links of a %.*s network have no direction; --directed takes a graph file, "
                    "ring or erdos-renyi",
                    name_length, name);
    }
    /* A large network that is disconnected once nearly always will be, and each draw is slow. */
    const int draws = spec->agents <= 1000 ? 1000 : spec->agents <= 50000 ? 100 : 10;
    drawing out = {.random = rng_seeded(seed, STREAM_GRAPH)};
    *graph = (network){0};
    for (int attempt = 0; attempt < draws; attempt++) {
        out = (drawing){.random = out.random, .error = error};
        spec->kind->draw(spec, &out);
        bool connected = true;
        const bool ok =
            (arena_free(&out.scratch) || OUT_OF_MEMORY(error)) && !out.failed &&
            network_from_links(graph, spec->agents, &out.links, error) &&
            (test_connection(spec, graph, &out.links, missing, &connected) || OUT_OF_MEMORY(error));
        free(out.links.items);
        if (ok && connected) {
            *positions = out.positions;
            return true;
        }
        network_free(graph);
        free(out.positions);
        if (!ok) {
            return false;
        }
    }
    return FAIL(error, "no %.*s network of %d agents was connected in %d draws. Raise its %s",
                name_length, name, spec->agents, draws,
                spec->dimension    ? "radius"
                : spec->chance > 0 ? "p"
                                   : "degree");
}
