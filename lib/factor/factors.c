#include "factor/factors.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/sort.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { WATCH_INTERVAL_NS = 50000000, MOST_THREADS = 256 };

struct factors {
    atomic_int users, next;
    factoring how;
    int count;
    factor each[];
};

struct factors *factors_new(int count) {
    struct factors *all = allocate(1, sizeof *all + (size_t)count * sizeof *all->each);
    if (all) {
        all->count = count;
        atomic_init(&all->users, 1);
    }
    return all;
}

factor *factors_at(struct factors *all, int index) {
    return &all->each[index];
}

void factors_free(struct factors *all) {
    if (!all || atomic_fetch_sub(&all->users, 1) > 1) {
        return;
    }
    for (int k = 0; k < all->count; k++) {
        lu_free(all->each[k].lu);
        owned_free(&all->each[k].memory);
        sparse_free(&all->each[k].matrix);
        free(all->each[k].order);
    }
    free(all);
}

/* Only the factorization itself can tell for certain. */
static bool may_be_definite(const sparse *a) {
    bool may = true;
    for (int i = 0; may && i < a->rows; i++) {
        may = sparse_entry(a, i, i) > 0;
        for (int k = a->start[i]; may && k < a->start[i + 1]; k++) {
            may = fabs(a->value[k] - sparse_entry(a, a->column[k], i)) <= 1e-12 * fabs(a->value[k]);
        }
    }
    return may;
}

static bool has_symmetric_pattern(const sparse *a) {
    bool all = true;
    for (int i = 0; all && i < a->rows; i++) {
        for (int k = a->start[i]; all && k < a->start[i + 1]; k++) {
            all = a->value[k] != 0 && sparse_entry(a, a->column[k], i) != 0;
        }
    }
    return all;
}

typedef struct {
    factor *one;
    const factoring *how;
} request;

static void compute(void *context) {
    const request *asked = context;
    factor *one = asked->one;
    const bool symmetric = may_be_definite(&one->matrix);
    const bool on_diagonal =
        symmetric || (asked->how->rough && has_symmetric_pattern(&one->matrix));
    if (asked->how->plan_only) {
        on_diagonal ? elimination_plan(one, symmetric) : lu_plan(one);
    } else if (!on_diagonal || !elimination_compute(one, symmetric)) {
        scratch_release(NULL); /* LU needs the room */
        owned_free(&one->memory);
        one->status = lu_compute(one) ? FACTOR_DONE : FACTOR_SINGULAR;
    }
}

static void take_matrices(struct factors *all) {
    for (int k = 0; (k = atomic_fetch_add(&all->next, 1)) < all->count;) {
        factor *one = &all->each[k];
        if (one->matrix.rows > 0 &&
            !run_task(compute, &(request){one, &all->how}, &one->memory, &(dcg_error){0})) {
            one->status = FACTOR_TOO_LARGE;
        }
        sparse_free(&one->matrix);
    }
}

static void *serve(void *all) {
    take_matrices(all);
    factors_free(all);
    return NULL;
}

/* Returns how many have started. Signals are left to the caller's thread, which can act on them. */
static int start_threads(struct factors *all, pthread_t *threads, int wanted) {
    sigset_t blocked;
    sigset_t before;
    sigfillset(&blocked);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    atomic_store(&all->users, 1 + wanted);
    int started = 0;
    while (started < wanted && pthread_create(&threads[started], NULL, serve, all) == 0) {
        started++;
    }
    atomic_fetch_sub(&all->users, wanted - started);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static bool is_joined_soon(pthread_t thread) {
    const int64_t wake = clock_ns(CLOCK_REALTIME) + WATCH_INTERVAL_NS;
    const struct timespec deadline = {wake / 1000000000, wake % 1000000000};
    return pthread_timedjoin_np(thread, NULL, &deadline) == 0;
}

bool factors_compute(struct factors *all, factoring how) {
    pthread_t threads[MOST_THREADS];
    all->how = how;
    int running = start_threads(all, threads, min_int(how.threads, MOST_THREADS));
    if (running == 0) {
        take_matrices(all);
    }
    while (running > 0) {
        if (is_joined_soon(threads[running - 1])) {
            running--;
        } else if (how.watch && !how.watch(how.context, DCG_FACTORING, 1)) {
            break;
        }
    }
    atomic_store(&all->next, all->count);
    for (int k = 0; k < running; k++) {
        pthread_detach(threads[k]);
    }
    return running == 0;
}
