/* The yardstick: ship everything to one agent. Rows stream up the tree in messages of one radio
 * frame, the root solves its component, and the answers stream down.
 *
 * Each agent queues its own row, and then its children's as they begin to arrive. Answers come down
 * in the order in which the rows went up, so they need no addresses. */
#include "gather_root.h"

#include <dcg/solver.h>

enum { ROWS_AND_ANSWERS };
enum { FRAME = 14, END = -1 };

/* ---- The queue ---- */

/* A row's words in the queue are
 *
 *     NEXT | COUNT | 1 + COUNT unknowns | their coefficients | b, and later the answer
 *
 * NEXT is the place of the same child's next row, and is not sent. The first unknown is the agent's
 * own, or -1 if it has none. */
enum { NEXT, COUNT, UNKNOWNS };

/* A place in the queue, where a row starts, and a word or a column of that row. */
typedef struct {
    size_t place, at;
} cursor;

typedef struct {
    cursor filling;   /* `at` is 0 between rows */
    cursor answering; /* `place` is 0 when none is left, since that is the agent's own row */
    bool open;        /* it has more to send */
} child;

struct state {
    size_t length, rows; /* of the queue */
    cursor sending, answered;
    child children[]; /* by neighbour, and then the queue */
};

static double *queue_of(dcg_agent *me) {
    struct state *s = dcg_state(me);
    return (double *)&s->children[dcg_degree(me)];
}

static row row_at(dcg_agent *me, size_t place) {
    row r = {.word = queue_of(me) + place};
    r.entries = 1 + (size_t)r.word[COUNT];
    r.unknown = r.word + UNKNOWNS;
    r.a = r.unknown + r.entries;
    r.b = r.a + r.entries;
    r.size = UNKNOWNS + 2 * r.entries + (size_t)dcg_columns(me);
    return r;
}

static row append_row(dcg_agent *me, struct state *s, double count) {
    queue_of(me)[s->length + COUNT] = count;
    const row r = row_at(me, s->length);
    s->length += r.size;
    s->rows++;
    return r;
}

/* ---- Up ---- */

static void queue_own_row(dcg_agent *me, struct state *s) {
    int count = 0;
    for (int k = 0; k < dcg_degree(me); k++) {
        count += dcg_coefficient(me, k) != 0;
    }
    const row r = append_row(me, s, count);
    r.unknown[0] = dcg_unknown(me, DCG_SELF);
    r.a[0] = dcg_diagonal(me);
    for (int k = 0, entry = 1; k < dcg_degree(me); k++) {
        if (dcg_coefficient(me, k) != 0) {
            r.unknown[entry] = dcg_unknown(me, k);
            r.a[entry++] = dcg_coefficient(me, k);
        }
    }
    for (int c = 0; c < dcg_columns(me); c++) {
        r.b[c] = dcg_rhs_of(me, c);
    }
    const bool empty = count == 0 && r.unknown[0] < 0;
    s->sending = (cursor){empty ? r.size : 0, COUNT};
}

static void take_word(dcg_agent *me, struct state *s, child *from, double word) {
    cursor *filling = &from->filling;
    if (filling->at == 0 && word == END) {
        from->open = false;
        return;
    }
    if (filling->at == 0) {
        if (filling->place) {
            row_at(me, filling->place).word[NEXT] = (double)s->length;
        } else {
            from->answering.place = s->length;
        }
        *filling = (cursor){s->length, COUNT};
        append_row(me, s, word);
    }
    const row r = row_at(me, filling->place);
    r.word[filling->at] = word;
    filling->at = (filling->at + 1) % r.size;
}

/* Returns whether more is to come. */
static bool take_rows(dcg_agent *me, struct state *s) {
    bool waiting = false;
    for (int k = 0; k < dcg_degree(me); k++) {
        const dcg_message heard = dcg_received(me, k);
        for (int at = 0; heard.fresh && at < heard.count; at++) {
            take_word(me, s, &s->children[k], heard.values[at]);
        }
        waiting |= s->children[k].open;
    }
    return waiting;
}

/* Where the first word that has yet to arrive will go. */
static size_t first_gap(const dcg_agent *me, const struct state *s) {
    size_t gap = s->length;
    for (const child *from = s->children; from < s->children + dcg_degree(me); from++) {
        const size_t missing = from->filling.place + from->filling.at;
        gap = from->filling.at && missing < gap ? missing : gap;
    }
    return gap;
}

