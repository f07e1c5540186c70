#include "engine/placement.h"
#include "support/expect.h"

#include <criterion/criterion.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static bool follows_affinity_narrowed_to(int cpu) {
    cpu_set_t only;
    CPU_ZERO(&only);
    CPU_SET((size_t)cpu, &only);
    return sched_setaffinity(0, sizeof only, &only) == 0 && placement_count() == 1 &&
           placement_cpu(0) == cpu && placement_hardware().cores == 1 &&
           placement_pin(pthread_self(), 0) && sched_getcpu() == cpu;
}

Test(placement, follows_the_affinity_of_a_forked_child) {
    const int count = placement_count();
    if (count < 2) {
        cr_skip_test("there is one CPU");
    }
    const pid_t child = fork();
    if (child == 0) {
        _exit(!follows_affinity_narrowed_to(placement_cpu(count - 1)));
    }
    int status = -1;
    cr_assert(waitpid(child, &status, 0) == child && status == 0);
    EXPECT_SAME(placement_count(), count);
}

Test(placement, takes_every_core_before_any_second_hardware_thread) {
    static const int order[] = {0, 2, 4, 6, 1, 3, 5, 7, 0};
    setenv("HWLOC_SYNTHETIC", "package:2 core:2 pu:2", 1);
    EXPECT_SAME(placement_count(), 8);
    for (int index = 0; index < 9; index++) {
        EXPECT_SAME(placement_cpu(index), order[index]);
    }
    cr_assert(placement_hardware().packages == 2 && placement_hardware().cores == 4);
}
