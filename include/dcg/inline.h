/* The definitions of the inline calls of <dcg/agent.h>. Nothing else here is for solvers. */
#ifndef DCG_INLINE_H
#define DCG_INLINE_H

/* A handle begins with this. */
typedef struct {
    /* Set for each step. */
    void *state;
    size_t at; /* of this agent and column, in the arrays of all */
    double product;
    int local; /* of this agent */

    /* Left by each step. */
    uint64_t done;
    double residual;
    int extra_records; /* after its first */

    bool many_columns; /* in one step */
    bool shares_totals;
    int term_count;             /* that a reduction may have */
    const char *record_refusal; /* NULL if it has an entry of b - Ax for dcg_record */
    const int *start;
    const double *rhs, *diagonal, *totals;
    double *x, *outbox, *terms;
    size_t term_stride, total_stride;
    double given[DCG_LEVELS + 1], settings[DCG_MAX_SETTINGS];
} dcg_lane;

/* A request is an operation, an argument and a phase. `done` has the step's request, then that of
 * its reduction, and then flags. */
enum { DCG_OP_EXCHANGE = 1, DCG_OP_MULTIPLY, DCG_OP_REDUCE = 6, DCG_OP_SUM = 10, DCG_OP_MAX };
enum { DCG_ARGUMENT_SHIFT = 4, DCG_PHASE_SHIFT = 27, DCG_REQUEST_BITS = 31 };
#define DCG_RECORDED (UINT64_C(1) << 2 * DCG_REQUEST_BITS)

/* Ends the step as the solver's fault. The text follows the agent's name. */
DCG_API void dcg_misuse(const char *format, ...)
    __attribute__((__noreturn__, __cold__, __format__(__printf__, 1, 2)));

#define DCG_LANE(me) ((const dcg_lane *)(const void *)(me))

/* A phase that is out of range stays so. */
static inline unsigned dcg_request(unsigned operation, int phase, unsigned argument) {
    return operation | argument << DCG_ARGUMENT_SHIFT |
           ((unsigned)phase < 0xf ? (unsigned)phase : 0xf) << DCG_PHASE_SHIFT;
}

static inline void dcg_count_record(dcg_lane *lane) {
    if (__builtin_expect((lane->done & DCG_RECORDED) != 0, 0)) {
        lane->extra_records++;
    }
    lane->done |= DCG_RECORDED;
}

static inline void *dcg_state(dcg_agent *me) {
    if (!DCG_LANE(me)->state) {
        dcg_misuse("called dcg_state, which needs a description that declares a .state_size");
    }
    return DCG_LANE(me)->state;
}

static inline double dcg_rhs(const dcg_agent *me) {
    if (DCG_LANE(me)->many_columns) {
        dcg_misuse("called dcg_rhs in a step that serves several columns; use dcg_rhs_of");
    }
    return DCG_LANE(me)->rhs[DCG_LANE(me)->at];
}

static inline double dcg_diagonal(const dcg_agent *me) {
    return DCG_LANE(me)->diagonal[DCG_LANE(me)->local];
}

static inline int dcg_degree(const dcg_agent *me) {
    const int *start = DCG_LANE(me)->start + DCG_LANE(me)->local;
    return start[1] - start[0];
}

static inline double dcg_setting_value(const dcg_agent *me, int index) {
    if (index < 0 || index >= DCG_MAX_SETTINGS || __builtin_isnan(DCG_LANE(me)->settings[index])) {
        dcg_misuse("called dcg_setting_value, which needs a description that declares that many "
                   ".settings");
    }
    return DCG_LANE(me)->settings[index];
}

static inline double dcg_given(const dcg_agent *me, dcg_parameter which) {
    return (unsigned)which <= DCG_LEVELS ? DCG_LANE(me)->given[which] : __builtin_nan("");
}

static inline dcg_next dcg_post(dcg_agent *me, double value, unsigned request, dcg_step next) {
    const dcg_next asked = {next, request};
    DCG_LANE(me)->outbox[DCG_LANE(me)->at] = value;
    return asked;
}

