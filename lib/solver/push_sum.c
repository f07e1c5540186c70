/* Ratio consensus with running sums (Hadjicostis, Vaidya and Dominguez-Garcia), on the normal
 * equations (Xiao, Boyd and Lall). An agent's mass starts as (P, q) = (M_i'M_i, M_i'b_i), and its x
 * solves Px = q. In each round it keeps one share of its mass, and adds one to a running sum, which
 * it sends. A neighbour gains what that sum has grown by, so a lost message loses no mass.
 * When a link goes for good, both ends undo all that has passed over it. */
#include <dcg/solver.h>

#include <string.h>

typedef struct {
    bool to, from;
} undone;

typedef struct {
    int order, n;
    size_t packed, size; /* of P, and of a mass */
    double *x, *factor;
    double *mass, *sum;
    double *heard; /* each neighbour's latest sum */
    undone *gone;  /* by neighbour */
} holdings;

static holdings holdings_of(dcg_agent *me) {
    holdings h = {.order = (int)dcg_given(me, DCG_GRAM_ORDER), .n = dcg_unknowns(me)};
    h.packed = DCG_PACKED(h.order);
    h.size = h.packed + (size_t)h.n;
    h.x = dcg_state(me);
    h.factor = h.x + h.n;
    h.mass = h.x + h.size;
    h.sum = h.mass + h.size;
    h.heard = h.sum + h.size;
    h.gone = (undone *)(h.heard + (size_t)dcg_degree(me) * h.size);
    return h;
}

static void collect(const dcg_agent *me, const holdings *h) {
    double *last = h->heard;
    for (int j = 0; j < dcg_degree(me); j++, last += h->size) {
        const dcg_message sum = dcg_received(me, j);
        const bool counts = sum.fresh && !h->gone[j].from;
        for (size_t k = 0; counts && k < h->size; k++) {
            h->mass[k] += sum.values[k] - last[k];
            last[k] = sum.values[k];
        }
    }
}

/* A mass far below the running sums is mostly their rounding, and x then stays as it was. */
static void estimate(const holdings *h) {
    memcpy(h->factor, h->mass, h->packed * sizeof(double));
    bool safe = dcg_factor(h->factor, h->order);
    for (int k = 0; safe && k < h->order; k++) {
        const size_t diagonal = DCG_PACKED(k + 1) - 1;
        safe = h->factor[diagonal] > 1e-10 * h->sum[diagonal];
    }
    if (safe) {
        memcpy(h->x, h->mass + h->packed, (size_t)h->n * sizeof(double));
        dcg_solve(h->factor, h->order, h->x, h->n);
    }
}

/* Returns how many outgoing links are left. */
static int undo_lost_links(const dcg_agent *me, const holdings *h) {
    int left = 0;
    const double *last = h->heard;
    for (int j = 0; j < dcg_degree(me); j++, last += h->size) {
        const undone now = {dcg_link_to(me, j) == DCG_LINK_GONE,
                            dcg_link_from(me, j) == DCG_LINK_GONE};
        for (size_t k = 0; now.to && !h->gone[j].to && k < h->size; k++) {
            h->mass[k] += h->sum[k];
        }
        for (size_t k = 0; now.from && !h->gone[j].from && k < h->size; k++) {
            h->mass[k] -= last[k];
        }
        h->gone[j] = now;
        left += !now.to;
    }
    return left;
}

static dcg_next push(dcg_agent *me) {
    const holdings h = holdings_of(me);
    collect(me, &h);
    estimate(&h);
    dcg_record_x(me, h.x);
    const double shares = 1 + undo_lost_links(me, &h);
    for (size_t k = 0; k < h.size; k++) {
        h.mass[k] /= shares;
        h.sum[k] += h.mass[k];
    }
    dcg_send(me, DCG_EVERYONE, h.sum, (int)h.size);
    return dcg_deliver(me, 0, push);
}

static dcg_next start(dcg_agent *me) {
    const holdings h = holdings_of(me);
    dcg_gram(me, h.mass, h.mass + h.packed);
    return push(me);
}

static size_t mass_size(const dcg_shape *shape) {
    return DCG_PACKED(shape->gram_order) + (size_t)shape->unknowns;
}

static size_t more_state(const dcg_shape *shape) {
    return (3 + (size_t)shape->degree) * mass_size(shape) * sizeof(double) +
           (size_t)shape->degree * sizeof(undone);
}

static const dcg_extension extension = {
    .size = sizeof extension, .more_state = more_state, .message_length = mass_size};

const dcg_solver solver_push_sum = {
    .name = "push-sum",
    .summary = "ratio consensus on the normal equations, which loses nothing to lost messages",
    .traits = DCG_FOR_SHARED | DCG_SENDS_TO_ALL | DCG_TOLERATES_STALE | DCG_TOLERATES_ONE_WAY,
    .phases = {"sums"},
    .start = start,
    .reserved = {&extension},
};
