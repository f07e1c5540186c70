#include "base/random.h"
#include "network/geometric.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"
#include "support/task.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static const network *graph_of(const char *spec) {
    return &make_problem(format("graph=%s", spec))->system.graph;
}

Test(generators, fixed_shapes_have_the_textbook_sizes_and_diameters) {
    static const struct {
        const char *spec;
        int agents, links, hops;
    } cases[] = {
        {"path:1", 1, 0, 0},        {"path:7", 7, 6, 6},       {"ring:2", 2, 1, 1},
        {"ring:9", 9, 9, 4},        {"star:6", 6, 5, 2},       {"complete:7", 7, 21, 1},
        {"grid:3x5", 15, 22, 6},    {"grid:2x3x4", 24, 46, 6}, {"torus:4x5", 20, 40, 4},
        {"torus:2x3", 6, 9, 2},     {"tree:15", 15, 14, 6},    {"tree:13:arity=3", 13, 12, 4},
        {"hypercube:5", 32, 80, 5},
    };
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const dcg_problem *problem = make_problem(format("graph=%s", cases[k].spec));
        EXPECT_SAME(problem->system.graph.agents, cases[k].agents);
        EXPECT_SAME(network_arcs(&problem->system.graph), 2 * cases[k].links);
        EXPECT_SAME(problem->survey.hops, cases[k].hops);
    }
}

Test(generators, the_last_index_runs_fastest_and_the_hub_is_first) {
    const network *grid = graph_of("grid:2x5");
    cr_assert(network_arc(grid, 0, 1) >= 0 && network_arc(grid, 0, 5) >= 0 &&
              network_arc(grid, 4, 5) < 0);
    EXPECT_SAME(network_degree(graph_of("star:6"), 0), 5);
}

Test(generators, random_shapes_are_connected_with_the_links_asked_for) {
    static const struct {
        const char *spec;
        int links;
    } cases[] = {{"random:40:degree=5", 100},
                 {"regular:40:degree=3", 60},
                 {"regular:9:degree=8", 36},
                 {"small-world:40:degree=4:rewire=0.5", 80},
                 {"small-world:5:degree=4:rewire=1", 10},
                 {"scale-free:40:attach=3", 6 + 36 * 3}};
    for (int k = 0; k < COUNT_OF(cases) * 20; k++) {
        const dcg_problem *problem =
            make_problem(format("graph=%s seed=%d", cases[k / 20].spec, k));
        cr_assert(network_arcs(&problem->system.graph) == 2 * cases[k / 20].links, "case %d", k);
        EXPECT_SAME(problem->survey.components, 1);
    }
    const network *regular = graph_of("regular:200:degree=5");
    for (int i = 0; i < 200; i++) {
        EXPECT_SAME(network_degree(regular, i), 5);
    }
}

TEST_IN_TASK(generators, nearby_points_are_linked_as_by_trying_every_pair) {
    enum { POINTS = 60 };
    for (int trial = 0; trial < 60; trial++) {
        const int d = 2 + trial % 2;
        const double radius = 0.05 * (1 + trial % 13);
        rng random = {(uint64_t)trial};
        double points[POINTS * 3];
        for (int k = 0; k < POINTS * d; k++) {
            points[k] = rng_signed(&random) + (k == trial ? 1e12 : trial % 3 * -500.0);
        }
        const link_list links = link_nearby(points, POINTS, d, radius);
        const network graph = network_from_links(POINTS, &links);
        for (int pair = 0; pair < POINTS * POINTS; pair++) {
            const int i = pair / POINTS;
            const int j = pair % POINTS;
            const bool near =
                i != j && distance_between(&points[i * d], &points[j * d], d) <= radius;
            cr_assert(near == (network_arc(&graph, i, j) >= 0), "trial %d: %d and %d", trial, i, j);
        }
    }
}

Test(generators, decimal_coordinates_exactly_a_radius_apart_are_linked) {
    const char *file = scratch_file("p", "a 0.1 0\nb 0.4 0\n"); /* 0.4 - 0.1 > 0.3 in binary */
    EXPECT_SAME(
        network_arcs(
            &make_problem(format("positions=%s radius=0.3 problem=laplacian", file))->system.graph),
        2);
}

Test(generators, bad_specs_name_the_rule) {
    static const char *const cases[][2] = {
        {"grid", "size is missing"},
        {"grid:0x4", "whole number"},
        {"ring:4x4", "too many dimensions"},
        {"grid:9999x9999", "limit"},
        {"complete:100000", "limit"},
        {"ring:5:degree=2", "no such setting"},
        {"ring:5:", "no such setting"},
        {"tree:5:arity", "arity must be a whole number"},
        {"tree:5:arity=2.5", "arity must be a whole number"},
        {"geometric:9:radius=0", "positive"},
        {"smal:9", "generator"},
        {"regular:5:degree=3", "even"},
        {"random:10", "degree must be given"},
        {"hypercube:40", "at most 23"},
        {"small-world:9:degree=2", "rewire must be given"},
        {"geometric:9:dim=4", "2 or 3"},
        {"gird:4x4", "generator"},
        {"geometric:50:radius=0.01", "Raise its radius"},
    };
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(refusal(format("graph=%s", cases[k][0]), DCG_BAD_INPUT), cases[k][1]);
    }
}
