/* The inside of a dcg_problem. */
#ifndef PROBLEM_PROBLEM_H
#define PROBLEM_PROBLEM_H

#include "base/hash.h"
#include "base/limits.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/notes.h"
#include "base/task.h"
#include "io/read.h"
#include "network/survey.h"
#include "options/options.h"
#include "problem/barycentric.h"
#include "problem/blocks.h"
#include "problem/equations.h"
#include "problem/link_model.h"
#include "problem/orthogonal.h"
#include "problem/shared.h"

#include <dcg/problem.h>

#include <string.h>

#define REGRESSION_FORM "regression:rows=R:unknowns=n[:condition=1][:scatter=0.1]"

/* What --standardize did. The arrays go by the columns of the input, and are NULL without it. */
struct scaling {
    int columns;
    double *mean, *spread; /* the spread of a column that was dropped is 0 */
    double target_mean;
};

struct dcg_problem {
    owned *memory;    /* all that it points to, and all that `whole` does */
    const char *kind; /* as --problem names it */
    equations system;
    bool weighted; /* a file gave the links weights, for a Laplacian or for mixing */
    survey survey;
    struct link_model links;
    bool *missing; /* under --directed, by arc: the directions that its links lack; else NULL */
    double *truth; /* like system.rhs, with NaN where it is not known; or NULL */

    bool has_given_answer; /* as `truth`, or as shared.answer */

    names *ids; /* NULL if agents are numbered, from first_id */
    int first_id;
    names *row_labels; /* of a matrix, by which a right-hand side may name its rows; or NULL */
    names *headings;   /* of its columns; or NULL */
    int dimension;     /* 0 if there are no positions */
    double *positions; /* by agent, then axis; NaN where it is not known */

    /* Shared unknowns only. */
    struct shared shared;
    double *mixing;       /* by arc: the link weights, if there are any */
    column_facts columns; /* all 0 in an average, or with too many to find them */
    double answer_gap;    /* from a given answer to the best fit, over `scale`; NaN if that is not
                             known */
    struct scaling scaling;

    /* Blocks only. `system` then has the network of the blocks, and no rows. */
    dcg_problem *whole; /* the same system with an agent for each row */
    int *owner;         /* by row */
    struct blocks blocks;

    /* Localization only. */
    double *distance;     /* by arc, as measured */
    double range_scatter; /* the standard deviation of a pair's repeated readings; 0 if unknown */
    pair_list moved;      /* the pairs whose readings show that something moved */
    announcements known;
    int *fitted, fitted_count; /* as system.unknown and system.unknowns, for a fit to the ranges */
    double origin[MAX_DIMENSION]; /* x, the truth and announced positions are relative to it */

    double noise;
    double noise_norm, lambda_min; /* of the paper's lemma; NaN where it does not apply */

    hash_text input_hash[OPTION_COUNT]; /* empty where no file was read */
    notes remarks;
    double seconds; /* that it took to build */
};

/* dcg_problem_new. With `for_fit`, a localization stands even if the linear equations place nobody.
 */
dcg_problem *problem_new(const dcg_options *options, bool for_fit, dcg_error *error);

static inline bool problem_is_localization(const dcg_problem *problem) {
    return problem->known.values != NULL;
}

static inline bool problem_is_shared(const dcg_problem *problem) {
    return problem->shared.answer != NULL;
}

/* The problem that has the equations, with an agent for each row. */
static inline const dcg_problem *problem_undivided(const dcg_problem *problem) {
    return problem->whole ? problem->whole : problem;
}

/* In the linear equations. */
static inline role problem_role(const dcg_problem *problem, int agent) {
    return (role)problem->known.values[problem->known.start[agent] + ANNOUNCED_ROLE];
}

static inline bool problem_has_moved_origin(const dcg_problem *problem) {
    return problem->origin[0] != 0 || problem->origin[1] != 0 || problem->origin[2] != 0;
}

/* Ends the task, saying that the linear equations place nobody. */
_Noreturn void refuse_unplaced(const dcg_problem *problem, dcg_error_kind kind);

/* The agent with that id, or -1. */
int problem_agent(const dcg_problem *problem, const char *id);

/* Sets listed[agent] for each id in an option's value. Ends the task if one is no agent's. */
void mark_listed_agents(const dcg_problem *problem, const dcg_options *options, option_id option,
                        bool *listed);

static inline agent_ids problem_ids(const dcg_problem *problem) {
    return (agent_ids){problem->ids, problem->first_id, .count = problem->system.graph.agents};
}

#define ID_OF(problem, agent) AGENT_ID(problem_ids(problem), agent)

/* The ids by which a file may name the rows: their labels, or else `rows`. */
static inline agent_ids problem_rows(const dcg_problem *problem, agent_ids rows) {
    return problem->row_labels
               ? (agent_ids){problem->row_labels, .count = rows.count, .are_labels = true}
               : rows;
}

/* The ids by which a file may name the unknowns. */
agent_ids problem_unknowns(const dcg_problem *problem);

/* The file that an option names. Reading it adds its notes and its hash to the problem. */
source problem_open(dcg_problem *problem, const dcg_options *options, option_id option);

#endif
