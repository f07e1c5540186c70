/* Jacobi's method with the mistake that $MISTAKE names. Agent 2 makes it in round 3, unless $WHEN
 * is "load" or a function of the extension. */
#include <dcg/solver.h>

#include <assert.h>
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *volatile nowhere = (const char *)8; // NOLINT(performance-no-int-to-ptr)
static volatile bool forever = true;

static bool variable_is(const char *name, const char *value, const char *fallback) {
    const char *set = getenv(name);
    return strcmp(set ? set : fallback, value) == 0;
}

static bool asked_for(const char *mistake) {
    return variable_is("MISTAKE", mistake, "");
}

static int recurse(const volatile char *outer) {
    volatile char frame[256] = {*outer};
    return forever ? recurse(frame) + frame[1] : 0;
}

/* The blocks are too large for malloc's caches, so it finds the damage with its lock held. */
static void damage_heap(bool by_overrun) {
    enum { SIZE = 4000 };
    char *volatile block = malloc(SIZE);
    char *volatile next = malloc(SIZE);
    if (by_overrun) {
        memset(block, 0x40, SIZE + 16);
    } else {
        free(block);
    }
    free(block); // NOLINT(clang-analyzer-unix.Malloc)
    free(next);
}

/* Returns a length of 1, or else does not return. */
static size_t crash_if_asked(const char *when) {
    if (!variable_is("WHEN", when, "step")) {
        return 1;
    }
    assert(!asked_for("assert"));
    if (asked_for("pointer")) {
        putchar(*nowhere);
    } else if (asked_for("printf")) {
        printf("[%s]\n", nowhere);
    } else if (asked_for("fwrite")) {
        fwrite(nowhere, 1, 4, stdout);
    } else if (asked_for("stack")) {
        putchar(recurse(""));
    } else if (asked_for("exit")) {
        exit(0);
    } else if (asked_for("_Exit")) {
        _Exit(0);
    } else if (asked_for("errx")) {
        errx(0, "a library gives up");
    } else if (asked_for("free")) {
        damage_heap(false);
    } else if (asked_for("overrun")) {
        damage_heap(true);
    } else if (asked_for("deaf")) {
        sigset_t all;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, NULL);
        fclose(fopen("stuck", "w"));
        while (forever) {
            pause();
        }
    } else if (asked_for("endless") || asked_for("chatter")) {
        fclose(fopen("stuck", "w"));
        for (const bool chatter = asked_for("chatter"); forever;) {
            if (chatter) {
                printf("%.0d", 0); /* holds the stream's lock, and fills no disk */
            }
        }
    }
    return 1;
}

__attribute__((constructor)) static void be_loaded(void) {
    crash_if_asked("load");
}

static const char *declines(const dcg_shape *shape) {
    (void)shape;
    crash_if_asked("declines");
    return NULL;
}

static size_t message_length(const dcg_shape *shape) {
    (void)shape;
    return crash_if_asked("message_length");
}

struct state {
    double x;
    int round;
};

static dcg_next iterate(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const bool culprit = dcg_index(me, DCG_SELF) == 2 && s->round++ == 3;
    const double r = dcg_rhs(me) - dcg_product(me);
    if (culprit) {
        crash_if_asked("step");
    }
    if (!asked_for("no record")) {
        dcg_record(me, s->x, r);
    }
    s->x += dcg_setting_value(me, 0) * r / dcg_diagonal(me);
    if (culprit && asked_for("inbox")) {
        s->x = dcg_inbox(me, dcg_degree(me));
    }
    return (culprit && asked_for("mismatch") ? dcg_exchange : dcg_multiply)(me, s->x, 0, iterate);
}

#ifndef SETTING
#define SETTING "damping"
#endif
#ifndef DEFAULT
#define DEFAULT 1
#endif
#ifndef NAME
#define NAME "faulty"
#endif

const dcg_solver dcg_plugin = {
    .name = NAME,
    .summary = "Jacobi's method, with a mistake",
    .phases = {"exchange x"},
    .state_size = sizeof(struct state),
    .start = iterate,
    .settings = {{SETTING, DEFAULT, 0.25, 1.5, "the share of each step that is taken"}},
    .declines = declines,
    .message_length = message_length,
};
