/* The calls that a solver's step can make. Include <dcg/solver.h>, which explains steps and their
 * rules, and has the traits that some of these calls need. */
#ifndef DCG_AGENT_H
#define DCG_AGENT_H

#include <dcg/error.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One agent working on one column. Valid only during the step that it is passed to. */
typedef struct dcg_agent dcg_agent;

typedef struct dcg_next dcg_next;
typedef dcg_next (*dcg_step)(dcg_agent *me);

/* What a step returns. Get one from a function under "Communication", from dcg_finish or from
 * dcg_break_down. */
struct dcg_next {
    dcg_step step;
    unsigned request;
};

/* ---- What an agent knows ---- */

/* The agent's own memory. It starts as zeros, and is aligned for doubles and pointers. The harness
 * frees it. */
static inline void *dcg_state(dcg_agent *me);

/* One of the agent's .kept_vectors. Each has an entry for each unknown, or for each row of the
 * agent's block. They start as zeros, and are contiguous in memory. */
DCG_API double *dcg_vector(dcg_agent *me, int index);

/* More memory, for what cannot be sized in advance. It starts as zeros, and lasts until the solve
 * ends. If memory would run out, the solve fails. */
DCG_API void *dcg_allocate(dcg_agent *me, size_t bytes);

/* The round in which this step will send, from 0. Time spent waiting for links does not count. */
DCG_API int64_t dcg_round(const dcg_agent *me);

static inline double dcg_rhs(const dcg_agent *me);      /* b_i */
static inline double dcg_diagonal(const dcg_agent *me); /* A_ii */

DCG_API int dcg_columns(const dcg_agent *me);
DCG_API double dcg_rhs_of(const dcg_agent *me, int column);

/* Neighbours are numbered from 0 by ascending id. The coefficient is A_ij, or M_ij. */
static inline int dcg_degree(const dcg_agent *me);
DCG_API double dcg_coefficient(const dcg_agent *me, int neighbour);

/* Some calls accept these instead of a neighbour's number. They are far from any valid number, so
 * an off-by-one mistake cannot produce them. */
enum { DCG_SELF = -30000, DCG_EVERYONE = -30001 };

/* An agent's position in the input, from 0. `who` is a neighbour or DCG_SELF. */
DCG_API int dcg_index(const dcg_agent *me, int who);

/* dcg_unknowns is the number of unknowns. It needs DCG_NEEDS_SIZE, unless the unknowns are shared.
 * dcg_unknown is the unknown that a neighbour or DCG_SELF owns, or -1 if that agent owns none. */
DCG_API int dcg_unknowns(const dcg_agent *me);
DCG_API int dcg_unknown(const dcg_agent *me, int who);

/* The breadth-first tree of the agent's component. The root has depth 0 and parent -1. */
DCG_API int dcg_parent(const dcg_agent *me);
DCG_API bool dcg_is_child(const dcg_agent *me, int neighbour);
DCG_API int dcg_depth(const dcg_agent *me);

/* The agent's turn in a wavefront, from 0 to DCG_LEVELS - 1. Neighbours have different turns. */
DCG_API int dcg_level(const dcg_agent *me);

/* For localization. dcg_range is the measured distance to a neighbour. dcg_anchor is the agent's
 * position, with an entry for each column, or NULL if the agent is not an anchor. */
DCG_API double dcg_range(const dcg_agent *me, int neighbour);
DCG_API const double *dcg_anchor(const dcg_agent *me);

/* The state of each direction of a link, in the round in which this step will send
 * (docs/changes.md). Nothing is sent over a direction that is not up. A direction that is gone
 * never comes back. A solver that resends sees every direction as up, except the missing direction
 * of a one-way link. */
typedef enum { DCG_LINK_UP, DCG_LINK_DOWN, DCG_LINK_GONE } dcg_link_state;
DCG_API dcg_link_state dcg_link_to(const dcg_agent *me, int neighbour);
DCG_API dcg_link_state dcg_link_from(const dcg_agent *me, int neighbour);

/* The value of the description's settings[index]. */
enum { DCG_MAX_SETTINGS = 8 };
static inline double dcg_setting_value(const dcg_agent *me, int index);

