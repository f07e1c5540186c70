/* Writing a solver. docs/add-a-solver.md is the tutorial, and docs/solver-api.md the reference.
 * This header describes a solver. It includes <dcg/agent.h>, which has the calls for its steps.
 *
 * A solver is a set of steps. A step is a function for one agent and one column of b. It computes
 * on the agent's own state. It returns one communication, and the step to call after it:
 *
 *     return dcg_multiply(me, x, phase, next_step);
 *
 * The harness calls the steps for every agent and column, on any engine. It packs all columns into
 * the same messages. Steps run concurrently on stacks of 128 KB, and share nothing but messages.
 *
 * In least squares, A means M'M. An agent that owns no unknown then sees b = 0, a diagonal of 1 and
 * products of 0, so it needs no special case.
 *
 * With shared unknowns (docs/shared.md), an agent holds several rows and must find all of x. A step
 * then works on whole vectors. With blocks (docs/blocks.md), an agent holds many rows of a square
 * system. A step then works on the agent's part of each vector, for one column.
 *
 * There are two rules:
 *   - All agents and columns that have not finished must ask for the same communication at the
 *     same time.
 *   - All agents of a component must finish a column together, unless the remaining agents use only
 *     dcg_deliver.
 *
 * The solve fails with DCG_SOLVER_FAULT if a solver breaks a rule, misuses a call, crashes, or
 * keeps running without a record. The message names the agent and the round. */
#ifndef DCG_SOLVER_H
#define DCG_SOLVER_H

#include <dcg/agent.h>
#include <dcg/error.h>

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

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

    /* One step handles every column, through dcg_rhs_of and dcg_record_x. */
    DCG_ALL_COLUMNS = 1 << 11,

    /* The solver minimizes |Mx - b| directly. A then means M, and b is the entry for the agent's
     * own row. No round is spent on setting up the normal equations. Record with dcg_record_x. */
    DCG_BY_ROWS = 1 << 12,

    /* The solver fits positions to dcg_range and dcg_anchor, with no linear system. It solves only
     * localization. It must also declare DCG_ALL_COLUMNS, and record with dcg_record_fit. */
    DCG_FITS_RANGES = 1 << 13,

    /* Under --on-loss stale, the solver continues with the last messages that arrived. A sleeping
     * agent's step is postponed. So after its first record, the solver must ask for the same
     * exchange, product or delivery in every round. Messages before that record are resent. */
    DCG_TOLERATES_STALE = 1 << 14,

    /* The layouts that the solver accepts. The default is DCG_FOR_ROWS. */
    DCG_FOR_ROWS = 1 << 15,   /* an agent holds one row, and finds one unknown */
    DCG_FOR_SHARED = 1 << 16, /* an agent holds any number of rows, and finds all of x */

    /* More global knowledge, with shared unknowns. */
    DCG_NEEDS_MIXING = 1 << 17,    /* for dcg_mix */
    DCG_NEEDS_LIPSCHITZ = 1 << 18, /* for DCG_LIPSCHITZ */

    /* The solver sends only to DCG_EVERYONE. Each message is then stored once, which saves time and
     * memory. */
    DCG_SENDS_TO_ALL = 1 << 19,

    /* The solver is a Krylov method, and gets the same default limit on iterations as CG. */
    DCG_KRYLOV = 1 << 20,

    /* A third layout: an agent holds many rows of a square system, and finds their unknowns. */
    DCG_FOR_BLOCKS = 1 << 21,
    DCG_NEEDS_FACTORS = 1 << 22, /* for dcg_block_solve; a singular block is then refused */
    DCG_NEEDS_LEVELS = 1 << 23,  /* global knowledge, for dcg_level */

    /* The solver can use the one-way links of --directed. There it may use only dcg_deliver. */
    DCG_TOLERATES_ONE_WAY = 1 << 24,

    DCG_INTERPRETED = 1 << 25, /* only for the bridges of <dcg/interpreter.h> */

    /* dcg_block_solve is only a preconditioner. A block that is not symmetric is then factored
     * without pivoting where that is fairly safe, which makes its solves several times faster. A
     * singular block is not refused, and its solve gives out = r. */
    DCG_TOLERATES_ROUGH_FACTORS = 1 << 26,

    /* The solver factors M'M. With --answer, that may be singular or of an order over 2,000. */
    DCG_NEEDS_FULL_RANK = 1 << 27
};

