#include "console/console.h"

#include "console/format.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static struct {
    pthread_mutex_t lock;
    char text[512];
    bool drawn, has_painter;
    console_listener listener;
} line = {.lock = PTHREAD_MUTEX_INITIALIZER};

void console_divert(console_listener listener) {
    line.listener = listener;
}

/* The painter is not copied by fork, and may have held the lock. */
void console_enter_child(void) {
    pthread_mutex_init(&line.lock, NULL);
}

double seconds_elapsed(void) {
    static double began;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    const double now = (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
    if (began == 0) {
        began = now;
    }
    return now - began;
}

static void erase_line(void) {
    if (line.drawn) {
        fputs("\r\033[K", stderr);
    }
    line.drawn = false;
}

void say_verbatim(const char *text, bool is_trouble) {
    char start[4096];
    snprintf(start, sizeof start, "%s%s", is_trouble ? "" : "note: ", text);
    if (*text && line.listener) {
        line.listener(start, false);
    } else {
        fputs(text, stderr);
    }
}

static void say_list(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
static void say_list(const char *format, va_list arguments) {
    char text[4096];
    vsnprintf(text, sizeof text, format, arguments);
    make_printable(text);
    if (line.listener) {
        line.listener(text, false);
        return;
    }
    pthread_mutex_lock(&line.lock);
    erase_line();
    fprintf(stderr, "dcgbench: %s\n", text);
    pthread_mutex_unlock(&line.lock);
}

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say_list(format, arguments);
    va_end(arguments);
}

void give_up(const char *format, ...) {
    progress_hide();
    va_list arguments;
    va_start(arguments, format);
    say_list(format, arguments);
    va_end(arguments);
    fflush(stdout);
    quick_exit(EXIT_TROUBLE); /* whatever the callers hold is left to the system */
}

/* A thread of its own, so that the line also appears during a long set-up. */
static void *paint(void *unused) {
    for (;;) {
        nanosleep(&(struct timespec){.tv_nsec = 200000000}, NULL);
        struct winsize window = {0};
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
        pthread_mutex_lock(&line.lock);
        if (line.text[0] && seconds_elapsed() > 1 && line.listener) {
            line.listener(line.text, true);
        } else if (line.text[0] && seconds_elapsed() > 1) {
            const int room = (window.ws_col > 20 ? window.ws_col : 80) - 9;
            fprintf(stderr, "\r%5.0f s %.*s\033[K", seconds_elapsed(), room, line.text);
            line.drawn = true;
        }
        pthread_mutex_unlock(&line.lock);
    }
    return unused;
}

bool progress_is_visible(void) {
    const char *terminal = getenv("TERM");
    return line.listener || (isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0));
}

void progress_show(const char *format, ...) {
    pthread_mutex_lock(&line.lock);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    make_printable(line.text);
    pthread_t painter;
    if (!line.has_painter && progress_is_visible() &&
        !pthread_create(&painter, NULL, paint, NULL)) {
        pthread_detach(painter);
    }
    line.has_painter = true;
    pthread_mutex_unlock(&line.lock);
}

void progress_hide(void) {
    pthread_mutex_lock(&line.lock);
    erase_line();
    line.text[0] = '\0';
    pthread_mutex_unlock(&line.lock);
}
