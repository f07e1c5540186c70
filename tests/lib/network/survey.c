#include "base/random.h"
#include "base/sort.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"
#include "support/task.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { N = 24, FAR = 1000 };

static void floyd_warshall(const network *graph, int distance[N][N]) {
    for (int pair = 0; pair < N * N; pair++) {
        const int i = pair / N;
        const int j = pair % N;
        distance[i][j] = i == j ? 0 : network_arc(graph, i, j) >= 0 ? 1 : FAR;
    }
    for (int k = 0; k < N * N * N; k++) {
        int *direct = &distance[k / N % N][k % N];
        *direct = min_int(*direct, distance[k / N % N][k / N / N] + distance[k / N / N][k % N]);
    }
}

static void check_survey(const network *graph, const survey *found) {
    int distance[N][N];
    int eccentricity[N] = {0};
    int depth[N];
    int parent[N];
    int diameter = 0;
    floyd_warshall(graph, distance);
    for (int pair = 0; pair < N * N; pair++) {
        const int apart = distance[pair / N][pair % N];
        cr_assert((apart < FAR) == (found->component[pair / N] == found->component[pair % N]));
        eccentricity[pair / N] = max_int(eccentricity[pair / N], apart % FAR);
        diameter = max_int(diameter, apart % FAR);
    }
    cr_assert(found->hops == diameter && found->hops_exact);
    grow_trees(graph, found, depth, parent);
    for (int i = 0; i < N; i++) {
        const int centre = found->centre[found->component[i]];
        cr_assert(eccentricity[centre] <= eccentricity[i] && depth[i] == distance[centre][i]);
        cr_assert(i == centre ? parent[i] < 0
                              : distance[i][parent[i]] == 1 && depth[parent[i]] == depth[i] - 1);
    }
}

TEST_IN_TASK(survey, agrees_with_all_pairs_distances) {
    for (int seed = 0; seed < 300; seed++) {
        rng random = {(uint64_t)seed};
        link_ends ends[60];
        for (int k = 0; k < seed % 60; k++) {
            ends[k].a = rng_below(&random, N);
            ends[k].b = rng_below(&random, N);
        }
        const network graph = network_from_links(N, &(link_list){ends, (size_t)(seed % 60), 60});
        const survey found = survey_network(&graph);
        check_survey(&graph, &found);
    }
}

Test(survey, a_large_network_gets_a_flagged_upper_bound) {
    const survey *ring = &make_problem("graph=ring:30000")->survey;
    cr_assert(!ring->hops_exact && ring->hops >= 15000 && ring->hops < 30000);
    EXPECT_SAME(make_problem("graph=grid:200x200")->survey.hops, 398);
}

Test(survey, searches_made_together_agree_with_a_search_from_each_agent) {
    static const char *const graphs[] = {"regular:900:degree=3", "regular:700:degree=5",
                                         "torus:20x31", "ring:333", "hypercube:9"};
    static int distance[900];
    static int queue[900];
    for (int k = 0; k < 4 * COUNT_OF(graphs); k++) {
        const dcg_problem *problem = make_problem(format("graph=%s seed=%d", graphs[k / 4], k));
        const network *graph = &problem->system.graph;
        int diameter = 0;
        int radius = FAR;
        int of_centre = 0;
        for (int i = 0; i < graph->agents; i++) {
            memset(distance, -1, sizeof distance);
            const int far = distance[queue[breadth_first(graph, i, FAR, distance, queue) - 1]];
            diameter = max_int(diameter, far);
            radius = min_int(radius, far);
            of_centre = i == problem->survey.centre[0] ? far : of_centre;
        }
        cr_assert(problem->survey.hops == diameter && problem->survey.hops_exact);
        cr_assert(of_centre == radius, "%s", graphs[k / 4]);
    }
}
