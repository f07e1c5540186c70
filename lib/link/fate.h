/* How a message is sent, and what became of it. */
#ifndef LINK_FATE_H
#define LINK_FATE_H

#include "job/outcome.h"

typedef enum { RESEND, SEND_ONCE } persistence;

typedef struct {
    cost spent;  /* its `rounds` are those beyond the one that a perfect link takes */
    int64_t end; /* on the sender's clock */
    int delay;   /* SEND_ONCE: how many deliveries late it is, or LOST */
} fate;

enum { LOST = -1 };

#endif
