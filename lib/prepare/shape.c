#include "prepare/shape.h"

#include "agent/guard.h"
#include "base/sort.h"
#include "job/request.h"
#include "solver/description.h"

#include <stdio.h>
#include <stdlib.h>

/* Far past any memory, and far from overflow when multiplied up. */
static const size_t LARGEST_SIZE = (size_t)1 << 36;

typedef struct {
    const struct job *job;
    bool declined;
    char refusal[512];
    int *subtree_agents; /* by agent, if the solver has a tree */
    size_t *subtree_degrees;
    size_t *more_state;
    size_t (*length_of)(const dcg_shape *shape);
    size_t length;
} inquiry;

static void add_block(dcg_shape *shape, const struct job *job, int agent) {
    const network *graph = &job->system.graph;
    shape->rows = max_int(shape->rows, blocks_size(&job->blocks, agent));
    for (int arc = graph->start[agent]; arc < graph->start[agent + 1]; arc++) {
        shape->boundary_message =
            max_int(shape->boundary_message, blocks_carried(&job->blocks, arc));
    }
}

static dcg_shape shape_of(const inquiry *asked, int first, int end) {
    const struct job *job = asked->job;
    dcg_shape shape = {.least_squares =
                           job->system.normal || job->shared.rows.rows > job->system.unknowns,
                       .localization = job_is_localization(job),
                       .unknowns = job->system.unknowns,
                       .columns = job->system.columns,
                       .settings = job->settings,
                       .shared = job_is_shared(job),
                       .average = job->shared.average,
                       .gram_order = job_gram_order(job),
                       .blocks = job_has_blocks(job)};
    for (int i = first; i < end; i++) {
        shape.degree = max_int(shape.degree, network_degree(&job->system.graph, i));
        shape.rows = max_int(shape.rows, shape.shared ? shared_row_count(&job->shared, i) : 0);
        if (shape.blocks) {
            add_block(&shape, job, i);
        }
        if (asked->subtree_agents) {
            const size_t degrees = asked->subtree_degrees[i];
            shape.depth = max_int(shape.depth, job->timetable.depth[i]);
            shape.subtree_agents = max_int(shape.subtree_agents, asked->subtree_agents[i]);
            shape.subtree_degrees =
                degrees > shape.subtree_degrees ? degrees : shape.subtree_degrees;
        }
    }
    return shape;
}

static void call_declines(void *context) {
    inquiry *asked = context;
    const dcg_shape whole = shape_of(asked, 0, asked->job->system.graph.agents);
    const char *reason = solver_extension(asked->job->solver)->declines(&whole);
    asked->declined = reason != NULL;
    snprintf(asked->refusal, sizeof asked->refusal, "%s", reason ? reason : "");
}

static void call_length(void *context) {
    inquiry *asked = context;
    const dcg_shape whole = shape_of(asked, 0, asked->job->system.graph.agents);
    const size_t length = asked->length_of(&whole);
    asked->length = length > LARGEST_SIZE ? LARGEST_SIZE : length ? length : 1;
}

static void call_more_state(void *context) {
    inquiry *asked = context;
    for (int i = 0; i < asked->job->system.graph.agents; i++) {
        const dcg_shape own = shape_of(asked, i, i + 1);
        const size_t bytes = solver_extension(asked->job->solver)->more_state(&own);
        asked->more_state[i] = bytes > LARGEST_SIZE ? LARGEST_SIZE : (bytes + 7) / 8 * 8;
    }
}

static bool ask(void (*call)(void *), const char *field, inquiry *asked, dcg_error *error) {
    char text[256];
    return guard_call_alone(&(guarded_call){call, asked, NULL, text, sizeof text}) ==
               CALL_RETURNED ||
           FAIL_AS(error, DCG_SOLVER_FAULT, "solver %s: its .%s %s", asked->job->solver->name,
                   field, text);
}

