#include "network/spec.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "network/generators.h"
#include "network/reach.h"
#include "network/survey.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const generator *const generators[] = {
    &generator_path,       &generator_ring,        &generator_star,    &generator_complete,
    &generator_grid,       &generator_torus,       &generator_tree,    &generator_hypercube,
    &generator_geometric,  &generator_random,      &generator_regular, &generator_small_world,
    &generator_scale_free, &generator_erdos_renyi,
};

const generator *generator_at(int index) {
    return index >= 0 && index < COUNT_OF(generators) ? generators[index] : NULL;
}

static const generator *generator_starting(const char *text) {
    const size_t length = strcspn(text, ":");
    for (int i = 0; i < COUNT_OF(generators); i++) {
        if (strlen(generators[i]->name) == length && !strncmp(generators[i]->name, text, length)) {
            return generators[i];
        }
    }
    return NULL;
}

bool is_graph_spec(const char *text) {
    const bool has_colon = text[strcspn(text, ":/.")] == ':';
    if (has_colon && generator_starting(text)) {
        return true;
    }
    return (has_colon || generator_starting(text)) && access(text, F_OK) != 0;
}

static bool parse_count(const char *text, int least, int *count) {
    int64_t value = 0;
    if (!parse_integer(text, &value) || value < least || value > MAX_AGENTS) {
        return false;
    }
    *count = (int)value;
    return true;
}

/* Each of these returns the rule that the text breaks, or NULL. */

static const char *parse_size(graph_spec *spec, char *text) {
    double agents = 1;
    for (int side = 0; text; side++) {
        if (side == spec->kind->max_sides) {
            return "the size has too many dimensions";
        }
        if (!parse_count(strsep(&text, "xX"), 1, &spec->sides[side])) {
            return "a size must be a whole number from 1 to 16,000,000";
        }
        agents *= spec->sides[side];
    }
    if (agents > MAX_AGENTS) {
        return "that is more than 16,000,000 agents, which is the limit";
    }
    spec->agents = (int)agents;
    return NULL;
}

static bool accepts_key(const generator *kind, const char *key) {
    for (const char *at = kind->keys; *at; at = strchr(at, '=') + 1) {
        if (strcspn(at, "=") == strlen(key) && strncmp(at, key, strlen(key)) == 0) {
            return true;
        }
    }
    return false;
}

static const char *parse_setting(graph_spec *spec, char *value) {
    const char *key = strsep(&value, "=");
    if (!value || !accepts_key(spec->kind, key)) {
        return "the generator has no such setting";
    }
    if (strcmp(key, "radius") == 0) {
        const bool ok = parse_real(value, &spec->radius) && spec->radius > 0;
        return ok ? NULL : "radius must be a positive number";
    }
    if (strcmp(key, "rewire") == 0) {
        const bool ok = parse_real(value, &spec->rewire) && spec->rewire >= 0 && spec->rewire <= 1;
        return ok ? NULL : "rewire must be a probability, from 0 to 1";
    }
    if (strcmp(key, "p") == 0) {
        const bool ok = parse_real(value, &spec->chance) && spec->chance > 0 && spec->chance <= 1;
        return ok ? NULL : "p must be a probability, above 0 and up to 1";
    }
    if (strcmp(key, "dim") == 0) {
        const bool ok = parse_count(value, 2, &spec->dimension) && spec->dimension <= MAX_DIMENSION;
        return ok ? NULL : "dim must be 2 or 3";
    }
    return parse_count(value, 1, &spec->degree)
               ? NULL
               : "degree, arity and attach must be whole numbers, 1 or more";
}

static const char *parse_fields(graph_spec *spec, const char *text) {
    char copy[256];
    if (snprintf(copy, sizeof copy, "%s", text) >= (int)sizeof copy) {
        return "it is too long";
    }
    char *rest = copy;
    strsep(&rest, ":");
    const char *rule = rest ? parse_size(spec, strsep(&rest, ":")) : "the size is missing";
    while (rest && !rule) {
        rule = parse_setting(spec, strsep(&rest, ":"));
    }
    return rule;
}

bool graph_spec_parse(graph_spec *spec, const char *text, dcg_error *error) {
    *spec = (graph_spec){.kind = generator_starting(text), .sides = {1, 1, 1}, .rewire = -1};
    if (!spec->kind) {
        return FAIL(error,
                    "'%s' is neither a file nor a generator. `dcgbench list` shows the generators",
                    text);
    }
    const char *rule = parse_fields(spec, text);
    const double links = rule ? 0 : spec->kind->plan(spec, &rule);
    if (rule) {
        return FAIL(error, "graph '%s': %s. The form is %s", text, rule, spec->kind->usage);
    }
    if (links > MAX_LINKS) {
        return FAIL(error, "graph '%s' would have about %.3g links, and the limit is %d", text,
                    links, MAX_LINKS);
    }
    return true;
}

static bool check_connected(const network *graph, bool *connected, dcg_error *error) {
    int *distance = NEW(int, 2 * graph->agents);
    if (!distance) {
        return OUT_OF_MEMORY(error);
    }
    const int n = graph->agents;
    memset(distance, -1, (size_t)n * sizeof *distance);
    *connected = breadth_first(graph, 0, n, distance, distance + n) == n;
    free(distance);
    return true;
}

/* Replaces *missing. */
static bool check_directions(const network *graph, const link_list *links, bool **missing,
                             bool *connected, dcg_error *error) {
    free(*missing);
    *missing = arcs_not_listed(graph, links);
    arena memory = {.failed = !*missing};
    struct reach paths = reach_new(graph, *missing, &memory);
    const bool ok = !memory.failed;
    *connected = ok && !reach_find_gap(&paths, &(link_ends){0});
    arena_free(&memory);
    return ok || OUT_OF_MEMORY(error);
}

bool graph_generate(const graph_spec *spec, uint64_t seed, network *graph, double **positions,
                    bool **missing, dcg_error *error) {
    if (spec->directed && spec->kind != &generator_ring && spec->kind != &generator_erdos_renyi) {
        return FAIL(error,
                    "the links of a %s network have no direction; --directed takes a graph file, "
                    "ring or erdos-renyi",
                    spec->kind->name);
    }
    /* A large network that is disconnected once nearly always will be, and each draw is slow. */
    const int draws = spec->agents <= 1000 ? 1000 : spec->agents <= 50000 ? 100 : 10;
    drawing out = {.random = rng_seeded(seed, STREAM_GRAPH)};
    for (int attempt = 0; attempt < draws; attempt++) {
        bool connected = true;
        *graph = (network){0};
        const bool ok =
            spec->kind->draw(spec, &out, error) &&
            network_from_links(graph, spec->agents, &out.links, error) &&
            (spec->directed ? check_directions(graph, &out.links, missing, &connected, error)
                            : !spec->kind->redrawn || check_connected(graph, &connected, error));
        free(out.links.items);
        if (ok && connected) {
            *positions = out.positions;
            return true;
        }
        network_free(graph);
        free(out.positions);
        out = (drawing){.random = out.random};
        if (!ok) {
            return false;
        }
    }
    return FAIL(error, "no %s network of %d agents was connected in %d draws. Raise its %s",
                spec->kind->name, spec->agents, draws,
                spec->dimension    ? "radius"
                : spec->chance > 0 ? "p"
                                   : "degree");
}
