/* The warning that anchors are too flat, for the noise, to tell a position from its mirror image.
 */
#include "base/random.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>

enum { ANCHORS = 6, TAGS = 3 };

static const char *const SOLVERS[] = {"range-fit", "dcg-tree"};

/* Anchors on a ceiling 3 m up, and tags 1 m up. The last axis is the height. */
typedef struct {
    int dimension;
    double unevenness, noise;
    uint64_t seed;
} hall;

static const char *hall_files(hall site) {
    double at[ANCHORS + TAGS][3] = {{0, 0, -1},  {10, 0, 1}, {9, 8, -1}, {1, 8, 1}, {5, 4, -1},
                                    {6, 1, 0.5}, {2, 3, 0},  {7, 2, 0},  {4, 6, 0}};
    const char *anchors = site.dimension == 2 ? "id,x,y\n" : "id,x,y,z\n";
    const char *ranges = "source,target,distance\n";
    rng random = rng_seeded(site.seed, STREAM_LANCZOS);
    for (int i = 0; i < ANCHORS + TAGS; i++) {
        at[i][1] *= site.dimension == 3;
        at[i][2] = i < ANCHORS ? 3 + site.unevenness * at[i][2] : 1;
        if (i < ANCHORS) {
            anchors = format("%sp%d,%g,%s%.9g\n", anchors, i, at[i][0],
                             site.dimension == 2 ? "" : format("%g,", at[i][1]), at[i][2]);
        }
        for (int j = 0; i >= ANCHORS && j < ANCHORS; j++) {
            const double apart =
                hypot(hypot(at[i][0] - at[j][0], at[i][1] - at[j][1]), at[i][2] - at[j][2]);
            ranges =
                format("%sp%d,p%d,%.9g\n", ranges, i, j, apart + site.noise * rng_signed(&random));
        }
    }
    return format("engine=pool ranges=%s positions=%s", scratch_file("r.csv", ranges),
                  scratch_file("a.csv", anchors));
}

static bool is_doubted(const dcg_run *run) {
    cr_assert(stopped(run, "converged"));
    return json_is_true(json_object_get(json_object_get(run->json, "doubts"), "mirror"));
}

/* Of twelve runs: both dimensions, both kinds of solver, and three draws of the noise. */
static int doubted_runs(double unevenness, double noise) {
    int count = 0;
    for (int k = 0; k < 12; k++) {
        const hall site = {2 + k % 2, unevenness, noise, (uint64_t)k / 4};
        count += is_doubted(solve(format("%s solver=%s", hall_files(site), SOLVERS[k / 2 % 2])));
    }
    return count;
}

Test(mirror, a_flat_ceiling_is_warned_of) {
    EXPECT_SAME(doubted_runs(0.01, 0.1), 12);
}

Test(mirror, the_noise_decides_how_flat_is_too_flat) {
    EXPECT_SAME(doubted_runs(0.05, 0.3), 12);
    EXPECT_SAME(doubted_runs(0.05, 0.003), 0);
}

Test(mirror, anchors_at_several_heights_are_not_warned_of) {
    EXPECT_SAME(doubted_runs(0.5, 0.05), 0);
    EXPECT_SAME(doubted_runs(2.5, 0.1), 0);
}

Test(mirror, the_warning_names_a_tag_and_its_advice_works) {
    const char *anchors = "id,x,y,z\nA,0,0,3\nB,10,0,3.02\nC,10,8,2.99\nD,0,8,3.03\n";
    const char *ranges = "source,target,distance\nT,A,4.13\nT,B,7.57\nT,C,9.44\nT,D,6.98\n";
    const char *run = format("solver=range-fit ranges=%s positions=%s",
                             scratch_file("r.csv", ranges), scratch_file("a.csv", anchors));
    EXPECT_TEXT(json_string_value(json_array_get(json_object_get(solve(run)->json, "warnings"), 0)),
                "Agent T has two such places, 4.0");
    scratch_file("a.csv", format("%sE,5,0,0\n", anchors));
    scratch_file("r.csv", format("%sT,E,3.02\n", ranges));
    cr_assert(!is_doubted(solve(run)));
}
