#include "base/random.h"
#include "problem/builders.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"
#include "support/task.h"

#include <criterion/criterion.h>
#include <math.h>

static const char *warning_of(const dcg_run *run) {
    return json_string_value(json_array_get(json_object_get(run->json, "warnings"), 0));
}

/* (3, 3) = -0.5 (0, 0) + 0.75 (4, 0) + 0.75 (0, 4), which lies outside the triangle. */
Test(localization, finds_signed_coordinates_in_any_unit_of_length) {
    for (int power = -9; power <= 9; power += 9) {
        const char *file = scratch_file(
            "p", format("a 0 0\nb 4e%d 0\nc 0 4e%d\nd 3e%d 3e%d\n", power, power, power, power));
        const dcg_run *run = solve(format("positions=%s radius=9e%d anchors=a,b,c", file, power));
        EXPECT_NEAR(dcg_run_value(run, 3, 0) / pow(10, power), 3, 1e-12);
        EXPECT_NEAR(dcg_run_value(run, 3, 1) / pow(10, power), 3, 1e-12);
    }
}

Test(localization, the_true_positions_satisfy_every_row) {
    static const char *const graphs[] = {"geometric:40", "geometric:40:dim=3",
                                         "geometric:120:radius=0.9"};
    for (int k = 0; k < 6; k++) {
        const dcg_problem *problem = make_problem(format("graph=%s problem=localization weights=%s",
                                                         graphs[k / 2], k % 2 ? "mean" : "volume"));
        const equations *system = &problem->system;
        double x[120];
        double rows[120];
        for (int i = 0; i < system->graph.agents; i++) {
            x[i] = system->unknown[i] < 0 ? 0 : problem->positions[i * system->columns];
        }
        equations_apply_rows(system, x, rows);
        cr_assert(system->unknowns > 30);
        for (int i = 0; i < system->graph.agents; i++) {
            EXPECT_NEAR(rows[i], system->rhs[i * system->columns], k % 2 ? 1e-5 : 1e-12);
        }
    }
}

Test(localization, counts_the_set_up_messages) {
    const char *file = scratch_file("p", "a 0 0\nb 4 0\nc 0 4\nd 1 1\ne 2 1\n");
    const cost *phases = solve(format("positions=%s radius=9 anchors=a,b,c", file))->outcome.phases;
    /* To each of 4 neighbours: a role, a degree, 4 ids, 4 distances, and an anchor's position. */
    EXPECT_SAME((double)phases[PHASE_DISTANCES].messages, 20);
    EXPECT_SAME((double)phases[PHASE_DISTANCES].bytes, 8 * 4 * (5 * 10 + 3 * 2));
    EXPECT_SAME((double)phases[PHASE_COLUMNS].bytes, 2 * 8 * 3);
}

Test(localization, ranges_need_not_include_those_between_anchors) {
    const char *ranges = scratch_file("r", "tag a 5\ntag b 5\ntag c 3\nlost tag 2\n");
    const char *anchors = scratch_file("p", "a 0 0\nb 6 0\nc 3 7\n");
    const dcg_run *run = solve(format("ranges=%s positions=%s", ranges, anchors));
    EXPECT_NEAR(dcg_run_value(run, 0, 0), 3, 1e-12);
    EXPECT_NEAR(dcg_run_value(run, 0, 1), 4, 1e-12);
    cr_assert(isnan(dcg_run_value(run, 4, 0)));
    EXPECT_TEXT(dcg_problem_note(run->problem, 0), "(lost)");
}

