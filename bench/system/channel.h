/* One end of a two-way stream of bytes between two processes. */
#ifndef SYSTEM_CHANNEL_H
#define SYSTEM_CHANNEL_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int socket;

    /* Asked twenty times a second while the other end holds things up. NULL waits for ever. */
    bool (*keep_waiting)(void *context);
    void *context;
} channel;

/* False, with errno set, if it cannot make the two ends. */
bool channel_open(channel ends[2]);

/* Each moves all the bytes, or returns false because the other end has gone or took too long. */
bool channel_send(const channel *end, const void *bytes, size_t size);
bool channel_receive(const channel *end, void *bytes, size_t size);

#endif
