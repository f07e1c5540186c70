#include "run/result.h"

#include <criterion/criterion.h>
#include <stdlib.h>

/* A solve on two CPUs. The shares of them that it used, and that were idle, are in per cent. */
static void add(struct timings *all, int times, int64_t ms, int64_t used, int64_t idle) {
    struct outcome *solved = calloc(1, sizeof *solved);
    cr_assert(solved != NULL);
    solved->ns = ms * 1000000;
    solved->usage.watched_cpus = 2;
    solved->usage.cpu_ns = 2 * solved->ns * used / 100;
    solved->usage.idle_ns = 2 * solved->ns * idle / 100;
    for (int k = 0; k < times; k++) {
        timings_add(all, solved);
    }
    free(solved);
}

Test(timings, are_disturbed_if_others_took_over_a_fifth_in_half_of_the_solves) {
    double wall[8];
    double cpu[8];
    struct timings all = {.wall = wall, .cpu = cpu};
    add(&all, 1, 200, 81, 0);
    add(&all, 1, 200, 10, 85);
    add(&all, 1, 200, 79, 0);
    cr_assert(all.judged == 3 && !timings_are_disturbed(&all));
    add(&all, 1, 200, 10, 60);
    cr_assert(timings_are_disturbed(&all) && wall[3] == 0.2 && cpu[3] == 0.04);
}

Test(timings, judge_short_solves_together) {
    double wall[8];
    double cpu[8];
    struct timings all = {.wall = wall, .cpu = cpu};
    add(&all, 4, 20, 50, 0);
    cr_assert(all.judged == 0 && !timings_are_disturbed(&all));
    add(&all, 1, 20, 50, 0);
    cr_assert(all.judged == 5 && timings_are_disturbed(&all));
}