enum { DCG_MAX_PHASES = 12, DCG_MAX_COLUMNS = 100 };

/* A parameter of the solver's own, which users set as in --solver admm:rho=0.3. */
typedef struct {
    const char *name; /* lower-case letters, digits and hyphens; not an option's name */
    double fallback, least, most;
    const char *help;
} dcg_setting;

/* The problem's shape, as passed to a description's functions. */
typedef struct {
    bool least_squares; /* the rows are those of M, as they are in a localization too */
    bool localization;
    int unknowns, columns;
    const double *settings; /* as for dcg_setting_value */

    /* `more_state` gets one agent's own values. The other functions get the maximum over agents. */
    int degree;
    int depth, subtree_agents; /* with DCG_NEEDS_TREE; a subtree includes its root */
    size_t subtree_degrees;    /* the sum of its agents' degrees */

    bool shared, average; /* an average has shared unknowns too */

    int rows;       /* with shared unknowns or blocks; per agent or the maximum, as above */
    int gram_order; /* as DCG_GRAM_ORDER */

    bool blocks;
    int boundary_message; /* the most numbers that dcg_send_boundary adds to one message */
} dcg_shape;

/* A solver's description. Fill it with designated initializers, and leave out what the solver does
 * not use. */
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

    dcg_setting settings[DCG_MAX_SETTINGS];

    /* Returns NULL if the solver can solve the problem. Otherwise returns the reason, which is
     * printed after the solver's name: "needs a square system". */
    const char *(*declines)(const dcg_shape *shape);

    /* Bytes of dcg_state beyond `state_size`, as for a flexible array at the end of its struct. */
    size_t (*more_state)(const dcg_shape *shape);

    /* The most numbers, ids and packed values that one step sends to one neighbour. */
    size_t (*message_length)(const dcg_shape *shape);

    /* Simpler alternatives to those two functions, counted in whole vectors. `kept_vectors` is how
     * many dcg_vector provides, and replaces `more_state`. `sent_vectors` is how many fit in one
     * message, and replaces `message_length`. With blocks, it counts calls of dcg_send_boundary,
     * and there is room for one call if you declare no length. */
    int kept_vectors, sent_vectors;

    /* The most numbers that one step passes to dcg_sum. */
    size_t (*sum_length)(const dcg_shape *shape);
} dcg_solver;

/* A plugin defines `const dcg_solver dcg_plugin`. The symbol's real name ends in the number of this
 * header's layout, so a plugin that was built with another layout is never loaded. */
#define dcg_plugin dcg_plugin_layout_3
DCG_API extern const dcg_solver dcg_plugin;

/* dcgbench defines this when it compiles a plugin. The first step is then compiled into the loop
 * over agents, which speeds up a solver that has only one. */
#ifdef DCG_COMPILE_LOOP
DCG_API __attribute__((__flatten__)) void dcg_start_loop(dcg_agent *me, const dcg_batch *all) {
    dcg_run_batch(me, all, dcg_plugin.start);
}
#endif

/* Makes a solver available by its name. `solver` must stay valid while it is in use. Call this from
 * one thread, before any run starts and before dcg_mpi_begin. It replaces any built-in solver of
 * that name. */
DCG_API bool dcg_solver_register(const dcg_solver *solver, dcg_error *error);

/* Loads a shared object, registers the `const dcg_solver dcg_plugin` that it defines, and returns
 * that solver. Loading a file with the same content again does nothing. Unless `hash` is NULL, it
 * is set to a hash of the file, and that string stays valid.
 *
 * You may call this after dcg_mpi_begin. A rank that lacks the solver loads it from the same
 * absolute path. */
DCG_API const dcg_solver *dcg_solver_load(const char *path, const char **hash, dcg_error *error);

/* Lists the settings of the named solver, from index 0. Returns NULL after the last one. */
DCG_API const dcg_setting *dcg_solver_setting(const char *solver, int index);

#ifdef __cplusplus
}
#endif

#endif
