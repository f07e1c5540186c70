/* The generators that use no random numbers. */
#include "network/generators.h"

/* A path is a grid with one side, and a ring is a torus with one. */
static void draw_lattice(const graph_spec *spec, bool wraps, drawing *out) {
    for (int i = 0; i < spec->agents; i++) {
        for (int axis = 2, stride = 1; axis >= 0; stride *= spec->sides[axis--]) {
            const int at = i / stride % spec->sides[axis];
            if (at + 1 < spec->sides[axis]) {
                link_list_add(&out->links, i, i + stride);
            } else if (wraps && at > !spec->directed) {
                link_list_add(&out->links, i, i - at * stride);
            }
        }
    }
}

static void draw_grid(const graph_spec *spec, drawing *out) {
    draw_lattice(spec, false, out);
}

static void draw_torus(const graph_spec *spec, drawing *out) {
    draw_lattice(spec, true, out);
}

static void draw_star(const graph_spec *spec, drawing *out) {
    for (int i = 1; i < spec->agents; i++) {
        link_list_add(&out->links, 0, i);
    }
}

static void draw_tree(const graph_spec *spec, drawing *out) {
    const int arity = spec->degree ? spec->degree : 2;
    for (int i = 1; i < spec->agents; i++) {
        link_list_add(&out->links, (i - 1) / arity, i);
    }
}

static const char *plan_complete(graph_spec *spec) {
    spec->links = 0.5 * spec->agents * (spec->agents - 1);
    return NULL;
}

static void draw_complete(const graph_spec *spec, drawing *out) {
    for (int i = 0; i < spec->agents; i++) {
        for (int j = i + 1; j < spec->agents; j++) {
            link_list_add(&out->links, i, j);
        }
    }
}

static const char *plan_hypercube(graph_spec *spec) {
    if (spec->sides[0] > 23) {
        return "D is the dimension, at most 23";
    }
    spec->agents = 1 << spec->sides[0];
    return NULL;
}

static void draw_hypercube(const graph_spec *spec, drawing *out) {
    for (int i = 0; i < spec->agents; i++) {
        for (int bit = 1; bit < spec->agents; bit *= 2) {
            if (!(i & bit)) {
                link_list_add(&out->links, i, i | bit);
            }
        }
    }
}

const generator fixed_generators[] = {
    {"path:N", "a line of agents", draw_grid, NULL},
    {"ring:N", "a cycle of agents", draw_torus, NULL},
    {"star:N", "agent 0 linked to all the others", draw_star, NULL},
    {"complete:N", "every pair linked", draw_complete, plan_complete},
    {"grid:AxB[xC]", "a lattice, last index fastest", draw_grid, NULL},
    {"torus:AxB[xC]", "a lattice that wraps around", draw_torus, NULL},
    {"tree:N[:arity=2]", "a tree filled level by level", draw_tree, NULL},
    {"hypercube:D", "2^D agents, linked where ids differ in one bit", draw_hypercube,
     plan_hypercube},
};
