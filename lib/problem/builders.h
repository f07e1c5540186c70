/* The steps by which problem_new builds a problem. They all run in its task. */
#ifndef PROBLEM_BUILDERS_H
#define PROBLEM_BUILDERS_H

#include "problem/problem.h"

/* Beyond this chance of loss or sleep, a single message takes a million transmissions or rounds. */
#define MOST_LIKELY (1 - 1e-6)

/* To the nearest whole number, with halves rounded up. 0.145 * 100 is under 14.5. */
static inline int share_of(double share, int agents) {
    return (int)(share * agents * (1 + 1e-14) + 0.5);
}

/* ---- The steps, in their order ---- */

typedef void build_step(dcg_problem *problem, const dcg_options *options);

/* Each sets the network, and the ids, weights, positions, distances or rows that come with it. */
build_step load_graph, load_positions, load_ranges, load_matrix;

/* Each needs the network. */
build_step build_links, build_laplacian, build_localization, build_shared;

/* Each needs the rows. */
build_step build_rhs, add_noise;

/* Moves a finished square system to problem->whole, and sets the network of its blocks. */
build_step build_blocks;

/* Completes links.changes. It needs all the rest. */
build_step build_timeline;

/* ---- Inputs ---- */

/* Reads --matrix into *matrix, and sets the problem's labels and headings. Returns b with --target,
 * and otherwise NULL. */
double *load_data_table(dcg_problem *problem, const dcg_options *options, sparse *matrix);

/* Reads the file that --rhs names, as read_rhs does. */
double *load_rhs(dcg_problem *problem, const dcg_options *options, agent_ids rows, int *columns);

/* Reads --answer, which has a row for each unknown, and pads it with zeros to that many rows. */
double *load_answer(dcg_problem *problem, const dcg_options *options, int rows);

/* The x from which b is made: random under --rhs random, and otherwise ones. */
void draw_solution(const dcg_options *options, double *x, int count);

/* The part of build_links that fills links.loss_by_arc from the file that --loss names. */
build_step load_losses;

/* ---- Many rows for each agent ---- */

/* Deals the rows in runs, with the longer runs first. */
void deal_in_runs(int agents, int rows, int *owner);

/* The part of build_shared that fills problem->shared from --matrix, but for its `scale`. */
build_step build_shared_fit;

/* Sets the rows and b from a spec of REGRESSION_FORM. The same seed gives the same data on every
 * machine and in every release. */
void regression_generate(struct shared *data, const char *spec, int agents, int most_unknowns,
                         uint64_t seed);

/* Standardizes problem->shared's rows and b, and fills problem->scaling. Returns the old place of
 * each column that stays, as scratch. */
const int *standardize(dcg_problem *problem);

/* Both find x*, as orthogonal_solve does. The second takes all the rows, and fills data->answer. */
column_facts solve_stages(const struct shared *data, const row_stages *stages);
column_facts solve_all_rows(struct shared *data);

/* ---- Localization ---- */

enum { SPREAD_ATTEMPTS = 5 };

/* Whether the choice is ours, so that another attempt may give other anchors. */
bool anchors_are_spread(const dcg_options *options);

/* Fills `roles` as --anchors or the anchors' file says. Fails unless they span the plane or the
 * space. Each later attempt at spreading them leaves out a further share of the least linked. */
void choose_anchors(const dcg_problem *problem, const dcg_options *options, int attempt,
                    role *roles);

/* Sets ROLE_UNPLACED on each free agent that lacks `paths` vertex-disjoint paths to anchors, along
 * arcs of non-zero weight, or along any if `weight` is NULL. Returns whether it should be called
 * again, since those agents may have been on the paths of others. */
bool mark_unplaceable(const network *graph, const double *weight, int paths, role *roles);

/* Fills the problem's `fitted`, once its rows are written, and notes who is left out. Fails if that
 * is everyone: for a fit if `for_fit`, and otherwise for the linear equations. */
void settle_unplaced(dcg_problem *problem, bool for_fit);

/* ---- The agents and links that are left after the timeline's last change ---- */

/* Fails if no answer can survive the timeline, with that many crashes still to be added to it.
 * `table` is the file that the timeline came from, if it has a path. */
void check_survivors(const dcg_problem *problem, const source *table, int crashes);

/* Draws survivors one by one, from those whose loss leaves the rest connected. They are scratch. */
const int *choose_victims(const dcg_problem *problem, uint64_t seed, int count);

/* Fills the timeline's crashes and answers. Fails if the survivors' rows leave x open. */
void find_survivors_answers(dcg_problem *problem);

#endif
