/* Writing a solver. docs/add-a-solver.md walks through two examples.
 *
 * A solver is a set of steps, written for one agent and one column of b. A step computes on the
 * agent's own state, and returns the one communication it wants with the step that follows it.
 * The harness runs the steps for every agent and column, on any engine, and packs the columns
 * side by side into the same messages. A stands for M'M on the normal equations, where an agent
 * that owns no unknown sees b = 0, a diagonal of 1 and products of 0, and so needs no special case.
 *
 * With shared unknowns (docs/shared.md) an agent holds several rows and wants all of x. A step is
 * then written for one agent, and works on whole vectors. With blocks (docs/blocks.md) an agent
 * holds many rows of a square system, and a step works on its part of each vector, for one column.
 *
 * Two rules:
 *   - at any time, all agents and columns that have not finished ask for the same communication;
 *   - the agents of one component finish a column together, unless the rest use only dcg_deliver.
 * Breaking one, misusing a call, crashing or going on without a record ends the solve with
 * DCG_SOLVER_FAULT and a message that names the agent and the round. Steps run concurrently on
 * stacks of 128 KB, and share nothing but messages. */
#ifndef DCG_SOLVER_H
#define DCG_SOLVER_H

#include <dcg/error.h>

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One agent working on one column. Valid only during the step that it is passed to. */
typedef struct dcg_agent dcg_agent;

typedef struct dcg_next dcg_next;
typedef dcg_next (*dcg_step)(dcg_agent *me);

/* What a step returns. Only the functions under "Communication" and dcg_finish make one. */
struct dcg_next {
    dcg_step step;
    unsigned request;
};

/* ---- Describing a solver ---- */

enum {
    DCG_STOPS_ITSELF = 1 << 0,            /* calls dcg_finish; otherwise the observer stops it */
    DCG_NEEDS_SYMMETRY = 1 << 1,          /* of A */
    DCG_NEEDS_DIAGONAL = 1 << 2,          /* with no zero on it */
    DCG_NEEDS_POSITIVE_DIAGONAL = 1 << 3, /* as every positive definite matrix has */
    DCG_NEEDS_SPECTRUM = 1 << 4,          /* with DCG_TAKES_OMEGA, only to choose a default omega */
    DCG_TAKES_OMEGA = 1 << 5,
    DCG_TAKES_GAMMA = 1 << 6,
    DCG_TAKES_PRECONDITION = 1 << 7,

    /* Global knowledge, which the result lists under "given". */
    DCG_NEEDS_SIZE = 1 << 8, /* for dcg_unknowns */
    DCG_NEEDS_TREE = 1 << 9, /* for dcg_parent, dcg_is_child and dcg_depth */
    DCG_NEEDS_HOPS = 1 << 10,

    /* One step serves every column, through dcg_rhs_of and dcg_record_x. */
    DCG_ALL_COLUMNS = 1 << 11,

    /* A stands for M itself, and b for the row's own: the solver minimizes |Mx - b| in its own way,
     * pays for no round that sets up the normal equations, and records with dcg_record_x. */
    DCG_BY_ROWS = 1 << 12,

    /* For localization alone, from dcg_range and dcg_anchor, with no linear system. It needs
     * DCG_ALL_COLUMNS, and is judged by what it passes to dcg_record_fit. */
    DCG_FITS_RANGES = 1 << 13,

    /* Under --on-loss stale it goes on with whatever has arrived, and a sleeping agent's step is
     * put off. So from its first record on, it must ask for the same exchange, product or delivery
     * in every round. What comes before that record is set-up, and is resent. */
    DCG_TOLERATES_STALE = 1 << 14,

    /* The layouts that it takes. With none of these, it is for rows. */
    DCG_FOR_ROWS = 1 << 15,   /* an agent holds one row, and finds one unknown */
    DCG_FOR_SHARED = 1 << 16, /* an agent holds any number of rows, and finds all of x */

    /* More global knowledge, with shared unknowns. */
    DCG_NEEDS_MIXING = 1 << 17,    /* for dcg_mix */
    DCG_NEEDS_LIPSCHITZ = 1 << 18, /* for DCG_LIPSCHITZ */

    /* It sends only to DCG_EVERYONE, so each message is stored once. This saves time and memory. */
    DCG_SENDS_TO_ALL = 1 << 19,