Test(localization, refuses_anchors_that_cannot_fix_the_positions) {
    const char *file = scratch_file("p", "a 0 0\nb 1 1\nc 2 2\nd 0 1\ne 9 9\n");
    static const char *const cases[][2] = {
        {"a,b", "at least 3"}, {"a,b,c", "one line"}, {"a,b,z", "'z'"}, {"a,d,e", "can be placed"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(
            refusal(format("positions=%s radius=3 anchors=%s", file, cases[k][0]), DCG_BAD_INPUT),
            cases[k][1]);
    }
    EXPECT_TEXT(refusal("graph=ring:5 problem=localization", DCG_BAD_INPUT), "needs positions");
}

Test(localization, a_wrong_range_is_warned_of) {
    const char *ranges = scratch_file("r", "tag a 5\ntag b 5\ntag c 7\n");
    const char *anchors = scratch_file("p", "a 0 0\nb 6 0\nc 0 8\n");
    EXPECT_TEXT(warning_of(solve(format("ranges=%s positions=%s", ranges, anchors))),
                "not to be trusted");
}

Test(localization, public_sites_are_sound_or_warned_of) {
    const char *lab = format("engine=pool solver=dcg-tree anchors=16,42,50 positions=%s",
                             public_file("positions/mote_locs.txt"));
    const char *hall = format("engine=pool solver=dcg-tree positions=%s",
                              public_file("positions/iotlab_strasbourg.csv"));
    const dcg_run *sound[] = {solve(format("%s radius=12.3", lab)),
                              solve(format("%s radius=2.1", hall))};
    for (int k = 0; k < 2; k++) {
        cr_assert(stopped(sound[k], "converged") && field(sound[k], "error") < 1e-3 &&
                  !warning_of(sound[k]));
    }
    EXPECT_TEXT(refusal(format("%s radius=8.3", lab), DCG_BAD_INPUT), "can be placed");
    EXPECT_TEXT(warning_of(solve(format("%s radius=1.8", hall))), "not to be trusted");
}

enum { N = 11, ANCHORS = 4 };

static bool reaches_an_anchor(const network *graph, const double *weight, int from,
                              unsigned blocked) {
    unsigned reached = 1U << from;
    for (int pass = 0; pass < N * N; pass++) {
        const int i = pass % N;
        for (int arc = graph->start[i]; reached >> i & 1 && arc < graph->start[i + 1]; arc++) {
            reached |= weight[arc] != 0 ? 1U << graph->neighbour[arc] & ~blocked : 0;
        }
    }
    return reached & ((1U << ANCHORS) - 1);
}

/* By Menger's theorem, three disjoint paths exist exactly if no two agents cut them all. */
TEST_IN_TASK(placeable, agrees_with_trying_every_cut) {
    const network *graph = &make_problem("graph=complete:11")->system.graph;
    int placed = 0;
    for (int seed = 0; seed < 300; seed++) {
        rng random = {(uint64_t)seed};
        double weight[N * (N - 1)];
        role roles[N];
        for (int arc = 0; arc < N * (N - 1); arc++) {
            weight[arc] = rng_unit(&random) < 0.38;
            roles[arc % N] = arc % N < ANCHORS ? ROLE_ANCHOR : ROLE_FREE;
        }
        mark_unplaceable(graph, weight, 3, roles);
        unsigned removed = 0;
        for (int k = 0; k < N * N * N; k++) {
            const int i = k / N / N;
            const unsigned cut = (1U << k % N | 1U << k / N % N) & ~(1U << i);
            if (i >= ANCHORS && !reaches_an_anchor(graph, weight, i, cut)) {
                removed |= 1U << i;
            }
        }
        for (int i = ANCHORS; i < N; i++) {
            cr_assert(!(removed >> i & 1) || roles[i] == ROLE_UNPLACED, "seed %d, agent %d", seed,
                      i);
            cr_assert(removed || roles[i] == ROLE_FREE, "seed %d, agent %d", seed, i);
        }
        placed += !removed;
    }
    cr_assert(placed > 10 && placed < 290, "%d of the cases were placeable", placed);
}

Test(localization, spread_anchors_are_chosen_again_if_they_place_nobody) {
    const dcg_run *run =
        solve("graph=geometric:60 problem=localization solver=dcg-poly engine=pool");
    cr_assert(field(run, "unknowns") > 40 && field(run, "error") < 1e-4);
}

Test(localization, map_coordinates_are_as_accurate_as_local_ones) {
    const char *rows = "";
    for (int i = 0; i < 25; i++) {
        rows = format("%s%d %d %d\n", rows, i, 560000 + 10 * (i / 5) + i % 3,
                      4190000 + 10 * (i % 5) + i % 4);
    }
    const dcg_run *run =
        solve(format("positions=%s radius=25 engine=pool", scratch_file("p", rows)));
    cr_assert(field(run, "error") < 1e-7 && field(run, "misfit") < 1e-7);
    EXPECT_NEAR(dcg_run_value(run, 12, 0), 560020, 1e-7);
    EXPECT_NEAR(dcg_run_value(run, 12, 1), 4190020, 1e-7);
}

Test(localization, noise_that_the_geometry_magnifies_is_warned_of) {
    const char *ranges = scratch_file("r", "tag a 5\ntag b 5\ntag c 7\n");
    const char *anchors = scratch_file("p", "a 0 0\nb 6 0\nc 0 8\n");
    const dcg_run *run = solve(format("ranges=%s positions=%s noise=0.05", ranges, anchors));
    cr_assert(field(run, "misfit") > 0.7 && field(run, "misfit") < 3, "%g", field(run, "misfit"));
    EXPECT_TEXT(warning_of(run), "range-fit");
}
