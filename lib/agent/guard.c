#include "agent/guard.h"

#include "base/memory.h"

#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <time.h>

static const struct {
    int number;
    const char *meaning;
} signals[] = {
    {SIGSEGV, "crashed (SIGSEGV): a bad pointer, or more than its 128 KB of stack"},
    {SIGBUS, "crashed (SIGBUS): a bad pointer"},
    {SIGFPE, "crashed (SIGFPE): an integer division by zero"},
    {SIGILL, "crashed (SIGILL): an illegal instruction"},
    {SIGTRAP, "crashed (SIGTRAP): a trap"},
    {SIGABRT, "crashed (SIGABRT): a failed assertion, or a call of abort or exit"},
    {GUARD_NUDGE, "was in a step that never returned, well after the run was told to stop"},
};

static struct {
    pthread_mutex_t lock;
    int users;
    atomic_bool jumped; /* out of a call, since the streams were last looked at */
    struct sigaction before[COUNT_OF(signals)];
} handlers = {.lock = PTHREAD_MUTEX_INITIALIZER};

typedef struct {
    const guarded_call *call;
    volatile call_ending ending;
    volatile bool nudged;
    volatile int progress; /* at the first nudge */
    const char *volatile meaning;
    sigjmp_buf exit;
} frame;

/* This model never allocates, so a handler may use it. */
static _Thread_local frame *volatile current __attribute__((tls_model("initial-exec")));

call_ending guard_call(const guarded_call *call) {
    frame mine;
    mine.call = call;
    mine.ending = CALL_RETURNED;
    mine.nudged = false;
    mine.meaning = NULL;
    if (sigsetjmp(mine.exit, 0) == 0) {
        current = &mine;
        call->function(call->context);
    }
    current = NULL;
    if (mine.meaning) {
        snprintf(call->text, call->text_size, "%s", mine.meaning);
        atomic_store(&handlers.jumped, true);
    }
    return mine.ending;
}

static noreturn void leave(frame *active, call_ending ending) {
    current = NULL;
    active->ending = ending;
    siglongjmp(active->exit, 1);
}

noreturn void dcg_misuse(const char *format, ...) {
    frame *active = current;
    if (!active) {
        abort(); /* a handle has been used outside its step */
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(active->call->text, active->call->text_size, format, arguments);
    va_end(arguments);
    leave(active, CALL_FAILED);
}

noreturn void guard_give_up(void) {
    leave(current, CALL_TOO_SLOW);
}

static void pass_on(int index, siginfo_t *info, void *machine) {
    const struct sigaction *before = &handlers.before[index];
    const int number = signals[index].number;
    if (before->sa_flags & SA_SIGINFO) {
        before->sa_sigaction(number, info, machine);
    } else if (before->sa_handler != SIG_DFL && before->sa_handler != SIG_IGN) {
        before->sa_handler(number);
    } else if (number != GUARD_NUDGE) {
        sigaction(number, before, NULL);
        raise(number);
    }
}

static void on_signal(int number, siginfo_t *info, void *machine) {
    int index = 0;
    while (signals[index].number != number) {
        index++;
    }
    frame *active = current;
    if (!active) {
        pass_on(index, info, machine);
        return;
    }
    const int progress = active->call->progress ? *active->call->progress : 0;
    if (number == GUARD_NUDGE && !active->nudged) {
        active->nudged = true;
        active->progress = progress;
        return;
    }
    if (number == GUARD_NUDGE && progress != active->progress) {
        leave(active, CALL_TOO_SLOW);
    }
    active->meaning = signals[index].meaning;
    leave(active, number == GUARD_NUDGE ? CALL_STUCK : CALL_FAILED);
}

void guard_catch_signals(void) {
    /* Not deferred, since a handler that jumps out never unblocks its signal. */
    const struct sigaction action = {.sa_sigaction = on_signal,
                                     .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART};
    pthread_mutex_lock(&handlers.lock);
    for (int k = 0; handlers.users == 0 && k < COUNT_OF(signals); k++) {
        sigaction(signals[k].number, &action, &handlers.before[k]);
    }
    handlers.users++;
    pthread_mutex_unlock(&handlers.lock);
}

/* A thread that crashed within fwrite has ended with the stream locked, and whoever prints next
 * would wait for ever. Only its owner can release a lock, so the stream must do without. */
static void bypass_dead_lock(FILE *stream) {
    for (int tries = 0; tries < 100; tries++) {
        if (ftrylockfile(stream) == 0) {
            funlockfile(stream);
            return;
        }
        nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    }
    __fsetlocking(stream, FSETLOCKING_BYCALLER);
}

void guard_release_signals(void) {
    if (atomic_exchange(&handlers.jumped, false)) {
        bypass_dead_lock(stdout);
        bypass_dead_lock(stderr);
    }
    pthread_mutex_lock(&handlers.lock);
    handlers.users--;
    for (int k = 0; handlers.users == 0 && k < COUNT_OF(signals); k++) {
        sigaction(signals[k].number, &handlers.before[k], NULL);
    }
    pthread_mutex_unlock(&handlers.lock);
}

void guard_thread(void (*body)(void *context), void *context, void *spare_stack) {
    sigset_t caught;
    sigset_t mask_before;
    stack_t stack_before;
    sigemptyset(&caught);
    for (int k = 0; k < COUNT_OF(signals); k++) {
        sigaddset(&caught, signals[k].number);
    }
    const bool switched =
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = GUARD_STACK}, &stack_before) == 0;
    pthread_sigmask(SIG_UNBLOCK, &caught, &mask_before);
    body(context);
    pthread_sigmask(SIG_SETMASK, &mask_before, NULL);
    if (switched) {
        sigaltstack(&stack_before, NULL);
    }
}

typedef struct {
    const guarded_call *call;
    call_ending ending;
} lone_call;

static void make_lone_call(void *context) {
    lone_call *lone = context;
    lone->ending = guard_call(lone->call);
}

call_ending guard_call_alone(const guarded_call *call) {
    char spare_stack[GUARD_STACK];
    lone_call lone = {.call = call};
    guard_catch_signals();
    guard_thread(make_lone_call, &lone, spare_stack);
    guard_release_signals();
    return lone.ending;
}
