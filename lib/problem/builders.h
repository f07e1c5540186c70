/* The steps by which problem_new builds a problem. */
#ifndef PROBLEM_BUILDERS_H
#define PROBLEM_BUILDERS_H

#include "problem/problem.h"

/* Beyond this chance of loss or sleep, a single message takes a million transmissions or rounds. */
#define MOST_LIKELY (1 - 1e-6)

/* To the nearest whole number, with halves rounded up. 0.145 * 100 is under 14.5. */
static inline int share_of(double share, int agents) {
    return (int)(share * agents * (1 + 1e-14) + 0.5);
}

/* Each sets the network, and the ids, weights, positions and distances that come with it. */
bool load_graph(dcg_problem *problem, const dcg_options *options, dcg_error *error);
bool load_positions(dcg_problem *problem, const dcg_options *options, dcg_error *error);
bool load_ranges(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* Reads --matrix, and sets the problem's labels and headings. Sets *rhs only with --target. The
 * caller must release both, even after a failure. */
bool load_data_table(dcg_problem *problem, const dcg_options *options, sparse *matrix, double **rhs,
                     dcg_error *error);

/* Sets the network and the rows of a system or a least-squares problem. */
bool load_matrix(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* Each needs the network. */
bool build_links(dcg_problem *problem, const dcg_options *options, dcg_error *error);
bool build_laplacian(dcg_problem *problem, const dcg_options *options, dcg_error *error);
bool build_localization(dcg_problem *problem, const dcg_options *options, dcg_error *error);
bool build_shared(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* The parts of build_shared that fill problem->shared. Its `scale` may be left 0. */
bool build_shared_fit(dcg_problem *problem, const dcg_options *options, dcg_error *error);
bool build_average(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* Standardizes problem->shared's rows and b, and fills problem->scaling. `place` gets the old place
 * of each column that stays.
 */
bool standardize(dcg_problem *problem, int *place, dcg_error *error);

/* Sets owner[row] from --owners, or else deals the rows in runs, with the longer runs first. */
bool find_owners(dcg_problem *problem, const dcg_options *options, agent_ids agents, int rows,
                 int *owner, dcg_error *error);

/* The part of build_links that fills links.loss_by_arc from the file that --loss names. */
bool load_losses(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* The part that fills links.slowness. */
bool build_slowness(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* Each needs the rows. */
bool build_rhs(dcg_problem *problem, const dcg_options *options, dcg_error *error);
bool add_noise(dcg_problem *problem, uint64_t seed, dcg_error *error);

/* Moves a finished square system to problem->whole, and sets the network of its blocks. */
bool build_blocks(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* Completes links.changes. It needs all the rest. */
bool build_timeline(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* Reads the file that --rhs names, as read_rhs does. */
bool load_rhs(dcg_problem *problem, const dcg_options *options, agent_ids rows, int *columns,
              double **values, dcg_error *error);

/* Reads --answer, which must have that many columns, and a row for each of `unknowns`. *x gets
 * `rows` rows, of which any further ones are 0. */
bool load_answer(dcg_problem *problem, const dcg_options *options, agent_ids unknowns, int rows,
                 int columns, double **x, dcg_error *error);

/* Makes --answer, if there is one, the truth of a problem with one row for each agent. */
bool build_truth(dcg_problem *problem, const dcg_options *options, dcg_error *error);

/* The x from which b is made: random under --rhs random, and otherwise ones. */
void draw_solution(const dcg_options *options, double *x, int count);

#endif