/* Uniform on [0, 1). The draws depend on --seed and the agent, and never on the engine. */
DCG_API double dcg_random(dcg_agent *me);

typedef enum {
    DCG_OMEGA,          /* --omega; else 2 / (lambda_min + lambda_max) with a spectrum; else 1 */
    DCG_GAMMA,          /* --gamma; else omega */
    DCG_PRECONDITIONED, /* 1 under --precondition diagonal, else 0 */
    DCG_LAMBDA_MIN,     /* of A, or of A scaled by its diagonal when preconditioned */
    DCG_LAMBDA_MAX,
    DCG_REDUCTION_ROUNDS, /* twice the height of the tallest tree */
    DCG_PRODUCT_ROUNDS,   /* 1, or 2 on the normal equations */
    DCG_LEAST_SQUARES,    /* 1 if the rows are those of M, else 0 */
    DCG_HOPS,             /* --hops; else the largest diameter of any component */
    DCG_SHARED,           /* 1 with shared unknowns, else 0 */
    DCG_GRAM_ORDER,       /* of dcg_gram's matrix: the unknowns, or 1 in an average */
    DCG_LIPSCHITZ,        /* the largest eigenvalue of any agent's M_i'M_i */
    DCG_BLOCKS,           /* 1 with blocks, else 0 */
    DCG_LEVELS            /* how many turns a wavefront has; 0 unless the solver has one */
} dcg_parameter;

/* A number that every agent is given. The eigenvalues, DCG_LIPSCHITZ, the reduction's rounds and
 * the hops are NaN unless the solver declares that it needs them. Undeclared omega and gamma have
 * their defaults. */
static inline double dcg_given(const dcg_agent *me, dcg_parameter which);

/* ---- Shared unknowns: agent i holds M_i and b_i. In an average, those are I and u_i. ---- */

/* dcg_rows is the number of rows that the agent holds. dcg_row returns one row's entry of b_i. It
 * also writes the row into `entries`, as a whole vector, unless `entries` is NULL. */
DCG_API int dcg_rows(const dcg_agent *me);
DCG_API double dcg_row(const dcg_agent *me, int row, double *entries);

/* out = M_i'(M_i x - b_i), and out = M_i'M_i v. `out` must not be `x` or `v`. */
DCG_API void dcg_gradient(const dcg_agent *me, const double *x, double *out);
DCG_API void dcg_gram_product(const dcg_agent *me, const double *v, double *out);

/* A symmetric matrix is stored packed: its lower triangle, row by row. DCG_PACKED(n) is the number
 * of entries in a matrix of order n. It is also the index at which row n starts. */
#define DCG_PACKED(order) ((size_t)(order) * (size_t)((order) + 1) / 2)

/* Writes M_i'M_i, packed, and M_i'b_i. In an average the matrix is the one number 1. */
DCG_API void dcg_gram(const dcg_agent *me, double *matrix, double *moment);

/* LDL' factorization of a packed matrix, in place. The diagonal then holds the pivots. Returns
 * false unless the matrix is safely positive definite, which means that each pivot is over 1e-12
 * times the original diagonal entry. */
DCG_API bool dcg_factor(double *matrix, int order);

/* Solves in place, using a factor from dcg_factor. `x` has `count` entries. Each run of `order`
 * entries is one right-hand side. */
DCG_API void dcg_solve(const double *factor, int order, double *x, int count);

/* ---- Blocks: an agent holds the rows I, and its part of a vector has an entry for each. ---- */

/* The agent numbers the unknowns in its rows from 0. Its own unknowns come first, in the order of
 * its rows. Then comes its boundary, which is the unknowns whose values its neighbours send. */
typedef struct {
    int rows, boundary;
    const int *start;  /* row i has the entries start[i] to start[i + 1] - 1, its diagonal first */
    const int *column; /* by entry, in the agent's numbering */
    const double *value;
    const double *rhs; /* b_I */
} dcg_block;

DCG_API dcg_block dcg_own_block(const dcg_agent *me);

/* Converts an unknown's number at this agent into its index in the whole system, from 0. */
DCG_API int dcg_block_unknown(const dcg_agent *me, int number);

