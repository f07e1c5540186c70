#include "batch/event.h"

#include "system/memory.h"

#include <string.h>

enum { TEXTS = RUN_PARTS + 1 };

/* The event's texts follow it, and its pointers mean nothing to the receiver. */
typedef struct {
    run_event event;
    size_t sizes[TEXTS], total; /* with the final zeros; 0 for NULL */
} message;

static const char **text_in(run_event *event, int which) {
    return which < RUN_PARTS ? &event->parts[which] : &event->text;
}

void event_send(void *wire, const run_event *event) {
    message head = {.event = *event};
    for (int k = 0; k < TEXTS; k++) {
        head.sizes[k] = *text_in(&head.event, k) ? strlen(*text_in(&head.event, k)) + 1 : 0;
        head.total += head.sizes[k];
    }
    channel_send(wire, &head, sizeof head);
    for (int k = 0; k < TEXTS; k++) {
        channel_send(wire, *text_in(&head.event, k), head.sizes[k]);
    }
}

run_event *event_receive(const channel *wire) {
    message head;
    if (!channel_receive(wire, &head, sizeof head)) {
        return NULL;
    }
    run_event *event = must_have(malloc(sizeof *event + head.total));
    *event = head.event;
    char *next = (char *)(event + 1);
    for (int k = 0; k < TEXTS; k++) {
        *text_in(event, k) = head.sizes[k] ? next : NULL;
        next += head.sizes[k];
    }
    if (!channel_receive(wire, event + 1, head.total)) {
        free(event);
        return NULL;
    }
    return event;
}
