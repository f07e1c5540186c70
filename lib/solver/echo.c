/* aggregate on a tree that the agents build, and build again after a crash: Chang's echo algorithm
 * (1982), with extinction. Each agent starts a wave, and joins any better wave that it hears of.
 *
 *   - It takes the sender as its parent, and sends WAVE to its other neighbours.
 *   - Each of those answers with WAVE, or with its subtree's SUMS if it is a child.
 *   - The agent then sends its own subtree's SUMS up. The root solves, and the ANSWER goes down.
 *   - An agent that loses its parent or a child starts a wave of the next epoch.
 *
 * A message names the sender's wave, its news, and the latest news that it has had in that wave
 * from the receiver. News is sent again until it is acknowledged so, and then the link is silent.
 */
#include <dcg/solver.h>

#include <string.h>

enum { NOTHING, WAVE, SUMS, ANSWER }; /* news, in the order in which a link carries it */
enum { NEWS, HEARD, EPOCH_BITS, EPOCH, ROOT_BITS, ROOT, HEADER };
enum { NO_PARENT = -1 };

typedef struct {
    uint32_t epoch, root;
} wave;

/* All of it is about the current wave. */
typedef struct {
    unsigned char told, acknowledged, heard;
    bool just_sent; /* the news, in the last round in which the link was up */
    bool owed;      /* an acknowledgement */
} contact;

typedef struct {
    wave wave;
    int parent;
    bool echoed;
    double numbers[];
} state;

typedef struct {
    state *s;
    int order, n, degree;
    size_t packed, size; /* of M'M, and of the sums */
    double *x, *sums;
    contact *with; /* by neighbour */
} view;

static view view_of(dcg_agent *me) {
    view own = {.s = dcg_state(me), .n = dcg_unknowns(me), .degree = dcg_degree(me)};
    own.order = (int)dcg_given(me, DCG_GRAM_ORDER);
    own.packed = DCG_PACKED(own.order);
    own.size = own.packed + (size_t)own.n;
    own.x = own.s->numbers;
    own.sums = own.x + own.n;
    own.with = (contact *)(own.sums + own.size);
    return own;
}

/* Roots are ranked by a hash. By index, an agent on a ring would join half of all the waves. */
static uint64_t rank(wave of) {
    return (uint64_t)of.epoch << 32 | (uint32_t) ~(of.root * 2654435769U);
}

static void join(dcg_agent *me, const view *own, wave better, int parent) {
    *own->s = (state){.wave = better, .parent = parent};
    dcg_gram(me, own->sums, own->sums + own->packed);
    for (int j = 0; j < own->degree; j++) {
        own->with[j] = (contact){.told = j == parent ? NOTHING : WAVE};
    }
}

static void tell(contact *neighbour, unsigned char news) {
    neighbour->told = news;
    neighbour->just_sent = false;
}

static void pass_answer_down(const view *own) {
    for (int j = 0; j < own->degree; j++) {
        if (own->with[j].heard == SUMS) {
            tell(&own->with[j], ANSWER);
        }
    }
}

static bool is_gone(const dcg_agent *me, int j) {
    return dcg_link_to(me, j) == DCG_LINK_GONE;
}

/* NULL unless something new has come over a link that is still there. */
static const double *message_from(const dcg_agent *me, int j) {
    const dcg_message message = dcg_received(me, j);
    return message.fresh && !is_gone(me, j) ? message.values : NULL;
}

static wave wave_of(const double *message) {
    return (wave){(uint32_t)message[EPOCH], (uint32_t)message[ROOT]};
}

static void choose_wave(dcg_agent *me, const view *own) {
    const state *s = own->s;
    wave best = s->wave;
    int parent = NO_PARENT;
    for (int j = 0; j < own->degree; j++) {
        const double *message = message_from(me, j);
        const bool broken = (j == s->parent || own->with[j].heard == SUMS) && is_gone(me, j);
        const wave offered = broken ? (wave){s->wave.epoch + 1, (uint32_t)dcg_index(me, DCG_SELF)}
                             : message ? wave_of(message)
                                       : best;
        if (rank(offered) > rank(best)) {
            best = offered;
            parent = broken ? NO_PARENT : j;
        }
    }
    if (rank(best) > rank(s->wave)) {
        join(me, own, best, parent);
    }
}