/* Appends to each neighbour's message the entries of v that this neighbour's rows use. dcg_deliver
 * sends them. */
DCG_API void dcg_send_boundary(dcg_agent *me, const double *v);

/* out = (Av)_I. The boundary values are read from the start of each neighbour's newest message.
 * They are 0 until a message has arrived. `out` may be v. */
DCG_API void dcg_block_multiply(const dcg_agent *me, const double *v, double *out);

/* Solves A_II out = r. `out` may be r. */
DCG_API void dcg_block_solve(const dcg_agent *me, const double *r, double *out);

/* The agent's part of r'r, for dcg_judge. If the blocks join several components of A, the rows are
 * weighted so that the stop test holds in each component. Do not use it for b'b. */
DCG_API double dcg_block_squares(const dcg_agent *me, const double *r);

/* ---- Communication ---- */

/* Sends `value` to every neighbour, in one round. In `next`, dcg_inbox returns a neighbour's value,
 * and dcg_product returns the agent's row times the values. */
static inline dcg_next dcg_exchange(dcg_agent *me, double value, int phase, dcg_step next);
DCG_API double dcg_inbox(const dcg_agent *me, int neighbour);

/* Each agent passes its entry of a vector v, and `next` reads (Av)_i with dcg_product. This takes
 * one exchange, or two on the normal equations. dcg_multiply_magnitudes multiplies by |A| instead,
 * or by |M|'|M|. */
static inline dcg_next dcg_multiply(dcg_agent *me, double value, int phase, dcg_step next);
DCG_API dcg_next dcg_multiply_magnitudes(dcg_agent *me, double value, int phase, dcg_step next);
static inline double dcg_product(const dcg_agent *me);

/* Each agent passes its entry of a vector. The entries are flooded for H rounds, where H is
 * DCG_HOPS. Every agent then holds the whole vector in `slot`, until that slot is filled again.
 * dcg_dot is the inner product of two slots. Every agent gets exactly the same value. */
DCG_API dcg_next dcg_synchronize(dcg_agent *me, double value, int slot, int phase, dcg_step next);
DCG_API double dcg_dot(const dcg_agent *me, int slot, int other_slot);

/* A sweep, as in Gauss-Seidel. The harness calls the solver's `turn` for an agent after all its
 * earlier neighbours have had their turns. `turn` returns the new x_i, which is sent to the
 * neighbours. In `turn` and in `next`, dcg_product is (Ax)_i, computed from the latest values that
 * sweeps have sent. Those values start at 0. */
typedef enum { DCG_FORWARD, DCG_BACKWARD } dcg_direction;
DCG_API dcg_next dcg_sweep(dcg_agent *me, dcg_direction direction, int phase, dcg_step next);

/* A reduction over the agent's component, up and down its tree. dcg_contribute starts it. It then
 * travels in the messages of any exchanges and products that follow. dcg_reduce waits for the
 * remaining rounds, and `next` reads the results with dcg_total. An agent keeps them until the
 * next reduction's results reach it. Only one reduction can be in progress at a time. */
typedef enum { DCG_SUM, DCG_MAX } dcg_combination;
static inline void dcg_contribute(dcg_agent *me, dcg_combination how, const double *values,
                                  int count, int phase);
static inline dcg_next dcg_reduce(dcg_agent *me, dcg_step next);
static inline double dcg_total(const dcg_agent *me, int index);

/* General messages. dcg_send and dcg_send_id append to the message for `to`, which is a neighbour
 * or DCG_EVERYONE. --bits rounds numbers, but ids and counts arrive exactly. dcg_deliver sends the
 * messages, in one round. An empty message is not sent, and costs nothing. */
DCG_API void dcg_send(dcg_agent *me, int to, const double *numbers, int count);
DCG_API void dcg_send_id(dcg_agent *me, int to, int id);
DCG_API dcg_next dcg_deliver(dcg_agent *me, int phase, dcg_step next);

/* Appends whole numbers of `bits` bits each, from 1 to 32. They arrive exactly, and each counts as
 * one value towards .message_length. A message costs its bits in all, rounded up to whole bytes. A
 * value that does not fit is the solver's mistake. */
DCG_API void dcg_send_packed(dcg_agent *me, int to, const uint32_t *values, int count, int bits);

