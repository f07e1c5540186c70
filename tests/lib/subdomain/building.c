#include "subdomain/subdomain.h"

#include <criterion/criterion.h>

typedef struct {
    struct subdomain subdomain;
    int steps;
    dcg_error error;
} attempt;

static void ask_for_little(void *context) {
    attempt *trial = context;
    trial->steps += *SUBDOMAIN_NEW(&trial->subdomain, int, 1) + 1;
}

static void ask_for_too_much(void *context) {
    attempt *trial = context;
    SUBDOMAIN_NEW(&trial->subdomain, int, SIZE_MAX);
    trial->steps = -1;
}

static void fail_within_and_without(void *context) {
    attempt *trial = context;
    trial->steps += !run_task(ask_for_too_much, trial, NULL, &(dcg_error){0});
    ask_for_too_much(trial);
}

Test(building, ends_at_the_allocation_that_fails) {
    arena memory = {0};
    attempt trial = {.subdomain.memory = &memory};
    cr_expect(run_task(ask_for_little, &trial, NULL, &trial.error));
    cr_expect(!run_task(fail_within_and_without, &trial, NULL, &trial.error));
    cr_expect(trial.steps == 2);
    cr_expect(trial.error.kind == DCG_NO_RESOURCES);
    cr_expect(!arena_free(&memory));
}
