#include "agent/compiled.h"
#include "solver/registry.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"
#include "support/workloads.h"

#include <criterion/criterion.h>

static void expect_same_result(const dcg_run *one, const dcg_run *other, const char *settings) {
    static const char *const fields[] = {"stop",    "iterations", "phases",          "digest",
                                         "history", "traffic",    "modelled_seconds"};
    for (int k = 0; k < COUNT_OF(fields); k++) {
        json_t *a = json_deep_copy(json_object_get(one->json, fields[k]));
        json_t *b = json_deep_copy(json_object_get(other->json, fields[k]));
        const char *name = NULL;
        json_t *phase = NULL;
        json_object_foreach(k == 2 ? a : NULL, name, phase) {
            json_object_del(phase, "seconds");
            json_object_del(json_object_get(b, name), "seconds");
        }
        cr_assert(json_equal(a, b) || (!a && !b), "%s differs for %s", fields[k], settings);
        json_decref(a);
        json_decref(b);
    }
}

static void expect_traffic_adds_up(const dcg_run *run) {
    cost total = {0};
    for (int arc = 0; arc < network_arcs(&run->job.system.graph); arc++) {
        cost_add(&total, run->outcome.traffic[arc]);
    }
    EXPECT_SAME((double)total.messages, field(run, "messages"));
    EXPECT_SAME((double)total.bytes, field(run, "bytes"));
}

Test(engines, agree_bit_for_bit_on_random_problems) {
    for (int seed = 0; seed < 12; seed++) {
        const char *problem = random_workload(seed, " ");
        const char *name = NULL;
        int k = 0;
        for (; (name = solver_for(problem, k)); k++) {
            const char *settings = format("%s solver=%s profile=yes%s", problem, name,
                                          (seed / 4 + k) % 2 ? " bandwidth=1000" : "");
            const dcg_run *reference = solve(settings);
            expect_traffic_adds_up(reference);
            expect_same_result(reference, solve(format("%s engine=pool workers=1", settings)),
                               settings);
            expect_same_result(reference,
                               solve(format("%s engine=pool workers=%d barrier=%s", settings,
                                            2 + (seed + k) % 4, k % 3 ? "auto" : "pthread")),
                               settings);
        }
        cr_assert(k >= 13, "%s", problem);
    }
}

/* The modelled time of a bandwidth makes every message pass the meter alone. */
Test(engines, links_totals_are_the_same_in_bulk_as_message_by_message) {
    static const char *const others[] = {"graph=grid:9x7 blocks=5", "graph=tree:20 problem=average",
                                         "graph=ring:9 matrix=regression:rows=3:unknowns=4",
                                         "graph=grid:20x20 max-iterations=5",
                                         "graph=grid:4x5 loss=0.3 delay=2 sleep=0.1 frame=4"};
    for (int seed = 0; seed < 6 + COUNT_OF(others); seed++) {
        const char *problem = seed < 6 ? random_workload(seed, " ") : others[seed - 6];
        const char *name = NULL;
        for (int k = 0; (name = solver_for(problem, k)); k++) {
            const char *settings =
                format("%s solver=%s profile=yes engine=pool workers=%d max-iterations=20", problem,
                       name, 1 + k % 2);
            const dcg_run *bulk = solve(settings);
            const dcg_run *single = solve(format("%s bandwidth=1000", settings));
            const size_t arcs = (size_t)network_arcs(&bulk->job.system.graph);
            cr_assert(memcmp(bulk->outcome.traffic, single->outcome.traffic, arcs * sizeof(cost)) ==
                          0,
                      "%s", settings);
        }
    }
}

/* A sweep's turn, or an agent that sleeps, would run only a part of the tile. */
Test(engines, a_solver_whose_tiles_share_scalars_runs_whole_tiles) {
    int sharing = 0;
    const solver_entry *entry = NULL;
    for (int k = 0; (entry = solver_at(k)); k++) {
        if (entry->compiled && entry->compiled->scalar_words > 0) {
            cr_assert(!entry->solver->turn && !(entry->solver->traits & DCG_TOLERATES_STALE));
            sharing++;
        }
    }
    cr_assert(sharing > 0);
}

/* On threads, every agent works out its own step lengths. The tight test makes them start again. */
Test(engines, agree_bit_for_bit_where_a_tile_shares_its_scalars) {
    static const char *const problems[] = {
        "graph=scale-free:90:attach=2 tol=1e-16 max-iterations=150",
        "graph=geometric:40:radius=0.5 problem=localization"};
    for (int k = 0; k < COUNT_OF(problems); k++) {
        const char *settings = format("%s solver=dcg-tree precondition=diagonal", problems[k]);
        expect_same_result(solve(settings), solve(format("%s engine=pool workers=2", settings)),
                           settings);
    }
}

/* Workers with several tiles, with no instrument on, take all the pool's fast paths. */
Test(engines, agree_bit_for_bit_on_the_fast_paths) {
    static const char *const graphs[] = {"grid:27x29", "scale-free:600:attach=2"};
    const char *name = NULL;
    for (int k = 0; (name = solver_for("graph=path:3", k / 2)); k++) {
        const char *settings = format("graph=%s solver=%s max-iterations=2", graphs[k % 2], name);
        const dcg_run *reference = solve(settings);
        const dcg_run *pooled = solve(format("%s engine=pool workers=2", settings));
        cr_assert(reference->check.digest == pooled->check.digest, "%s", settings);
        cr_assert(json_equal(json_object_get(reference->json, "history"),
                             json_object_get(pooled->json, "history")),
                  "%s", settings);
    }
}

Test(engines, take_more_workers_than_agents) {
    cr_assert_str_eq(dcg_run_string(solve("graph=path:3 engine=pool workers=9"), "digest"),
                     dcg_run_string(solve("graph=path:3"), "digest"));
}

Test(engines, twenty_repeats_give_one_digest) {
    const char *settings = "graph=geometric:24 shift=1";
    const dcg_run *first = solve(settings);
    for (int k = 1; k < 20; k++) {
        cr_assert_str_eq(dcg_run_string(solve(settings), "digest"),
                         dcg_run_string(first, "digest"));
    }
    EXPECT_SAME(solve(format("%s repeat=3", settings))->timings.count, 3);
}
