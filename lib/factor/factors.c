#include "factor/factors.h"

#include "base/clock.h"
#include "base/memory.h"

#include <math.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { WATCH_INTERVAL_NS = 50000000, MOST_THREADS = 256 };

struct factors {
    atomic_int users, next, working;
    sem_t done;
    bool plan_only, rough;
    int count;
    factor each[];
};

struct factors *factors_new(int count) {
    struct factors *all = allocate(1, sizeof *all + (size_t)count * sizeof *all->each);
    if (all) {
        all->count = count;
        atomic_init(&all->users, 1);
        sem_init(&all->done, 0, 0);
    }
    return all;
}

factor *factors_at(struct factors *all, int index) {
    return &all->each[index];
}

static void release_state(factor *one) {
    if (one->state) {
        one->method->release(one->state);
        one->state = NULL;
    }
}

void factors_free(struct factors *all) {
    if (!all || atomic_fetch_sub(&all->users, 1) > 1) {
        return;
    }
    for (int k = 0; k < all->count; k++) {
        release_state(&all->each[k]);
        sparse_free(&all->each[k].matrix);
        free(all->each[k].order);
    }
    sem_destroy(&all->done);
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

static void try_method(factor *one, const factor_method *method, bool plan_only) {
    release_state(one);
    one->method = method;
    one->status = !plan_only ? method->compute(&one->matrix, one->order, &one->state)
                  : method->plan(&one->matrix, one->order, &one->bytes) ? FACTOR_DONE
                                                                        : FACTOR_TOO_LARGE;
}

static void compute(factor *one, bool plan_only, bool rough) {
    const factor_method *hopeful = may_be_definite(&one->matrix) ? &method_cholesky
                                   : rough && has_symmetric_pattern(&one->matrix)
                                       ? &method_unpivoted
                                       : NULL;
    if (hopeful) {
        try_method(one, hopeful, plan_only);
    }
    if (!hopeful || one->status == FACTOR_SINGULAR) {
        try_method(one, &method_lu, plan_only);
    }
    sparse_free(&one->matrix);
}

static void take_matrices(struct factors *all) {
    for (int k = 0; (k = atomic_fetch_add(&all->next, 1)) < all->count;) {
        if (all->each[k].matrix.rows > 0) {
            compute(&all->each[k], all->plan_only, all->rough);
        }
    }
}

static void stop_working(struct factors *all) {
    if (atomic_fetch_sub(&all->working, 1) == 1) {
        sem_post(&all->done);
    }
}

static void *serve(void *all) {
    take_matrices(all);
    stop_working(all);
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
    atomic_store(&all->working, 1 + wanted);
    int started = 0;
    while (started < wanted && pthread_create(&threads[started], NULL, serve, all) == 0) {
        started++;
    }
    atomic_fetch_sub(&all->users, wanted - started);
    atomic_fetch_sub(&all->working, wanted - started);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static bool has_finished(struct factors *all) {
    const int64_t wake = now_ns() + WATCH_INTERVAL_NS;
    const struct timespec deadline = {wake / 1000000000, wake % 1000000000};
    return sem_clockwait(&all->done, CLOCK_MONOTONIC, &deadline) == 0;
}

bool factors_compute(struct factors *all, factoring how) {
    pthread_t threads[MOST_THREADS];
    all->plan_only = how.plan_only;
    all->rough = how.rough;
    const int started =
        start_threads(all, threads, how.threads < MOST_THREADS ? how.threads : MOST_THREADS);
    if (started == 0) {
        take_matrices(all);
    }
    stop_working(all);
    bool wanted = true;
    while (wanted && !has_finished(all)) {
        wanted = !how.watch || how.watch(how.context, DCG_FACTORING, 1);
    }
    atomic_store(&all->next, all->count);
    for (int k = 0; k < started; k++) {
        (void)(wanted ? pthread_join(threads[k], NULL) : pthread_detach(threads[k]));
    }
    return wanted;
}