    /* It is of the CG family, and gets that family's limit on iterations. */
    DCG_KRYLOV = 1 << 20,

    /* A third layout: an agent holds many rows of a square system, and finds their unknowns. */
    DCG_FOR_BLOCKS = 1 << 21,
    DCG_NEEDS_FACTORS = 1 << 22, /* for dcg_block_solve; a singular block is then refused */
    DCG_NEEDS_LEVELS = 1 << 23,  /* global knowledge, for dcg_level */

    /* It can use the one-way links of --directed. It then communicates by dcg_deliver alone. */
    DCG_TOLERATES_ONE_WAY = 1 << 24,

    DCG_INTERPRETED = 1 << 25 /* only for the bridges of <dcg/interpreter.h> */
};

enum { DCG_MAX_PHASES = 12, DCG_MAX_COLUMNS = 100 };

/* Fill it with designated initializers, and leave out what the solver does not use. */
typedef struct {
    const char *name;    /* lower-case letters, digits and hyphens */
    const char *summary; /* one line for `dcgbench list` */
    unsigned traits;     /* the flags above */

    /* Costs are reported under these names. A `phase` argument is an index into them. */
    const char *phases[DCG_MAX_PHASES];

    size_t state_size; /* of dcg_state */
    dcg_step start;    /* the first step; x is 0, and so is dcg_product */

    int vectors;                   /* how many slots dcg_synchronize fills */
    int reduced_values;            /* the largest count passed to dcg_contribute */
    double (*turn)(dcg_agent *me); /* for dcg_sweep */

    const void *reserved[4]; /* the first may point to a dcg_extension; leave the rest zero */
} dcg_solver;

/* A parameter of the solver's own, which users set as in --solver admm:rho=0.3. */
typedef struct {
    const char *name; /* lower-case letters, digits and hyphens */
    double fallback, least, most;
    const char *help;
} dcg_setting;

enum { DCG_MAX_SETTINGS = 8 };

/* What an extension's functions are told. Later releases may add to its end. */
typedef struct {
    bool least_squares; /* the rows are those of M, as they are in a localization too */
    bool localization;
    int unknowns, columns;
    const double *settings; /* as for dcg_setting_value */

    /* The agent's own for `more_state`, and otherwise the largest of any agent. */
    int degree;
    int depth, subtree_agents; /* with DCG_NEEDS_TREE; a subtree includes its root */
    size_t subtree_degrees;    /* the sum of its agents' degrees */

    bool shared, average; /* an average has shared unknowns too */
    int rows;             /* unless it holds one; the agent's own or the most, as for `degree` */
    int gram_order;       /* as DCG_GRAM_ORDER */

    bool blocks;
    int boundary_message; /* the most numbers that dcg_send_boundary adds to one message */
} dcg_shape;

/* More of a description, attached with `.reserved = {&extension}`. Only `size` is required. */
typedef struct {
    size_t size; /* sizeof(dcg_extension) */

    dcg_setting settings[DCG_MAX_SETTINGS];

    /* Why the solver cannot take the problem, to follow its name ("needs a square system"); or
     * NULL if it can. */
    const char *(*declines)(const dcg_shape *shape);

    /* Bytes of dcg_state beyond `state_size`, as for a flexible array at the end of its struct. */
    size_t (*more_state)(const dcg_shape *shape);

    /* The most numbers and ids that one step sends to one neighbour. */
    size_t (*message_length)(const dcg_shape *shape);

    /* Simpler forms of those two, in whole vectors: how many dcg_vector has, and how many one
     * message has. Each takes the place of its function. With blocks, the second counts calls of
     * dcg_send_boundary, and a solver that declares no length has room for one. */
    int kept_vectors, sent_vectors;

    /* The most numbers that one step passes to dcg_sum. */
    size_t (*sum_length)(const dcg_shape *shape);
} dcg_extension;

/* Makes a solver available by its name. `solver` must outlive its use. Call it before any run
 * starts, from one thread, and before dcg_mpi_begin. It may take the name of a built-in solver that
 * is newer than version 1.0, which it then replaces. */
DCG_API bool dcg_solver_register(const dcg_solver *solver, dcg_error *error);

/* Registers the `const dcg_solver dcg_plugin` that a shared object defines, and returns it. Loading
 * the same bytes again does nothing. `hash` may be NULL, and otherwise gets a hash of the file,
 * which lasts. On the mpi engine, a rank that lacks the solver loads it by the same absolute path,
 * so this may come after dcg_mpi_begin. */
