/* The yardstick: ship everything to one agent. Rows stream up the tree in messages of one radio
 * frame, the root solves its component, and the answers stream down.
 *
 * Each agent passes on its own row, and then its children's in the order in which they begin to
 * arrive. Answers come down in the order in which the rows went up, so they need no addresses. */
#include "gather_root.h"

#include <dcg/solver.h>

#include <limits.h>

enum { ROWS_AND_ANSWERS };
enum { FRAME = 14, END = -1 };

/* ---- Queues, which hold only what has not been passed on ---- */

typedef struct {
    double *words;
    size_t head, tail, room;
} queue;

static size_t length_of(const queue *q) {
    return q->tail - q->head;
}

static void make_room(dcg_agent *me, queue *q) {
    const size_t length = length_of(q);
    const size_t room = 2 * length < q->room ? q->room : 2 * q->room + FRAME;
    double *words = room == q->room ? q->words : dcg_allocate(me, room * sizeof *words);
    if (length > 0) {
        memmove(words, q->words + q->head, length * sizeof *words);
    }
    *q = (queue){words, 0, length, room};
}

static void push(dcg_agent *me, queue *q, double word) {
    if (q->tail == q->room) {
        make_room(me, q);
    }
    q->words[q->tail++] = word;
}

/* A child, or the agent itself. */
typedef struct {
    queue words; /* of its rows, and later of their answers */
    size_t owed; /* words of the row that is arriving */
    bool open;   /* it has more to send */
} source;

struct state {
    queue order;       /* the source of each row that is still to go up */
    size_t sent, size; /* words of the first of those rows */
    queue routes;      /* for what has gone up: a source, and then how many answers it is owed */
    queue all;         /* at the root: every row */
    source sources[];  /* by neighbour, and then the agent itself */
};

/* ---- Up ---- */

static void queue_own_row(dcg_agent *me, struct state *s) {
    const int degree = dcg_degree(me);
    queue *own = &s->sources[degree].words;
    int count = 0;
    for (int k = 0; k < degree; k++) {
        count += dcg_coefficient(me, k) != 0;
    }
    if (count == 0 && dcg_unknown(me, DCG_SELF) < 0) {
        return;
    }
    push(me, &s->order, degree);
    push(me, own, count);
    push(me, own, dcg_unknown(me, DCG_SELF));
    for (int k = 0; k < degree; k++) {
        if (dcg_coefficient(me, k) != 0) {
            push(me, own, dcg_unknown(me, k));
        }
    }
    push(me, own, dcg_diagonal(me));
    for (int k = 0; k < degree; k++) {
        if (dcg_coefficient(me, k) != 0) {
            push(me, own, dcg_coefficient(me, k));
        }
    }
    for (int c = 0; c < dcg_columns(me); c++) {
        push(me, own, dcg_rhs_of(me, c));
    }
}

static void take_word(dcg_agent *me, struct state *s, int k, double word) {
    source *from = &s->sources[k];
    if (from->owed == 0 && word == END) {
        from->open = false;
        return;
    }
    if (from->owed == 0) {
        from->owed = row_size(me, word);
        push(me, &s->order, k);
    }
    push(me, &from->words, word);
    from->owed--;
}

/* Returns whether more is to come. */
static bool take_rows(dcg_agent *me, struct state *s) {
    bool waiting = false;
    for (int k = 0; k < dcg_degree(me); k++) {
        const dcg_message heard = s->sources[k].open ? dcg_received(me, k) : (dcg_message){0};
        for (int at = 0; heard.fresh && at < heard.count; at++) {
            take_word(me, s, k, heard.values[at]);
        }
        waiting |= s->sources[k].open;
    }
    return waiting;
}

static void note_route(dcg_agent *me, queue *routes, int k) {
    if (length_of(routes) == 0 || routes->words[routes->tail - 2] != k) {
        push(me, routes, k);
        push(me, routes, 0);
    }
    routes->words[routes->tail - 1] += dcg_columns(me);
}

/* Passes on the words that have arrived in order, to the parent or else to `all`. A row that owns
 * no unknown gets no answer. Returns whether the frame has room left. */
