/* x* after each crash. The last survivors' rows are taken first, and those of the others are added
 * back in time, so that any number of crashes costs one pass over the rows. */
#include "problem/survivors.h"

#include <stdlib.h>

typedef struct {
    int64_t round; /* from which it is gone */
    int agent;
} lifetime;

static int longest_first(const void *one, const void *other) {
    const lifetime *a = one;
    const lifetime *b = other;
    return a->round != b->round ? (a->round < b->round) - (a->round > b->round)
                                : a->agent - b->agent;
}

/* As in average.c, by way of one agent's value. */
static void find_means(const struct shared *data, const row_stages *stages, double *sum) {
    const int n = shared_unknowns(data);
    const double *origin = &data->rhs[stages->order[0]];
    for (int stage = 0, at = 0; stage < stages->count; stage++) {
        for (; at < stages->end[stage]; at++) {
            sum[at % n] += data->rhs[stages->order[at]] - origin[at % n];
        }
        const int agents = at / n;
        for (int k = 0; k < n; k++) {
            stages->x[stage][k] = origin[k] + sum[k] / agents;
        }
    }
}

static bool find_answers(dcg_problem *problem, const lifetime *lives, arena *memory,
                         dcg_error *error) {
    const struct changes *plan = &problem->links.changes;
    const struct shared *data = &problem->shared;
    const int agents = problem->system.graph.agents;
    const size_t n = (size_t)shared_unknowns(data);
    row_stages stages = {.order = ARENA_NEW(memory, int, data->rows.rows),
                         .end = ARENA_NEW(memory, int, plan->crashes),
                         .x = ARENA_NEW(memory, double *, plan->crashes)};
    double *sum = ARENA_NEW(memory, double, n);
    if (memory->failed) {
        return OUT_OF_MEMORY(error);
    }
    for (int k = 0, rows = 0; k < agents - 1; k++) {
        const int *first = &data->first_row[lives[k].agent];
        for (int row = first[0]; row < first[1]; row++) {
            stages.order[rows++] = row;
        }
        if (lives[k + 1].round != lives[k].round) {
            stages.end[stages.count] = rows;
            stages.x[stages.count++] = plan->answers + (size_t)(agents - k - 2) * n;
        }
    }
    if (data->average) {
        find_means(data, &stages, sum);
        return true;
    }
    column_facts columns;
    return (orthogonal_solve_stages(&data->rows, data->rhs, &stages, &columns) ||
            OUT_OF_MEMORY(error)) &&
           (columns.dependent < 0 ||
            FAIL(error,
                 "in the %d rows of the agents that survive, column %d is zero or depends on the "
                 "columns before it, so no single x is best; let fewer agents crash, or give them "
                 "more rows",
                 stages.end[0], columns.dependent + 1));
}

bool find_survivors_answers(dcg_problem *problem, dcg_error *error) {
    struct changes *plan = &problem->links.changes;
    const int agents = problem->system.graph.agents;
    for (int i = 0; plan->loses_some && i < agents; i++) {
        plan->crashes += changes_gone_from(plan, plan->first_agent + i) != NEVER;
    }
    if (plan->crashes == 0) {
        return true;
    }
    if (problem->has_given_answer) {
        return FAIL(error, "--answer is for all the agents' data, so it is wrong once an agent has "
                           "crashed for good; leave out --answer, or the crash");
    }
    arena memory = {0};
    lifetime *lives = ARENA_NEW(&memory, lifetime, agents);
    plan->crash_rounds = NEW(int64_t, plan->crashes);
    plan->answers = NEW(double, (size_t)plan->crashes *(size_t)shared_unknowns(&problem->shared));
    bool ok = (lives && plan->crash_rounds && plan->answers) || OUT_OF_MEMORY(error);
    if (ok) {
        for (int i = 0; i < agents; i++) {
            lives[i] = (lifetime){changes_gone_from(plan, plan->first_agent + i), i};
        }
        qsort(lives, (size_t)agents, sizeof *lives, longest_first);
        for (int k = 0; k < plan->crashes; k++) {
            plan->crash_rounds[k] = lives[agents - 1 - k].round;
        }
        ok = find_answers(problem, lives, &memory, error);
    }
    arena_free(&memory);
    return ok;
}