static inline dcg_next dcg_exchange(dcg_agent *me, double value, int phase, dcg_step next) {
    return dcg_post(me, value, dcg_request(DCG_OP_EXCHANGE, phase, 0), next);
}

static inline dcg_next dcg_multiply(dcg_agent *me, double value, int phase, dcg_step next) {
    return dcg_post(me, value, dcg_request(DCG_OP_MULTIPLY, phase, 0), next);
}

static inline double dcg_product(const dcg_agent *me) {
    return DCG_LANE(me)->product;
}

static inline void dcg_contribute(dcg_agent *me, dcg_combination how, const double *values,
                                  int count, int phase) {
    dcg_lane *lane = (dcg_lane *)(void *)me;
    if (count < 1 || count > lane->term_count) {
        dcg_misuse("called dcg_contribute with %d values, where its description declares %d "
                   ".reduced_values",
                   count, lane->term_count);
    }
#pragma GCC unroll 4
    for (size_t k = 0; k < (size_t)count; k++) {
        lane->terms[k * lane->term_stride + lane->at] = values[k];
    }
    const uint64_t request =
        dcg_request(how == DCG_MAX ? DCG_OP_MAX : DCG_OP_SUM, phase, (unsigned)count);
    lane->done = (lane->done & ~(DCG_RECORDED - 1)) | request << DCG_REQUEST_BITS;
}

static inline dcg_next dcg_reduce(dcg_agent *me, dcg_step next) {
    const dcg_next asked = {next, DCG_OP_REDUCE};
    (void)me;
    return asked;
}

static inline double dcg_total(const dcg_agent *me, int index) {
    const dcg_lane *lane = DCG_LANE(me);
    if (index < 0 || index >= lane->term_count) {
        dcg_misuse("called dcg_total for value %d, where its description declares %d "
                   ".reduced_values",
                   index, lane->term_count);
    }
    return lane->totals[(size_t)index * lane->total_stride +
                        (lane->shares_totals ? 0 : (size_t)lane->local)];
}

static inline void dcg_record(dcg_agent *me, double x, double residual) {
    dcg_lane *lane = (dcg_lane *)(void *)me;
    if (lane->record_refusal) {
        dcg_misuse("called dcg_record%s", lane->record_refusal);
    }
    lane->x[lane->at] = x;
    lane->residual = residual;
    dcg_count_record(lane);
}

/* ---- The loop over agents ---- */

/* Some agents that are due for one step. Each array starts at the first of them. */
typedef struct {
    int first, count;
    char *states;
    size_t stride; /* from one state to the next */
    double *products, *residuals;
    uint64_t *done;
    dcg_step *next;
} dcg_batch;

/* Checks what a step has returned, and reports its extra records. */
DCG_API void dcg_review(dcg_agent *me, dcg_next next);

/* `first` is the batch's first `at`. */
static inline void dcg_enter(dcg_lane *lane, const dcg_batch *all, size_t first, int k,
                             void *state) {
    lane->state = state;
    lane->at = first + (size_t)k;
    lane->product = all->products[k];
    lane->local = all->first + k;
    lane->done = 0;
    lane->residual = 0;
}

static inline void dcg_leave(const dcg_lane *lane, const dcg_batch *all, int k, dcg_next next) {
    all->next[k] = next.step;
    all->done[k] = lane->done | next.request;
    all->residuals[k] = lane->residual;
}

static inline void dcg_run_batch(dcg_agent *me, const dcg_batch *given, dcg_step step) {
    dcg_lane *lane = (dcg_lane *)(void *)me;
    const dcg_batch all = *given;
    const size_t first = lane->at;
    dcg_next valid = {step, DCG_OP_MULTIPLY}; /* the last that needed no review */
    char *state = all.states;
    for (int k = 0; k < all.count; k++, state += all.stride) {
        dcg_enter(lane, &all, first, k, state);
        __atomic_signal_fence(__ATOMIC_SEQ_CST); /* so that a crash names this agent */
        const dcg_next next = step(me);
        dcg_leave(lane, &all, k, next);
        if (__builtin_expect(next.step != valid.step || next.request != valid.request ||
                                 lane->extra_records,
                             0)) {
            dcg_review(me, next);
            valid = next;
        }
    }
}

#endif
