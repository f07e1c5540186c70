/* Calling the functions of a solver's description, each with the problem's dcg_shape. */
#include "agent/guard.h"
#include "base/sort.h"
#include "job/request.h"
#include "prepare/prepare.h"

/* Far past any memory, and far from overflow when multiplied up. */
static const size_t LARGEST_SIZE = (size_t)1 << 36;

typedef struct {
    const struct job *job;
    bool declined;
    char refusal[512];
    int *subtree_agents; /* by agent, if the solver has a tree */
    size_t *subtree_degrees;
    size_t (*length_of)(const dcg_shape *shape);
    size_t length;
} inquiry;

static dcg_shape shape_of(const inquiry *asked, int first, int end) {
    const struct job *job = asked->job;
    const struct kind *kind = job_kind(job);
    dcg_shape shape = kind->shape;
    shape.least_squares = job->system.normal || job->shared.rows.rows > job->system.unknowns;
    shape.unknowns = job->system.unknowns;
    shape.columns = job->system.columns;
    shape.settings = job->settings;
    shape.average = job->shared.average;
    shape.gram_order = job_gram_order(job);
    for (int i = first; i < end; i++) {
        shape.degree = max_int(shape.degree, network_degree(&job->system.graph, i));
        if (kind->add_agent) {
            kind->add_agent(&shape, job, i);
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
    const char *reason = asked->job->solver->declines(&whole);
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
        const size_t bytes = asked->job->solver->more_state(&own);
        asked->job->more_state[i] = bytes > LARGEST_SIZE ? LARGEST_SIZE : (bytes + 7) / 8 * 8;
    }
}

static void ask(void (*call)(void *), const char *field, inquiry *asked) {
    char text[256];
    if (guard_call_alone(&(guarded_call){call, asked, NULL, text, sizeof text}) != CALL_RETURNED) {
        REFUSE_AS(DCG_SOLVER_FAULT, "solver %s: its .%s %s", asked->job->solver->name, field, text);
    }
}

void ask_acceptance(const dcg_run *run) {
    inquiry asked = {.job = &run->job};
    if (run->job.solver->declines) {
        ask(call_declines, "declines", &asked);
    }
    ENSURE_APPLIES(!asked.declined, "%s %s", run->job.solver->name, asked.refusal);
}

static size_t ask_length(size_t (*length_of)(const dcg_shape *), const char *field,
                         inquiry *asked) {
    asked->length_of = length_of;
    ask(call_length, field, asked);
    return asked->length;
}

static void measure_subtrees(inquiry *asked) {
    const network *graph = &asked->job->system.graph;
    const struct timetable *timetable = &asked->job->timetable;
    asked->subtree_agents = SCRATCH(int, graph->agents);
    asked->subtree_degrees = SCRATCH(size_t, graph->agents);
    int *order = identity_order(graph->agents);
    sort_by_key(order, graph->agents, timetable->depth, timetable->height + 1);
    for (int k = graph->agents - 1; k >= 0; k--) {
        const int i = order[k];
        asked->subtree_agents[i]++;
        asked->subtree_degrees[i] += (size_t)network_degree(graph, i);
        if (timetable->parent[i] >= 0) {
            asked->subtree_agents[timetable->parent[i]] += asked->subtree_agents[i];
            asked->subtree_degrees[timetable->parent[i]] += asked->subtree_degrees[i];
        }
    }
}

static void size_vectors(struct job *job, const inquiry *asked) {
    const int sent = job->solver->sent_vectors;
    job->kept_vectors = job->solver->kept_vectors;
    if (job->layout.vector_length) {
        job->message_length = (size_t)sent * (size_t)job->layout.vector_length;
        return;
    }
    const int longest = shape_of(asked, 0, job->system.graph.agents).boundary_message;
    job->message_length = (size_t)max_int(sent, 1) * (size_t)max_int(longest, 1);
    for (int i = 0; job->more_state && i < job->system.graph.agents; i++) {
        job->more_state[i] =
            (size_t)job->kept_vectors * (size_t)job_answers_of(job, i) * sizeof(double);
    }
}

void ask_sizes(struct job *job) {
    const dcg_solver *solver = job->solver;
    inquiry asked = {.job = job};
    if (solver->more_state || (!job->layout.vector_length && solver->kept_vectors)) {
        job->more_state = KEPT(size_t, job->system.graph.agents);
    }
    size_vectors(job, &asked);
    if (job_has(job, DCG_NEEDS_TREE)) {
        measure_subtrees(&asked);
    }
    if (solver->more_state) {
        ask(call_more_state, "more_state", &asked);
    }
    if (solver->message_length) {
        job->message_length = ask_length(solver->message_length, "message_length", &asked);
    }
    job->sum_length = solver->sum_length ? ask_length(solver->sum_length, "sum_length", &asked) : 0;
    if (job->sum_length > LARGEST_ARGUMENT) {
        REFUSE_AS(DCG_SOLVER_FAULT, "solver %s: its .sum_length is over %d, which is the limit",
                  solver->name, LARGEST_ARGUMENT);
    }
}
