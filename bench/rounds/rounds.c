/* A whole Jacobi round on the threads engine, against an empty pthread_barrier_wait round with as
 * many pinned threads. The two sides take turns, and the medians are compared. */
#include <dcg/dcg.h>

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { TURNS = 5, MOST_AGENTS = 1024 };

typedef struct {
    const char *graph;
    int agents, rounds;
    bool busy_neighbour;
    double target;
} contest;

static noreturn void fail(const char *cause) {
    fprintf(stderr, "dcg-rounds: %s\n", cause);
    exit(2);
}

static double now(void) {
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    return (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
}

typedef struct {
    pthread_barrier_t *barrier;
    int rounds;
    double seconds;
} waiter;

static void *wait_rounds(void *context) {
    waiter *me = context;
    pthread_barrier_wait(me->barrier);
    const double began = now();
    for (int round = 0; round < me->rounds; round++) {
        pthread_barrier_wait(me->barrier);
    }
    me->seconds = now() - began;
    return NULL;
}

/* Shares the threads evenly among the CPUs that the process is allowed. */
static void pin(pthread_attr_t *attributes, int thread, int threads) {
    cpu_set_t allowed;
    cpu_set_t one;
    sched_getaffinity(0, sizeof allowed, &allowed);
    CPU_ZERO(&one);
    int skip = thread * CPU_COUNT(&allowed) / threads;
    for (size_t cpu = 0; CPU_COUNT(&one) == 0; cpu++) {
        if (CPU_ISSET(cpu, &allowed) && skip-- == 0) {
            CPU_SET(cpu, &one);
        }
    }
    pthread_attr_setaffinity_np(attributes, sizeof one, &one);
}

static double pthread_round(const contest *match) {
    static pthread_t threads[MOST_AGENTS];
    static waiter waiters[MOST_AGENTS];
    pthread_barrier_t barrier;
    pthread_attr_t attributes;
    pthread_barrier_init(&barrier, NULL, (unsigned)match->agents);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 160 << 10);
    for (int t = 0; t < match->agents; t++) {
        waiters[t] = (waiter){&barrier, match->rounds, 0};
        pin(&attributes, t, match->agents);
        if (pthread_create(&threads[t], &attributes, wait_rounds, &waiters[t]) != 0) {
            fail("could not start a thread");
        }
    }
    for (int t = 0; t < match->agents; t++) {
        pthread_join(threads[t], NULL);
    }
    pthread_attr_destroy(&attributes);
    pthread_barrier_destroy(&barrier);
    return waiters[0].seconds / match->rounds;
}

static double jacobi_round(const contest *match) {
    char rounds[16];
    snprintf(rounds, sizeof rounds, "%d", match->rounds);
    const char *const settings[][2] = {{"graph", match->graph},
                                       {"solver", "jacobi"},
                                       {"shift", "1e-6"},
                                       {"max-iterations", rounds}};
    dcg_error error = {.message = "out of memory"};
    dcg_options *options = dcg_options_new(NULL);
    bool ok = options != NULL;
    for (size_t k = 0; ok && k < sizeof settings / sizeof settings[0]; k++) {
        ok = dcg_options_set(options, settings[k][0], settings[k][1], &error);
    }
    dcg_problem *problem = ok ? dcg_problem_new(options, &error) : NULL;
    dcg_run *run = problem ? dcg_run_new(problem, options, 0, &error) : NULL;
    if (!run || !dcg_run_solve(run, NULL, NULL, &error)) {
        fail(error.message);
    }
    const double seconds = dcg_run_number(run, "seconds") / dcg_run_number(run, "rounds");
    dcg_run_free(run);
    dcg_problem_free(problem);
    dcg_options_free(options);
    return seconds;
}

static pid_t start_busy_process(void) {
    const pid_t child = fork();
    if (child < 0) {
        fail("could not start the busy process");
    }
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        while (now() > 0) {
        }
        _exit(0);
    }
    return child;
}

static int ascending(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

static void hold(const contest *match) {
    const pid_t busy = match->busy_neighbour ? start_busy_process() : 0;
    double ours[TURNS];
    double theirs[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
        ours[turn] = jacobi_round(match);
        theirs[turn] = pthread_round(match);
    }
    if (busy) {
        kill(busy, SIGKILL);
        waitpid(busy, NULL, 0);
    }
    qsort(ours, TURNS, sizeof ours[0], ascending);
    qsort(theirs, TURNS, sizeof theirs[0], ascending);
    const double gain = theirs[TURNS / 2] / ours[TURNS / 2];
    printf("%6d  %-6s  %9.2f us  %9.2f us  %6.2f  %6g  %s\n", match->agents,
           match->busy_neighbour ? "busy" : "idle", ours[TURNS / 2] * 1e6, theirs[TURNS / 2] * 1e6,
           gain, match->target, gain >= match->target ? "met" : "MISSED");
    fflush(stdout);
}

int main(void) {
    /* Turns last seconds, since a virtual machine takes a while to settle after idling. */
    static const contest contests[] = {
        {"path:2", 2, 400000, false, 10},
        {"grid:8x8", 64, 20000, false, 2},
        {"grid:32x32", MOST_AGENTS, 900, false, 2},
        {"grid:8x8", 64, 10000, true, 1},
    };
    printf("%6s  %-6s  %12s  %12s  %6s  %6s\n", "agents", "beside", "Jacobi round", "pthread wait",
           "gain", "target");
    for (size_t k = 0; k < sizeof contests / sizeof contests[0]; k++) {
        hold(&contests[k]);
    }
    return 0;
}
