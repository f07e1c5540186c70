/* The generators that use no random numbers. */
#include "network/generators.h"

#include <limits.h>

static double plan_lattice(graph_spec *spec, const char **rule) {
    (void)rule;
    return 3.0 * spec->agents;
}

/* A path is a grid with one side, and a ring is a torus with one. */
static bool draw_lattice(const graph_spec *spec, bool wraps, drawing *out, dcg_error *error) {
    bool ok = true;
    for (int i = 0; ok && i < spec->agents; i++) {
        for (int axis = 2, stride = 1; ok && axis >= 0; stride *= spec->sides[axis--]) {
            const int at = i / stride % spec->sides[axis];
            if (at + 1 < spec->sides[axis]) {
                ok = link_list_add(&out->links, i, i + stride, error);
            } else if (wraps && at > !spec->directed) {
                ok = link_list_add(&out->links, i, i - at * stride, error);
            }
        }
    }
    return ok;
}

static bool draw_grid(const graph_spec *spec, drawing *out, dcg_error *error) {
    return draw_lattice(spec, false, out, error);
}

static bool draw_torus(const graph_spec *spec, drawing *out, dcg_error *error) {
    return draw_lattice(spec, true, out, error);
}

static double plan_tree(graph_spec *spec, const char **rule) {
    (void)rule;
    spec->degree = spec->degree ? spec->degree : 2;
    return spec->agents;
}

static double plan_star(graph_spec *spec, const char **rule) {
    spec->degree = INT_MAX;
    return plan_tree(spec, rule);
}

static bool draw_tree(const graph_spec *spec, drawing *out, dcg_error *error) {
    bool ok = true;
    for (int i = 1; ok && i < spec->agents; i++) {
        ok = link_list_add(&out->links, (i - 1) / spec->degree, i, error);
    }
    return ok;
}

static double plan_complete(graph_spec *spec, const char **rule) {
    (void)rule;
    return 0.5 * spec->agents * (spec->agents - 1);
}

static bool draw_complete(const graph_spec *spec, drawing *out, dcg_error *error) {
    bool ok = true;
    for (int i = 0; i < spec->agents; i++) {
        for (int j = i + 1; ok && j < spec->agents; j++) {
            ok = link_list_add(&out->links, i, j, error);
        }
    }
    return ok;
}

static double plan_hypercube(graph_spec *spec, const char **rule) {
    if (spec->sides[0] > 23) {
        *rule = "D is the dimension, at most 23";
        return 0;
    }
    spec->agents = 1 << spec->sides[0];
    return 0.5 * spec->agents * spec->sides[0];
}

static bool draw_hypercube(const graph_spec *spec, drawing *out, dcg_error *error) {
    bool ok = true;
    for (int i = 0; i < spec->agents; i++) {
        for (int bit = 1; ok && bit < spec->agents; bit *= 2) {
            ok = (i & bit) || link_list_add(&out->links, i, i | bit, error);
        }
    }
    return ok;
}

#define FIXED_GRAPH(name, usage, summary, keys, max_sides, plan, draw) \
    { name, name ":" usage, summary, keys, max_sides, false, plan, draw }

const generator generator_path =
    FIXED_GRAPH("path", "N", "a line of agents", "", 1, plan_lattice, draw_grid);
const generator generator_ring =
    FIXED_GRAPH("ring", "N", "a cycle of agents", "", 1, plan_lattice, draw_torus);
const generator generator_star =
    FIXED_GRAPH("star", "N", "agent 0 linked to all the others", "", 1, plan_star, draw_tree);
const generator generator_complete =
    FIXED_GRAPH("complete", "N", "every pair linked", "", 1, plan_complete, draw_complete);
const generator generator_grid =
    FIXED_GRAPH("grid", "AxB[xC]", "a lattice, last index fastest", "", 3, plan_lattice, draw_grid);
const generator generator_torus =
    FIXED_GRAPH("torus", "AxB[xC]", "a lattice that wraps around", "", 3, plan_lattice, draw_torus);
const generator generator_tree = FIXED_GRAPH("tree", "N[:arity=2]", "a tree filled level by level",
                                             "arity=", 1, plan_tree, draw_tree);
const generator generator_hypercube =
    FIXED_GRAPH("hypercube", "D", "2^D agents, linked where ids differ in one bit", "", 1,
                plan_hypercube, draw_hypercube);