DCG_API const dcg_solver *dcg_solver_load(const char *path, const char **hash, dcg_error *error);

/* A setting of the solver with that name. NULL past its last. */
DCG_API const dcg_setting *dcg_solver_setting(const char *solver, int index);

/* ---- What an agent knows ---- */

/* Its own memory, zero at the start and aligned for doubles and pointers. The harness frees it. */
DCG_API void *dcg_state(dcg_agent *me);

/* One of its .kept_vectors, with an entry for each unknown, or for each row of its block. They are
 * zero at the start, and lie one after another. */
DCG_API double *dcg_vector(dcg_agent *me, int index);

DCG_API double dcg_rhs(const dcg_agent *me);      /* b_i */
DCG_API double dcg_diagonal(const dcg_agent *me); /* A_ii */

DCG_API int dcg_columns(const dcg_agent *me);
DCG_API double dcg_rhs_of(const dcg_agent *me, int column);

/* Neighbours are numbered from 0 by ascending id. The coefficient is A_ij, or M_ij. */
DCG_API int dcg_degree(const dcg_agent *me);
DCG_API double dcg_coefficient(const dcg_agent *me, int neighbour);

/* In place of a neighbour, where a call says so. Neither is what counting past an end gives. */
enum { DCG_SELF = -30000, DCG_EVERYONE = -30001 };

/* The place in the input, from 0, of a neighbour or of DCG_SELF. */
DCG_API int dcg_index(const dcg_agent *me, int who);

/* How many unknowns there are, and which of them a neighbour or DCG_SELF owns, or -1 for none. With
 * shared unknowns the first needs no DCG_NEEDS_SIZE. */
DCG_API int dcg_unknowns(const dcg_agent *me);
DCG_API int dcg_unknown(const dcg_agent *me, int who);

/* The breadth-first tree of its component. The root has depth 0, and -1 for its parent. */
DCG_API int dcg_parent(const dcg_agent *me);
DCG_API bool dcg_is_child(const dcg_agent *me, int neighbour);
DCG_API int dcg_depth(const dcg_agent *me);

/* Its turn in a wavefront, from 0 to DCG_LEVELS - 1. Neighbours never share one. */
DCG_API int dcg_level(const dcg_agent *me);

/* In a localization: a measured distance, and the agent's position if it is an anchor, else NULL.
 * A position has an entry for each column. */
DCG_API double dcg_range(const dcg_agent *me, int neighbour);
DCG_API const double *dcg_anchor(const dcg_agent *me);

/* Each direction of a link, in the round that this step is about to send in (docs/changes.md).
 * Nothing is sent over one that is not up, and one that is gone never comes back. A solver that
 * resends finds every direction up, unless a one-way link lacks it. */
typedef enum { DCG_LINK_UP, DCG_LINK_DOWN, DCG_LINK_GONE } dcg_link_state;
DCG_API dcg_link_state dcg_link_to(const dcg_agent *me, int neighbour);
DCG_API dcg_link_state dcg_link_from(const dcg_agent *me, int neighbour);

/* The value of the extension's settings[index]. */
DCG_API double dcg_setting_value(const dcg_agent *me, int index);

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
    DCG_HOPS,             /* --hops; else the most that lie between two agents of a component */
    DCG_SHARED,           /* 1 with shared unknowns, else 0 */
    DCG_GRAM_ORDER,       /* of dcg_gram's matrix: the unknowns, or 1 in an average */
    DCG_LIPSCHITZ,        /* the largest eigenvalue of any agent's M_i'M_i */
    DCG_BLOCKS,           /* 1 with blocks, else 0 */
    DCG_LEVELS            /* how many turns a wavefront has; 0 unless the solver has one */
} dcg_parameter;

/* A number handed to every agent. The eigenvalues, the reduction's rounds and the hops are NaN
 * unless the solver's description asks for them; omega and gamma take their defaults. */
DCG_API double dcg_given(const dcg_agent *me, dcg_parameter which);

/* ---- Shared unknowns: agent i holds M_i and b_i. In an average, those are I and u_i. ---- */

/* How many rows it holds. dcg_row returns an entry of b_i, and writes that row as a whole vector
 * unless `entries` is NULL. */
