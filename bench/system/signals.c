#include "system/signals.h"

#include "console/console.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static atomic_bool interrupted, exit_at_once, exit_aborts;

static void leave_if_asked(void) {
    static const char message[] = "\ndcgbench: interrupted; what had finished is saved\n";
    if (atomic_load(&interrupted) && atomic_load(&exit_at_once)) {
        const bool told = write(STDERR_FILENO, message, sizeof message - 1) > 0;
        (void)told;
        quick_exit(EXIT_INTERRUPTED);
    }
}

static void on_interrupt(int number) {
    (void)number;
    atomic_store(&interrupted, true);
    leave_if_asked();
}

void signals_install(void) {
    const struct sigaction stop = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    const struct sigaction ignore = {.sa_handler = SIG_IGN};
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    sigaction(SIGPIPE, &ignore, NULL);
    sigaction(SIGXFSZ, &ignore, NULL);
    signal(SIGCHLD, SIG_DFL); /* if it were inherited as ignored, no child could be waited for */
}

bool signals_interrupted(void) {
    return atomic_load(&interrupted);
}

void signals_exit_at_once(bool nothing_to_lose) {
    atomic_store(&exit_at_once, nothing_to_lose);
    leave_if_asked();
}

static void abort_if_asked(void) {
    if (atomic_load(&exit_aborts)) {
        atexit(abort_if_asked); /* for the next agent that calls exit */
        abort();
    }
}

void signals_abort_on_exit(bool on) {
    atomic_store(&exit_aborts, on);
    if (on) {
        atexit(abort_if_asked);
    }
}
