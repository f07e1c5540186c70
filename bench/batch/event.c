#include "batch/event.h"

#include "system/memory.h"

#include <string.h>

enum { TEXTS = RUN_PARTS + 1 };

/* The event's texts follow it, and its pointers mean nothing to the receiver. */
typedef struct {
    int outcome;
    run_event event;
    size_t sizes[TEXTS]; /* with the final zero; 0 for NULL */
} message;

static const char **text_in(message *head, int which) {
    return which < RUN_PARTS ? &head->event.parts[which] : &head->event.text;
}

static void send_event(void *wire, const run_event *event) {
    message head = {.outcome = EVENT_HEARD, .event = *event};
    for (int k = 0; k < TEXTS; k++) {
        head.sizes[k] = *text_in(&head, k) ? strlen(*text_in(&head, k)) + 1 : 0;
    }
    channel_send(wire, &head, sizeof head);
    for (int k = 0; k < TEXTS; k++) {
        channel_send(wire, *text_in(&head, k), head.sizes[k]);
    }
}

run_listener event_sender(const channel *wire) {
    return (run_listener){send_event, (void *)wire};
}

bool event_send_outcome(const channel *wire, int outcome) {
    return channel_send(wire, &(message){.outcome = outcome}, sizeof(message));
}

int event_receive(const channel *wire, run_listener listener) {
    message head;
    char *texts[TEXTS] = {0};
    bool whole = channel_receive(wire, &head, sizeof head);
    for (int k = 0; whole && k < TEXTS; k++) {
        *text_in(&head, k) = texts[k] = head.sizes[k] ? NEW(char, head.sizes[k]) : NULL;
        whole = channel_receive(wire, texts[k], head.sizes[k]);
    }
    if (whole && head.outcome == EVENT_HEARD) {
        listener.hear(listener.context, &head.event);
    }
    for (int k = 0; k < TEXTS; k++) {
        free(texts[k]);
    }
    return whole ? head.outcome : EVENT_SENDER_GONE;
}
