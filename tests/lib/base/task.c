#include "support/task.h"

static int releases;

static void count_release(void *object) {
    releases++;
    free(object);
}

static void *counted(void) {
    return task_hold(malloc(1), count_release);
}

TEST_IN_TASK(task, a_mark_outlasts_the_scratch_that_came_before_it) {
    counted();
    void *kept = counted();
    const owned *first = scratch_mark();
    void *released = counted();
    const owned *second = scratch_mark();
    counted();
    task_keep(kept);
    task_release(released);
    cr_assert(releases == 1);
    scratch_release(second);
    scratch_release(first);
    cr_assert(releases == 2);
    scratch_release(NULL);
    cr_assert(releases == 3);
    task_release(kept);
    cr_assert(releases == 4);
}

static void hold_and_refuse(void *unused) {
    (void)unused;
    counted();
    task_keep(counted());
    REFUSE("no");
}

Test(task, a_refusal_releases_the_scratch_and_leaves_what_is_kept) {
    owned *kept = NULL;
    dcg_error error;
    cr_assert(!run_task(hold_and_refuse, NULL, &kept, &error) && releases == 1);
    cr_assert_str_eq(error.message, "no");
    owned_free(&kept);
    cr_assert(releases == 2);
}

TEST_IN_TASK(task, goes_on_after_an_attempt_has_failed) {
    cr_assert(!task_attempt(hold_and_refuse, NULL) && releases == 0);
}
