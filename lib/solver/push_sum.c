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
} vectors;

static vectors vectors_of(dcg_agent *me) {
    vectors own = {.order = (int)dcg_given(me, DCG_GRAM_ORDER), .n = dcg_unknowns(me)};
    own.packed = DCG_PACKED(own.order);
    own.size = own.packed + (size_t)own.n;
    own.x = dcg_state(me);
    own.factor = own.x + own.n;
    own.mass = own.x + own.size;
    own.sum = own.mass + own.size;
    own.heard = own.sum + own.size;
    own.gone = (undone *)(own.heard + (size_t)dcg_degree(me) * own.size);
    return own;
}

static void collect(const dcg_agent *me, const vectors *own) {
    double *last = own->heard;
    for (int j = 0; j < dcg_degree(me); j++, last += own->size) {
        const dcg_message sum = dcg_received(me, j);
        const bool counts = sum.fresh && !own->gone[j].from;
        for (size_t k = 0; counts && k < own->size; k++) {
            own->mass[k] += sum.values[k] - last[k];
            last[k] = sum.values[k];
        }
    }
}

/* A mass far below the running sums is mostly their rounding, and x then stays as it was. */
static void estimate(const vectors *own) {
    memcpy(own->factor, own->mass, own->packed * sizeof(double));
    bool safe = dcg_factor(own->factor, own->order);
    for (int k = 0; safe && k < own->order; k++) {
        const size_t diagonal = DCG_PACKED(k + 1) - 1;
        safe = own->factor[diagonal] > 1e-10 * own->sum[diagonal];
    }
    if (safe) {
        memcpy(own->x, own->mass + own->packed, (size_t)own->n * sizeof(double));
        dcg_solve(own->factor, own->order, own->x, own->n);
    }
}

/* Returns how many outgoing links are left. */
static int undo_lost_links(const dcg_agent *me, const vectors *own) {
    int left = 0;
    const double *last = own->heard;
    for (int j = 0; j < dcg_degree(me); j++, last += own->size) {
        const undone now = {dcg_link_to(me, j) == DCG_LINK_GONE,
                            dcg_link_from(me, j) == DCG_LINK_GONE};
        for (size_t k = 0; now.to && !own->gone[j].to && k < own->size; k++) {
            own->mass[k] += own->sum[k];
        }
        for (size_t k = 0; now.from && !own->gone[j].from && k < own->size; k++) {
            own->mass[k] -= last[k];
        }
        own->gone[j] = now;
        left += !now.to;
    }
    return left;
}

static dcg_next push(dcg_agent *me) {
    const vectors own = vectors_of(me);
    collect(me, &own);
    estimate(&own);
    dcg_record_x(me, own.x);
    const double shares = 1 + undo_lost_links(me, &own);
    for (size_t k = 0; k < own.size; k++) {
        own.mass[k] /= shares;
        own.sum[k] += own.mass[k];
    }
    dcg_send(me, DCG_EVERYONE, own.sum, (int)own.size);
    return dcg_deliver(me, 0, push);
}

static dcg_next start(dcg_agent *me) {
    const vectors own = vectors_of(me);
    dcg_gram(me, own.mass, own.mass + own.packed);
    return push(me);
}

static size_t mass_size(const dcg_shape *shape) {
    return DCG_PACKED(shape->gram_order) + (size_t)shape->unknowns;
}

static size_t more_state(const dcg_shape *shape) {
    return (3 + (size_t)shape->degree) * mass_size(shape) * sizeof(double) +
           (size_t)shape->degree * sizeof(undone);
}

const dcg_solver solver_push_sum = {
    .name = "push-sum",
    .summary = "ratio consensus on the normal equations; exact even if messages are lost",
    .traits = DCG_FOR_SHARED | DCG_NEEDS_FULL_RANK | DCG_SENDS_TO_ALL | DCG_TOLERATES_STALE |
              DCG_TOLERATES_ONE_WAY,
    .phases = {"sums"},
    .start = start,
    .more_state = more_state,
    .message_length = mass_size,
};