/* Returns whether the frame has room left. */
static bool send_rows(dcg_agent *me, struct state *s) {
    const size_t gap = first_gap(me, s);
    cursor *next = &s->sending;
    int room = FRAME;
    for (; room > 0 && next->place + next->at < gap; room--) {
        const row r = row_at(me, next->place);
        const double *word = &r.word[next->at++];
        if (word < r.a) {
            dcg_send_id(me, dcg_parent(me), (int)*word);
        } else {
            dcg_send(me, dcg_parent(me), word, 1);
        }
        if (next->at == r.size) {
            *next = (cursor){next->place + r.size, COUNT};
        }
    }
    return room > 0;
}

/* ---- At the root ---- */

static bool solve(dcg_agent *me, struct state *s) {
    row *rows = (row *)(queue_of(me) + s->length);
    for (size_t k = 0, place = 0; k < s->rows; place += rows[k++].size) {
        rows[k] = row_at(me, place);
    }
    s->answered.place = s->length;
    return solve_rows(me, rows, s->rows);
}

/* ---- Down ---- */

/* A row that owns no unknown gets no answer. */
static bool is_past_answer(const dcg_agent *me, const row *r, cursor next) {
    return r->unknown[0] < 0 || next.at == (size_t)dcg_columns(me);
}

static bool comes_before(cursor one, cursor other) {
    return one.place != other.place ? one.place < other.place : one.at < other.at;
}

static void take_answers(dcg_agent *me, struct state *s) {
    const dcg_message heard = dcg_received(me, dcg_parent(me));
    cursor *next = &s->answered;
    for (int at = 0; next->place < s->length;) {
        const row r = row_at(me, next->place);
        if (is_past_answer(me, &r, *next)) {
            *next = (cursor){next->place + r.size, 0};
        } else if (heard.fresh && at < heard.count) {
            r.b[next->at++] = heard.values[at++];
        } else {
            return;
        }
    }
}

/* Returns whether the child was still owed anything. */
static bool send_answers(dcg_agent *me, struct state *s, int k) {
    cursor *next = &s->children[k].answering;
    int room = FRAME;
    while (next->place && room > 0) {
        const row r = row_at(me, next->place);
        if (is_past_answer(me, &r, *next)) {
            *next = (cursor){(size_t)r.word[NEXT], 0};
        } else if (comes_before(*next, s->answered)) {
            dcg_send(me, k, &r.b[next->at++], 1);
            room--;
        } else {
            break;
        }
    }
    return room < FRAME || next->place;
}

/* ---- The steps ---- */

static dcg_next hand_down(dcg_agent *me) {
    struct state *s = dcg_state(me);
    if (dcg_parent(me) >= 0) {
        take_answers(me, s);
    }
    bool busy = s->answered.place < s->length;
    for (int k = 0; k < dcg_degree(me); k++) {
        busy |= send_answers(me, s, k);
    }
    if (busy) {
        return dcg_deliver(me, ROWS_AND_ANSWERS, hand_down);
    }
    dcg_record_x(me, row_at(me, 0).b);
    return dcg_finish(me, DCG_CONVERGED);
}

static dcg_next hand_up(dcg_agent *me) {
    struct state *s = dcg_state(me);
    const bool waiting = take_rows(me, s);
    const bool is_root = dcg_parent(me) < 0;
    if (is_root && !waiting) {
        return solve(me, s)
                   ? hand_down(me)
                   : dcg_break_down(me, "as the root, it could not solve the system to the "
                                        "tolerance; loosen --tol, or see if it is singular");
    }
    if (!is_root && send_rows(me, s) && !waiting) {
        dcg_send_id(me, dcg_parent(me), END);
        return dcg_deliver(me, ROWS_AND_ANSWERS, hand_down);
    }
    return dcg_deliver(me, ROWS_AND_ANSWERS, hand_up);
}

static dcg_next start(dcg_agent *me) {
    static const double zeros[DCG_MAX_COLUMNS];
    struct state *s = dcg_state(me);
    dcg_record_x(me, zeros);
    queue_own_row(me, s);
    for (int k = 0; k < dcg_degree(me); k++) {
        s->children[k].open = dcg_is_child(me, k);
    }
    return hand_up(me);
}

static size_t message_length(const dcg_shape *shape) {
    (void)shape;
    return FRAME;
}

static size_t more_state(const dcg_shape *shape) {
    const size_t rows = (size_t)shape->subtree_agents;
    const size_t entries = rows + shape->subtree_degrees;
    const size_t words = rows * (UNKNOWNS + (size_t)shape->columns) + 2 * entries;
    return (size_t)shape->degree * sizeof(child) + words * sizeof(double) +
           (shape->depth == 0 ? rows * CENTRAL_BYTES : 0);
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
