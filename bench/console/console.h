/* Standard error: messages, and a progress line that they never collide with. */
#ifndef CONSOLE_CONSOLE_H
#define CONSOLE_CONSOLE_H

#include <stdbool.h>
#include <stdnoreturn.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

enum { EXIT_DONE = 0, EXIT_NOT_MET = 1, EXIT_TROUBLE = 2, EXIT_INTERRUPTED = 130 };

/* One line, after "dcgbench: ". */
void say(const char *format, ...) PRINTF_LIKE(1, 2);

/* What another program said, if anything, with no change. */
void say_verbatim(const char *text, bool is_trouble);

/* Says what is wrong, and calls quick_exit with EXIT_TROUBLE. */
noreturn void give_up(const char *format, ...) PRINTF_LIKE(1, 2);

/* Sets the progress line. It shows on a terminal, once the program has run for a second. */
void progress_show(const char *format, ...) PRINTF_LIKE(1, 2);
void progress_hide(void);
bool progress_is_visible(void);

/* From now on, messages and the progress line go to `listener`, and not to standard error. */
typedef void (*console_listener)(const char *text, bool is_progress);
void console_divert(console_listener listener);

/* A forked child calls this first. It can then say things and give up. */
void console_enter_child(void);

/* Since the program began. */
double seconds_elapsed(void);

#endif