static void take_in(const view *own, contact *neighbour, const double *message) {
    const unsigned char news = (unsigned char)message[NEWS];
    neighbour->acknowledged = (unsigned char)message[HEARD];
    neighbour->owed |= news != NOTHING;
    if (news <= neighbour->heard) {
        return;
    }
    neighbour->heard = news;
    for (size_t k = 0; news == SUMS && k < own->size; k++) {
        own->sums[k] += message[HEADER + k];
    }
    if (news == ANSWER) {
        memcpy(own->x, message + HEADER, (size_t)own->n * sizeof *own->x);
        pass_answer_down(own);
    }
}

/* A wave that a crash has cut may be singular. The next epoch is then on its way. */
static void echo(const view *own) {
    own->s->echoed = true;
    if (own->s->parent != NO_PARENT) {
        tell(&own->with[own->s->parent], SUMS);
    } else if (dcg_factor(own->sums, own->order)) {
        memcpy(own->x, own->sums + own->packed, (size_t)own->n * sizeof *own->x);
        dcg_solve(own->sums, own->order, own->x, own->n);
        pass_answer_down(own);
    }
}

/* No agent knows how many there are, so a number goes with its own length. */
static void send_number(dcg_agent *me, int to, uint32_t number) {
    uint32_t bits = 1;
    while (number >> bits) {
        bits++;
    }
    dcg_send_packed(me, to, &bits, 1, 5);
    dcg_send_packed(me, to, &number, 1, (int)bits);
}

/* News waits for one round in which its acknowledgement could have come. */
static void speak(dcg_agent *me, const view *own, int j) {
    contact *neighbour = &own->with[j];
    const bool pending = neighbour->acknowledged < neighbour->told;
    if (!(pending || neighbour->owed) || dcg_link_to(me, j) != DCG_LINK_UP) {
        return;
    }
    const uint32_t news = pending && !neighbour->just_sent ? neighbour->told : NOTHING;
    neighbour->just_sent = news != NOTHING;
    if (news == NOTHING && !neighbour->owed) {
        return;
    }
    neighbour->owed = false;
    dcg_send_packed(me, j, (uint32_t[]){[NEWS] = news, [HEARD] = neighbour->heard}, 2, 2);
    send_number(me, j, own->s->wave.epoch);
    send_number(me, j, own->s->wave.root);
    if (news == SUMS) {
        dcg_send(me, j, own->sums, (int)own->size);
    } else if (news == ANSWER) {
        dcg_send(me, j, own->x, own->n);
    }
}

static dcg_next step(dcg_agent *me) {
    const view own = view_of(me);
    choose_wave(me, &own);
    bool all_answered = true;
    for (int j = 0; j < own.degree; j++) {
        const double *message = message_from(me, j);
        if (message && rank(wave_of(message)) == rank(own.s->wave)) {
            take_in(&own, &own.with[j], message);
        }
        all_answered &= own.with[j].heard != NOTHING || is_gone(me, j);
    }
    if (all_answered && !own.s->echoed) {
        echo(&own);
    }
    dcg_record_x(me, own.x);
    for (int j = 0; j < own.degree; j++) {
        speak(me, &own, j);
    }
    return dcg_deliver(me, 0, step);
}

static dcg_next start(dcg_agent *me) {
    const view own = view_of(me);
    join(me, &own, (wave){0, (uint32_t)dcg_index(me, DCG_SELF)}, NO_PARENT);
    return step(me);
}

static size_t message_length(const dcg_shape *shape) {
    return HEADER + DCG_PACKED(shape->gram_order) + (size_t)shape->unknowns;
}

static size_t more_state(const dcg_shape *shape) {
    return (DCG_PACKED(shape->gram_order) + 2 * (size_t)shape->unknowns) * sizeof(double) +
           (size_t)shape->degree * sizeof(contact);
}

const dcg_solver solver_echo = {
    .name = "echo",
    .summary = "aggregate on a tree that the agents build, and repair after a crash",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_FULL_RANK | DCG_TOLERATES_STALE,
    .phases = {"waves"},
    .state_size = sizeof(state),
    .start = start,
    .more_state = more_state,
    .message_length = message_length,
};