DCG_API int dcg_rows(const dcg_agent *me);
DCG_API double dcg_row(const dcg_agent *me, int row, double *entries);

/* out = M_i'(M_i x - b_i), and out = M_i'M_i v. `out` is another vector than the first. */
DCG_API void dcg_gradient(const dcg_agent *me, const double *x, double *out);
DCG_API void dcg_gram_product(const dcg_agent *me, const double *v, double *out);

/* A symmetric matrix is packed: its lower triangle, row by row. This is the size of one, and also
 * the place at which row `order` of a larger one starts. */
#define DCG_PACKED(order) ((size_t)(order) * (size_t)((order) + 1) / 2)

/* Writes M_i'M_i, packed, and M_i'b_i. In an average the matrix is the one number 1. */
DCG_API void dcg_gram(const dcg_agent *me, double *matrix, double *moment);

/* Cholesky's method without square roots, in place. The pivots stand on the diagonal afterwards.
 * False unless the matrix is safely positive definite: each pivot over 1e-12 times its entry. */
DCG_API bool dcg_factor(double *matrix, int order);

/* Solves in place for each `order` of the `count` entries of x. */
DCG_API void dcg_solve(const double *factor, int order, double *x, int count);

/* ---- Blocks: an agent holds the rows I, and its part of a vector has an entry for each. ---- */

/* It numbers the unknowns that its rows use from 0: first its own, in the order of its rows, and
 * then its boundary, which is the values that its neighbours send. */
typedef struct {
    int rows, boundary;
    const int *start;  /* row i has the entries start[i] to start[i + 1] - 1, its diagonal first */
    const int *column; /* by entry, in the agent's numbering */
    const double *value;
    const double *rhs; /* b_I */
} dcg_block;

DCG_API dcg_block dcg_own_block(const dcg_agent *me);

/* The place in the undivided system, from 0, of an unknown in the agent's numbering. */
DCG_API int dcg_block_unknown(const dcg_agent *me, int number);

/* Adds to each neighbour's message the entries of v that its rows use. dcg_deliver sends them. */
DCG_API void dcg_send_boundary(dcg_agent *me, const double *v);

/* out = (Av)_I. The boundary is the start of each neighbour's newest message, or 0 before the
 * first. `out` may be v. */
DCG_API void dcg_block_multiply(const dcg_agent *me, const double *v, double *out);

/* Solves A_II out = r. `out` may be r. */
DCG_API void dcg_block_solve(const dcg_agent *me, const double *r, double *out);

/* The agent's part of r'r, for dcg_judge. Where blocks join components of A, it weighs the rows so
 * that the test holds in each of those. Do not use it for b'b. */
DCG_API double dcg_block_squares(const dcg_agent *me, const double *r);

/* ---- Communication ---- */

/* Sends `value` to every neighbour, in one round. `next` reads theirs with dcg_inbox, and
 * its row times the values with dcg_product. */
DCG_API dcg_next dcg_exchange(dcg_agent *me, double value, int phase, dcg_step next);
DCG_API double dcg_inbox(const dcg_agent *me, int neighbour);

/* Each agent passes its entry of a vector v, and `next` reads (Av)_i with dcg_product. One
 * exchange, or two on the normal equations. The second form uses |A|, or |M|'|M|. */
DCG_API dcg_next dcg_multiply(dcg_agent *me, double value, int phase, dcg_step next);
DCG_API dcg_next dcg_multiply_magnitudes(dcg_agent *me, double value, int phase, dcg_step next);
DCG_API double dcg_product(const dcg_agent *me);

/* Floods a whole vector for H rounds, after which every agent holds it in `slot` until that slot
 * is filled again. dcg_dot is the inner product of two slots, the same bits for every agent. */
DCG_API dcg_next dcg_synchronize(dcg_agent *me, double value, int slot, int phase, dcg_step next);
DCG_API double dcg_dot(const dcg_agent *me, int slot, int other_slot);

/* A wavefront. The solver's `turn` is called once the agent's earlier neighbours have had theirs,
 * and returns its new x_i, which is sent. In `turn` and in `next`, dcg_product is (Ax)_i over the
 * latest values that sweeps have sent, which start at 0. */
typedef enum { DCG_FORWARD, DCG_BACKWARD } dcg_direction;
DCG_API dcg_next dcg_sweep(dcg_agent *me, dcg_direction direction, int phase, dcg_step next);

