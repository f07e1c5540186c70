/* A forked copy of this program, and a channel to it. It dies with its parent, and SIGINT and
 * SIGTERM end it on the spot. */
#ifndef SYSTEM_CHILD_H
#define SYSTEM_CHILD_H

#include <stdbool.h>
#include <sys/types.h>

/* One end of a two-way stream of bytes. */
typedef struct {
    int socket;

    /* Asked twenty times a second while the other end holds things up. NULL waits for ever. */
    bool (*keep_waiting)(void *context);
    void *context;
} channel;

/* Each moves all the bytes, or returns false because the other end has gone or took too long. */
bool channel_send(const channel *end, const void *bytes, size_t size);
bool channel_receive(const channel *end, void *bytes, size_t size);

typedef struct {
    pid_t id; /* 0 once it has been waited for */
    pid_t parent;
    channel wire;
} child;

/* It is fork, unless an interpreter in this process must be told of each one. */
extern pid_t (*child_fork)(void);

/* The child exits when `body` returns. False, with errno set, if it could not be started. */
bool child_start(child *process, void (*body)(const channel *wire, void *context), void *context);

/* What it had sent can still be received. */
void child_signal(const child *process, int number);

bool child_has_ended(const child *process);

/* Closes the channel, gives the child `seconds` to exit, and then kills it. Returns the status as
 * waitpid gives it. Does nothing unless the child is this process's own. Safe in a signal handler.
 */
int child_end(child *process, double seconds);

#endif
