#include "network/reach.h"
#include "base/random.h"
#include "support/task.h"

#include <criterion/criterion.h>

enum { AGENTS = 7 };

/* Warshall's closure, without one agent. */
static bool all_reach_all(const link_list *links, int without) {
    bool reaches[AGENTS][AGENTS] = {{false}};
    for (const link_ends *ends = links->items; ends < links->items + links->count; ends++) {
        reaches[ends->a][ends->b] = ends->a != without && ends->b != without;
    }
    bool all = true;
    for (int k = 0; k < AGENTS * AGENTS * AGENTS; k++) {
        const int via = k / AGENTS / AGENTS;
        reaches[k / AGENTS % AGENTS][k % AGENTS] |=
            reaches[k / AGENTS % AGENTS][via] && reaches[via][k % AGENTS];
    }
    for (int k = 0; k < AGENTS * AGENTS; k++) {
        all &= reaches[k / AGENTS][k % AGENTS] || k / AGENTS == without || k % AGENTS == without;
    }
    return all;
}

TEST_IN_TASK(reach, agrees_with_the_transitive_closure_on_random_one_way_networks) {
    int spared[2] = {0};
    for (rng random = {1}; spared[false] < 300 || spared[true] < 300;) {
        link_list links = {0};
        for (int k = 0; k < 20; k++) {
            const int from = rng_below(&random, AGENTS);
            link_list_add(&links, from, rng_below(&random, AGENTS));
        }
        const network graph = network_from_links(AGENTS, &links);
        bool *missing = arcs_not_listed(&graph, &links);
        struct reach paths = reach_new(&graph, missing);
        const bool whole = all_reach_all(&links, -1);
        cr_assert(reach_find_gap(&paths, &(link_ends){0}) != whole);
        for (int i = 0; whole && i < AGENTS; i++) {
            cr_assert(reach_remove(&paths, i) == all_reach_all(&links, i));
            paths.absent[i] = false;
            spared[all_reach_all(&links, i)]++;
        }
    }
}

/* A ring with one chord. The long searches along it make reach_remove look for all the joints. */
TEST_IN_TASK(reach, removes_just_the_agents_whose_absence_opens_no_gap) {
    enum { SIZE = 120 };
    link_list links = {0};
    for (int i = 0; i <= SIZE; i++) {
        link_list_add(&links, i % SIZE, i < SIZE ? (i + 1) % SIZE : SIZE / 3);
    }
    const network graph = network_from_links(SIZE, &links);
    static const bool closed[2 * (SIZE + 1)];
    struct reach paths = reach_new(&graph, closed);
    struct reach trial = reach_new(&graph, closed);
    rng random = {3};
    for (int left = SIZE; left > 2;) {
        const int i = rng_below(&random, SIZE);
        if (!paths.absent[i]) {
            trial.absent[i] = true;
            trial.absent[i] = !reach_find_gap(&trial, &(link_ends){0});
            cr_assert(reach_remove(&paths, i) == trial.absent[i]);
            left -= trial.absent[i];
        }
    }
}