/* A reduction over the agent's component, up and down its tree. dcg_contribute starts one, which
 * piggybacks on the messages of any exchanges and products that follow. dcg_reduce waits for the
 * rounds that remain, and `next` reads the results with dcg_total. One is under way at a time. */
typedef enum { DCG_SUM, DCG_MAX } dcg_combination;
DCG_API void dcg_contribute(dcg_agent *me, dcg_combination how, const double *values, int count,
                            int phase);
DCG_API dcg_next dcg_reduce(dcg_agent *me, dcg_step next);
DCG_API double dcg_total(const dcg_agent *me, int index);

/* General messages. Each call adds to the message for one neighbour, or for DCG_EVERYONE of them.
 * Numbers are rounded under --bits, and ids and counts travel exactly. dcg_deliver then takes one
 * round, in which a link with nothing added stays silent and costs nothing. */
DCG_API void dcg_send(dcg_agent *me, int to, const double *numbers, int count);
DCG_API void dcg_send_id(dcg_agent *me, int to, int id);
DCG_API dcg_next dcg_deliver(dcg_agent *me, int phase, dcg_step next);

typedef struct {
    const double *values; /* numbers and ids in the order sent; zeros if nothing has arrived yet */
    int count;            /* 0 if nothing has arrived yet */
    int age;              /* how many deliveries have followed the one that it was sent in */
    bool fresh;           /* it has arrived since the agent's step after the delivery before */
} dcg_message;

/* The newest message that has arrived from a neighbour. Valid only during this step. */
DCG_API dcg_message dcg_received(const dcg_agent *me, int neighbour);

/* out = Wv, once every agent has sent its v to DCG_EVERYONE and delivered it. That is v, plus
 * w_ij (v_j - v) for each neighbour whose message is fresh. `out` is another vector than v. */
DCG_API void dcg_mix(const dcg_agent *me, const double *v, int count, double *out);

/* A sum of whole vectors over the agent's component. DCG_UP adds them up the tree, and DCG_DOWN
 * sends the root's to all; each takes as many rounds as the tree is tall. dcg_summed then gives
 * what the agent has: after DCG_UP alone, the sum over its own subtree. It lasts until the next
 * dcg_sum. */
typedef enum { DCG_UP, DCG_DOWN, DCG_UP_AND_DOWN } dcg_route;
DCG_API dcg_next dcg_sum(dcg_agent *me, dcg_route route, const double *values, int count, int phase,
                         dcg_step next);
DCG_API const double *dcg_summed(const dcg_agent *me);

/* ---- Progress and stopping ---- */

/* Hands x_i and its residual entry to the observer, which is outside the network and costs no
 * rounds. Call it once for x = 0 and once after each update, with a communication between calls.
 * The last x recorded is the answer. If the observer stops the column, the communication that this
 * step asks for never happens. */
DCG_API void dcg_record(dcg_agent *me, double x, double residual);

/* The same, but the observer forms b - Ax itself. `x` has the agent's entry in each column that the
 * step serves. It is not read at an agent that owns no unknown. With shared unknowns it is the
 * whole x, which the observer compares with the answer. With blocks it is x_I. */
DCG_API void dcg_record_x(dcg_agent *me, const double *x);

/* For DCG_FITS_RANGES: a position, and a residual of the solver's own, as a length. The run has
 * converged when no agent's is over the tolerance times the longest range. */
DCG_API void dcg_record_fit(dcg_agent *me, const double *position, double residual);

/* From best to worst. */
typedef enum {
    DCG_RUNNING,
    DCG_CONVERGED,
    DCG_ITERATION_LIMIT,
    DCG_DIVERGED,
    DCG_BREAKDOWN
} dcg_verdict;

/* The user's stop test, applied to r'r and b'b and to the iterations recorded in earlier steps. */
DCG_API dcg_verdict dcg_judge(const dcg_agent *me, double rr, double bb);

/* Ends this column. The harness checks a claim of DCG_CONVERGED against the true residual. An agent
 * that converges before the others falls silent; any other verdict stops its whole component. */
DCG_API dcg_next dcg_finish(dcg_agent *me, dcg_verdict verdict);

/* Finishes with DCG_BREAKDOWN. `reason` is copied, and becomes the result's advice. */
DCG_API dcg_next dcg_break_down(dcg_agent *me, const char *reason);

#ifdef __cplusplus
}
#endif

#endif
