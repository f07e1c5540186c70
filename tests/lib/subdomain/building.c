#include "subdomain/subdomain.h"

#include <criterion/criterion.h>

typedef struct {
    struct subdomain subdomain;
    int steps;
} attempt;

static void ask_for_little(void *context) {
    attempt *trial = context;
    trial->steps += *SUBDOMAIN_NEW(&trial->subdomain, int, 1) + 1;
}

static void ask_for_too_much(void *context) {
    attempt *trial = context;
    subdomain_allocate(&trial->subdomain, SIZE_MAX, 2);
    trial->steps = -1;
}

static void fail_within_and_without(void *context) {
    attempt *trial = context;
    trial->steps += !subdomain_build(&trial->subdomain, ask_for_too_much, trial);
    ask_for_too_much(trial);
}

Test(building, ends_at_the_allocation_that_fails) {
    arena memory = {0};
    attempt trial = {.subdomain.memory = &memory};
    cr_expect(subdomain_build(&trial.subdomain, ask_for_little, &trial));
    cr_expect(!subdomain_build(&trial.subdomain, fail_within_and_without, &trial));
    cr_expect(trial.steps == 2);
    arena_free(&memory);
}