bool ask_acceptance(const dcg_run *run, dcg_error *error) {
    const dcg_solver *solver = run->job.solver;
    inquiry asked = {.job = &run->job};
    if (solver_extension(solver)->declines && !ask(call_declines, "declines", &asked, error)) {
        return false;
    }
    return !asked.declined ||
           FAIL_AS(error, DCG_NOT_APPLICABLE, "%s %s", solver->name, asked.refusal);
}

static bool measure_subtrees(inquiry *asked, arena *memory) {
    const network *graph = &asked->job->system.graph;
    const struct timetable *timetable = &asked->job->timetable;
    asked->subtree_agents = ARENA_NEW(memory, int, graph->agents);
    asked->subtree_degrees = ARENA_NEW(memory, size_t, graph->agents);
    int *order = identity_order(graph->agents);
    const bool ok = order && !memory->failed &&
                    sort_by_key(order, graph->agents, timetable->depth, timetable->height + 1);
    for (int k = graph->agents - 1; ok && k >= 0; k--) {
        const int i = order[k];
        asked->subtree_agents[i]++;
        asked->subtree_degrees[i] += (size_t)network_degree(graph, i);
        if (timetable->parent[i] >= 0) {
            asked->subtree_agents[timetable->parent[i]] += asked->subtree_agents[i];
            asked->subtree_degrees[timetable->parent[i]] += asked->subtree_degrees[i];
        }
    }
    free(order);
    return ok;
}

/* Leaves *length alone if the solver has no such function. */
static bool ask_length(size_t (*length_of)(const dcg_shape *), const char *field, inquiry *asked,
                       size_t *length, dcg_error *error) {
    asked->length_of = length_of;
    asked->length = *length;
    const bool ok = !length_of || ask(call_length, field, asked, error);
    *length = asked->length;
    return ok;
}

/* With blocks, a vector's length differs from agent to agent. */
static void size_vectors(struct job *job, const inquiry *asked) {
    const dcg_extension *added = solver_additions(job->solver);
    job->kept_vectors = added->kept_vectors;
    if (!job_has_blocks(job)) {
        job->message_length = (size_t)added->sent_vectors * (size_t)job->system.unknowns;
        return;
    }
    const int longest = shape_of(asked, 0, job->system.graph.agents).boundary_message;
    job->message_length = (size_t)max_int(added->sent_vectors, 1) * (size_t)max_int(longest, 1);
    for (int i = 0; asked->more_state && i < job->system.graph.agents; i++) {
        asked->more_state[i] =
            (size_t)job->kept_vectors * (size_t)blocks_size(&job->blocks, i) * sizeof(double);
    }
}

bool ask_sizes(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    if (!job_has_extension(job) && !job_has_blocks(job)) {
        return true;
    }
    arena scratch = {0};
    inquiry asked = {.job = job};
    const dcg_extension *extension = solver_extension(job->solver);
    const dcg_extension *added = solver_additions(job->solver);
    if (extension->more_state || (job_has_blocks(job) && added->kept_vectors)) {
        asked.more_state = ARENA_NEW(&run->memory, size_t, job->system.graph.agents);
    }
    size_vectors(job, &asked);
    const bool ready = !run->memory.failed &&
                       (!job_has(job, DCG_NEEDS_TREE) || measure_subtrees(&asked, &scratch));
    const bool ok = (ready || OUT_OF_MEMORY(error)) &&
                    (!extension->more_state || ask(call_more_state, "more_state", &asked, error)) &&
                    ask_length(extension->message_length, "message_length", &asked,
                               &job->message_length, error) &&
                    ask_length(added->sum_length, "sum_length", &asked, &job->sum_length, error) &&
                    (job->sum_length <= LARGEST_ARGUMENT ||
                     FAIL_AS(error, DCG_SOLVER_FAULT,
                             "solver %s: its .sum_length is over %d, which is the limit",
                             job->solver->name, LARGEST_ARGUMENT));
    job->more_state = asked.more_state;
    arena_free(&scratch);
    return ok;
}