/* As dcg_deliver, for an agent that has nothing to do until a message comes. `next` is called after
 * the first delivery that brings a fresh one, or after `most_rounds` deliveries. Meanwhile the
 * agent takes almost no time. It asks for the same delivery again, and repeats any record of this
 * step. */
DCG_API dcg_next dcg_await(dcg_agent *me, int most_rounds, int phase, dcg_step next);

typedef struct {
    const double *values; /* all its parts, in the order sent; zeros if nothing has arrived yet */
    int count;            /* 0 if nothing has arrived yet */
    int age;              /* how many deliveries have followed the one that it was sent in */
    bool fresh;           /* it is new since the step that followed the previous delivery */
} dcg_message;

/* The newest message that has arrived from a neighbour. Valid only during this step. */
DCG_API dcg_message dcg_received(const dcg_agent *me, int neighbour);

/* out = Wv. First, every agent must send its v to DCG_EVERYONE and call dcg_deliver. The result is
 * v, plus w_ij (v_j - v) for each neighbour whose message is fresh. `out` must not be v. */
DCG_API void dcg_mix(const dcg_agent *me, const double *v, int count, double *out);

/* w_ij in the round in which this step will send, for a solver that mixes values of its own
 * decoding. It is 0 while the link is down. It needs DCG_NEEDS_MIXING. */
DCG_API double dcg_mixing_weight(const dcg_agent *me, int neighbour);

/* A sum of whole vectors over the agent's component. DCG_UP adds them up the tree. DCG_DOWN sends
 * the root's vector to all agents. Each takes as many rounds as the tree's height.
 *
 * dcg_summed then returns the agent's result. After DCG_UP alone, that is the sum over the agent's
 * own subtree. The result is valid until the next dcg_sum. */
typedef enum { DCG_UP, DCG_DOWN, DCG_UP_AND_DOWN } dcg_route;
DCG_API dcg_next dcg_sum(dcg_agent *me, dcg_route route, const double *values, int count, int phase,
                         dcg_step next);
DCG_API const double *dcg_summed(const dcg_agent *me);

/* ---- Progress and stopping ---- */

/* Reports x_i and its entry of b - Ax to the observer. The observer is outside the network, so this
 * costs no rounds. Call it once for x = 0 and once after each update. Each call after the first
 * is an iteration. If a step makes several, the observer tests only the last, and counts those of
 * the agent that made most. The last x recorded is the answer. If the observer stops the column,
 * the communication that this step returns is not carried out. */
static inline void dcg_record(dcg_agent *me, double x, double residual);

/* Like dcg_record, but the observer computes b - Ax itself. `x` has the agent's entry for each
 * column that the step handles. It is ignored if the agent owns no unknown. With shared unknowns,
 * pass the whole x, which the observer compares with the answer. With blocks, pass x_I. */
DCG_API void dcg_record_x(dcg_agent *me, const double *x);

/* For DCG_FITS_RANGES: reports a position, and a residual that the solver defines, as a length. The
 * run has converged when no agent's residual is over the tolerance times the longest range. */
DCG_API void dcg_record_fit(dcg_agent *me, const double *position, double residual);

/* From best to worst. */
typedef enum {
    DCG_RUNNING,
    DCG_CONVERGED,
    DCG_ITERATION_LIMIT,
    DCG_DIVERGED,
    DCG_BREAKDOWN
} dcg_verdict;

/* Applies the user's stop test to rr = r'r and bb = b'b. The limit on iterations is tested against
 * the records of earlier steps. */
DCG_API dcg_verdict dcg_judge(const dcg_agent *me, double rr, double bb);

/* Ends this column. The harness checks DCG_CONVERGED against the true residual. An agent that
 * converges before the others sends nothing more. Any other verdict stops the whole component. */
DCG_API dcg_next dcg_finish(dcg_agent *me, dcg_verdict verdict);

/* Finishes with DCG_BREAKDOWN. `reason` is copied, and becomes the result's advice. */
DCG_API dcg_next dcg_break_down(dcg_agent *me, const char *reason);

#include <dcg/inline.h>

#ifdef __cplusplus
}
#endif

#endif
