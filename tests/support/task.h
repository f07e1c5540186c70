/* Tests of code that runs in a task. */
#ifndef SUPPORT_TASK_H
#define SUPPORT_TASK_H

#include "base/task.h"

#include <criterion/criterion.h>

/* Like Test, but the body is a task that must not fail. */
#define TEST_IN_TASK(suite, name)                                                      \
    static void suite##_##name(void *unused);                                          \
    Test(suite, name) {                                                                \
        owned *kept = NULL;                                                            \
        dcg_error error;                                                               \
        cr_assert(run_task(suite##_##name, NULL, &kept, &error), "%s", error.message); \
        owned_free(&kept);                                                             \
    }                                                                                  \
    static void suite##_##name(void *unused __attribute__((unused)))

#endif
