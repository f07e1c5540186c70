/* peer-simgrid PLATFORM: Jacobi with one SimGrid actor per agent and one mailbox
 * per arc, timed by the wall clock. It has no stop test, which favours it. */
#include "grid.h"

#include <math.h>
#include <simgrid/actor.h>
#include <simgrid/comm.h>
#include <simgrid/engine.h>
#include <simgrid/host.h>
#include <simgrid/mailbox.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* The actors are coroutines on one thread. */
static struct {
    int started;
    double squares;
} world;

static sg_mailbox_t mailbox_between(int from, int to) {
    char name[32];
    snprintf(name, sizeof name, "%d>%d", from, to);
    return sg_mailbox_by_name(name);
}

static void act(int count, char **words) {
    (void)count, (void)words;
    const int agent = world.started++;
    int neighbours[4];
    sg_mailbox_t out[4];
    sg_mailbox_t in[4];
    const int degree = grid_neighbours(agent, neighbours);
    for (int k = 0; k < degree; k++) {
        out[k] = mailbox_between(agent, neighbours[k]);
        in[k] = mailbox_between(neighbours[k], agent);
    }
    /* A receiver gets a pointer, and may read it a round late, so values alternate between two. */
    double *sent = calloc(2, sizeof *sent);
    double r = grid_rhs(agent);
    for (int round = 0; sent && round < ITERATIONS; round++) {
        sg_comm_t sends[4];
        double heard[4];
        double *x = &sent[round % 2];
        *x = sent[1 - round % 2] + r / (degree + SHIFT);
        for (int k = 0; k < degree; k++) {
            sends[k] = sg_mailbox_put_async(out[k], x, sizeof *x);
        }
        for (int k = 0; k < degree; k++) {
            heard[k] = *(const double *)sg_mailbox_get(in[k]);
        }
        sg_comm_wait_all(sends, (size_t)degree);
        r = grid_residual(agent, *x, heard, degree);
    }
    world.squares += r * r;
    sg_actor_sleep_for(1); /* until the neighbours have read the last value */
    free(sent);
}

int main(int count, char **words) {
    simgrid_init(&count, words);
    simgrid_load_platform(words[count - 1]);
    for (int agent = 0; agent < SIDE * SIDE; agent++) {
        char host[32];
        snprintf(host, sizeof host, "agent%d", agent);
        sg_actor_create(host, sg_host_by_name(host), act, 0, NULL);
    }
    struct timespec began;
    struct timespec ended;
    clock_gettime(CLOCK_MONOTONIC, &began);
    simgrid_run();
    clock_gettime(CLOCK_MONOTONIC, &ended);
    const double seconds =
        (double)(ended.tv_sec - began.tv_sec) + (double)(ended.tv_nsec - began.tv_nsec) / 1e9;
    printf("%.6e %.9e\n", seconds / ITERATIONS, sqrt(world.squares));
    return 0;
}
