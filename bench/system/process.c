#include "system/process.h"

#include "system/memory.h"

#include <jansson.h>
#include <locale.h>
#include <signal.h>
#include <stdatomic.h>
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

void process_catch_signals(void) {
    const struct sigaction stop = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    const struct sigaction ignore = {.sa_handler = SIG_IGN};
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    sigaction(SIGPIPE, &ignore, NULL);
    sigaction(SIGXFSZ, &ignore, NULL);
    signal(SIGCHLD, SIG_DFL); /* if it were inherited as ignored, no child could be waited for */
}

bool process_interrupted(void) {
    return atomic_load(&interrupted);
}

void process_exit_at_once(bool nothing_to_lose) {
    atomic_store(&exit_at_once, nothing_to_lose);
    leave_if_asked();
}

static void abort_if_asked(void) {
    if (atomic_load(&exit_aborts)) {
        atexit(abort_if_asked); /* for the next agent that calls exit */
        abort();
    }
}

void process_abort_on_exit(bool on) {
    atomic_store(&exit_aborts, on);
    if (on) {
        atexit(abort_if_asked);
    }
}

/* Jansson would otherwise leave a field out. */
static void *allocate_or_give_up(size_t size) {
    return must_have(malloc(size));
}

void process_begin(void) {
    seconds_elapsed();
    json_set_alloc_funcs(allocate_or_give_up, free);
    process_catch_signals();
    uselocale(must_have(newlocale(LC_NUMERIC_MASK, "C", duplocale(LC_GLOBAL_LOCALE))));
}
