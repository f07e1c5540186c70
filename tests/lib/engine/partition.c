#include "engine/partition.h"
#include "base/task.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

typedef struct {
    int largest_part, cut_links;
} quality;

typedef struct {
    const network *graph;
    turn_order turns;
    part_tree parts;
    int *part;
} request;

static void cut(void *context) {
    const request *asked = context;
    partition_network(asked->graph, nearby_order(asked->graph), asked->turns, asked->parts,
                      asked->part);
}

static quality partition(const network *graph, turn_order turns, int parts) {
    int *part = NEW(int, graph->agents);
    int *size = NEW(int, parts);
    dcg_error error;
    const int flat[8] = {1, 1, 1, 1, 1, 1, 1, 1};
    cr_assert(run_task(cut, &(request){graph, turns, {parts, flat}, part}, NULL, &error));
    quality found = {0};
    for (int i = 0; i < graph->agents; i++) {
        found.largest_part += ++size[part[i]] > found.largest_part;
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            found.cut_links += part[i] > part[graph->neighbour[arc]];
        }
    }
    free(size);
    free(part);
    return found;
}

/* The best cut of a 200 x 200 grid has 200 links. */
Test(partition, is_balanced_and_cuts_few_links) {
    const quality found =
        partition(&make_problem("graph=grid:200x200")->system.graph, (turn_order){0}, 2);
    EXPECT_NEAR(found.largest_part, 20000, 200);
    cr_assert(found.cut_links < 350, "%d", found.cut_links);
}

/* Near the root of each tree are too few agents to divide. A tree still needs few links cut. */
Test(partition, is_balanced_when_some_turns_have_few_agents) {
    static const char *const graphs[] = {"tree:50000", "random:30000:degree=20",
                                         "scale-free:30000:attach=3", "hypercube:14"};
    for (int k = 0; k < COUNT_OF(graphs); k++) {
        const struct job *job =
            &solve(format("graph=%s solver=dcg-tree engine=pool workers=1 max-iterations=1",
                          graphs[k]))
                 ->job;
        const turn_order turns = {job->timetable.depth, job->timetable.height + 1, NULL};
        for (int parts = 2; parts <= 8; parts += 3) {
            const quality found = partition(&job->system.graph, turns, parts);
            cr_assert(found.largest_part < 1.1 * job->system.graph.agents / parts, "%s", graphs[k]);
            cr_assert(k > 0 || found.cut_links < 200, "%d", found.cut_links);
        }
    }
}

Test(partition, cuts_few_links_between_packages_whatever_the_tree) {
    const struct job *job =
        &solve("graph=grid:36x36 solver=dcg-tree engine=pool max-iterations=1")->job;
    const network *graph = &job->system.graph;
    const int depth[12] = {-1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1};
    int part[36 * 36];
    request asked = {graph, {.parent = job->timetable.parent}, {12, depth}, part};
    cr_assert(run_task(cut, &asked, NULL, &(dcg_error){0}));
    int crossing = 0;
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            crossing += part[i] < 6 && part[graph->neighbour[arc]] >= 6;
        }
    }
    cr_assert(crossing >= 36 && crossing <= 48, "%d", crossing);
}

Test(partition, leaves_the_callers_rand_alone) {
    const network *graph = &make_problem("graph=grid:20x20")->system.graph;
    srand(7);
    const int first = rand();
    srand(7);
    partition(graph, (turn_order){0}, 2);
    EXPECT_SAME(rand(), first);
}

static atomic_bool partitioned;

static void on_terminate(int number) {
    (void)number;
}

static void *watch_handler(void *replaced) {
    while (!atomic_load(&partitioned)) {
        struct sigaction now;
        sigaction(SIGTERM, NULL, &now);
        *(bool *)replaced |= now.sa_handler != on_terminate;
        raise(SIGTERM);
    }
    return NULL;
}

Test(partition, lets_another_thread_take_sigterm_meanwhile) {
    const network *graph = &make_problem("graph=random:16000:degree=20")->system.graph;
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = on_terminate}, NULL);
    bool replaced = false;
    pthread_t watcher;
    cr_assert(pthread_create(&watcher, NULL, watch_handler, &replaced) == 0);
    partition(graph, (turn_order){0}, 8);
    atomic_store(&partitioned, true);
    pthread_join(watcher, NULL);
    cr_assert(!replaced);
}