static bool pass_rows(dcg_agent *me, struct state *s, int parent) {
    for (int room = FRAME; room > 0; room -= parent >= 0) {
        const int k = length_of(&s->order) ? (int)s->order.words[s->order.head] : -1;
        if (k < 0 || length_of(&s->sources[k].words) == 0) {
            return true;
        }
        const double word = s->sources[k].words.words[s->sources[k].words.head++];
        s->size = s->sent == COUNT ? row_size(me, word) : s->size;
        if (s->sent == UNKNOWNS && word >= 0) {
            note_route(me, &s->routes, k);
        }
        if (parent < 0) {
            push(me, &s->all, word);
        } else if (2 * s->sent < s->size - (size_t)dcg_columns(me)) {
            dcg_send_id(me, parent, (int)word);
        } else {
            dcg_send(me, parent, &word, 1);
        }
        s->sent = s->sent + 1 < s->size ? s->sent + 1 : 0;
        s->order.head += s->sent == 0;
    }
    return false;
}

/* ---- Down ---- */

static void take_answers(dcg_agent *me, struct state *s, const double *answers, size_t count) {
    for (size_t at = 0; at < count; at++) {
        double *route = &s->routes.words[s->routes.head];
        push(me, &s->sources[(int)route[0]].words, answers[at]);
        s->routes.head += --route[1] == 0 ? 2 : 0;
    }
}

static bool solve(dcg_agent *me, struct state *s) {
    central m = central_of(me, s->all.words, s->all.words + s->all.tail);
    const bool solved = solve_rows(&m);
    for (const row *r = m.rows; solved && r < m.end; r++) {
        take_answers(me, s, r->b, r->unknown[0] < (double)m.n ? (size_t)dcg_columns(me) : 0);
    }
    return solved;
}

/* ---- The steps ---- */

static dcg_next hand_down(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const int parent = dcg_parent(me);
    const dcg_message heard = parent >= 0 ? dcg_received(me, parent) : (dcg_message){0};
    take_answers(me, s, heard.values, heard.fresh ? (size_t)heard.count : 0);
    bool sends = false;
    for (int k = 0; k < dcg_degree(me); k++) {
        queue *answers = &s->sources[k].words;
        const size_t count = length_of(answers) < FRAME ? length_of(answers) : FRAME;
        if (count > 0) {
            dcg_send(me, k, answers->words + answers->head, (int)count);
            answers->head += count;
            sends = true;
        }
    }
    if (sends || length_of(&s->routes) > 0) {
        return dcg_await(me, length_of(&s->routes) ? INT_MAX : 1, ROWS_AND_ANSWERS, hand_down);
    }
    const queue *own = &s->sources[dcg_degree(me)].words;
    dcg_record_x(me, length_of(own) ? own->words + own->head : NULL);
    return dcg_finish(me, DCG_CONVERGED);
}

static dcg_next hand_up(dcg_agent *me);

/* An agent that has passed on all that it has waits for more, for up to `patience` rounds. */
static dcg_next pass_up(dcg_agent *me, int patience) {
    struct state *s = dcg_state(me);
    const int parent = dcg_parent(me);
    const bool waiting = take_rows(me, s);
    const bool has_room = pass_rows(me, s, parent);
    if (waiting || !has_room) {
        return dcg_await(me, has_room ? patience : 1, ROWS_AND_ANSWERS, hand_up);
    }
    if (parent >= 0) {
        dcg_send_id(me, parent, END);
        return dcg_deliver(me, ROWS_AND_ANSWERS, hand_down);
    }
    return solve(me, s) ? hand_down(me)
                        : dcg_break_down(me, "as the root, it could not solve the system to the "
                                             "tolerance; loosen --tol, or see if it is singular");
}

static dcg_next hand_up(dcg_agent *me) {
    return pass_up(me, INT_MAX);
}

static dcg_next start(dcg_agent *me) {
    static const double zeros[DCG_MAX_COLUMNS];
    struct state *s = dcg_state(me);
    dcg_record_x(me, zeros);
    queue_own_row(me, s);
    for (int k = 0; k < dcg_degree(me); k++) {
        s->sources[k].open = dcg_is_child(me, k);
    }
    return pass_up(me, 1); /* a wait would repeat the record */
}

static size_t message_length(const dcg_shape *shape) {
    (void)shape;
    return FRAME;
}

static size_t more_state(const dcg_shape *shape) {
    return (1 + (size_t)shape->degree) * sizeof(source);
}

const dcg_solver solver_gather = {
    .name = "gather",
    .summary = "one agent collects every row, solves the system, and sends the answers back",
    .traits = DCG_STOPS_ITSELF | DCG_ALL_COLUMNS | DCG_BY_ROWS | DCG_NEEDS_TREE,
    .phases = {"rows and answers"},
    .state_size = sizeof(struct state),
    .start = start,
    .more_state = more_state,
    .message_length = message_length,
};
