#include "agent/steps.h"

#include "base/sort.h"

#include <math.h>

/* Fewer lanes than this are not worth the set-up of a vectorized loop. */
enum { WORTH_VECTORIZING = 8 };

/* In `common`, for a tile whose lanes are due for different steps. Never called. */
static dcg_next lanes_differ(dcg_agent *me) {
    return dcg_finish(me, DCG_BREAKDOWN);
}

static void *carve(char **block, size_t bytes) {
    *block += bytes;
    return *block - bytes;
}

/* In one allocation, so that a thread with a single agent has a single cache line to fetch. */
static void allocate_scratch(struct steps *steps) {
    const worker_range *range = &steps->range;
    const size_t each = sizeof(double) * (size_t)min_int(range->end - range->first, TILE);
    const size_t tiles = (size_t)(range->end_tile - range->first_tile);
    const size_t common = tiles * (size_t)steps->lanes;
    char *block = arena_allocate(steps->me.subdomain->memory, 1,
                                 4 * each + common * sizeof(dcg_step) + tiles * sizeof(bool));
    if (!block) {
        return;
    }
    steps->scratch.products = carve(&block, each);
    steps->scratch.residuals = carve(&block, each);
    steps->scratch.done = carve(&block, each);
    steps->scratch.next = carve(&block, each);
    steps->common = carve(&block, common * sizeof(dcg_step));
    steps->live = memset(block, true, tiles * sizeof(bool));
    for (size_t k = 0; k < common; k++) {
        steps->common[k] = agent_job(&steps->me)->solver->start;
    }
}

void steps_prepare(struct steps *steps, const struct rows *rows, const mailbox *x) {
    dcg_agent *me = &steps->me;
    const struct job *job = agent_job(me);
    steps->lanes = job_lanes(job);
    steps->by_equations = job_is_by_equations(job);
    steps->guarded = !job_has_plain_steps(job);
    me->many_columns = steps->lanes < job->system.columns;
    me->traits = job->solver->traits | (job_is_shared(job) ? DCG_NEEDS_SIZE : 0);
    me->columns = job->system.columns;
    me->start = me->subdomain->start;
    me->plane = me->subdomain->plane;
    me->unknown = job->system.unknown;
    me->matrix = rows->matrix;
    me->rows = rows;
    me->rhs = rows->rhs;
    me->diagonal = rows->diagonal;
    me->x = x->words;
    me->unknowns = job->system.unknowns;
    me->kept_vectors = job->kept_vectors;
    me->vectors_offset = job_vectors_offset(job);
    me->answer = job->shared.answer;
    me->test = job->test;
    memcpy(me->given, job->given, sizeof me->given);
    allocate_scratch(steps);
}

static dcg_step *common_step(const struct steps *steps, int tile_index, int lane) {
    return &steps->common[(tile_index - steps->range.first_tile) * steps->lanes + lane];
}

static dcg_step *due_steps(const struct steps *steps, int local, int lane) {
    return &steps->states->due[(size_t)lane * steps->me.plane + (size_t)local];
}

/* ---- Calling ---- */

static void aim_handle(struct steps *steps, const stretch *agents, int lane) {
    dcg_agent *me = &steps->me;
    const int d = me->columns;
    me->subproblems = &steps->view.subproblems[me->subdomain->tiles[agents->tile].component * d];
    me->records = &me->subproblems[lane].records;
    for (int column = 0; me->many_columns && column < d; column++) {
        if (me->subproblems[column].verdict == DCG_RUNNING) {
            me->records = &me->subproblems[column].records;
        }
    }
    me->column = lane;
    me->local = agents->first;
    me->at = (size_t)lane * me->plane + (size_t)agents->first;
}

static void call_one(struct steps *steps, const batch *lanes, int k, dcg_step step) {
    dcg_agent *me = &steps->me;
    const struct states *states = steps->states;
    state_word copy[MAX_STATE_WORDS];
    if (lanes->state) {
        load_state(copy, lanes->state + k, me->plane, states->words);
    }
    me->state = lanes->state ? copy : states_bytes(states, me->local, me->column);
    me->product = lanes->products[k];
    agent_enter(me, me->local);
    dcg_next next = {0};
    if (lanes->turned) {
        lanes->turned[k] = agent_job(me)->solver->turn(me);
    } else {
        next = step(me);
        const operation op = request_operation(next.request);
        if (next.step ? op == OP_NONE || op >= OP_SUM || next.request > REQUEST_MASK
                      : op != OP_FINISH) {
            guard_misuse("returned neither a communication with the step that follows, nor "
                         "dcg_finish");
        }
    }
    lanes->next[k] = next.step;
    lanes->done[k] = me->done | next.request;
    lanes->residuals[k] = me->residual;
    if (lanes->state) {
        for (size_t word = 0; word < states->words; word++) {
            lanes->state[word * me->plane + (size_t)k] = copy[word];
        }
    }
    me->state = NULL;
}

/* A sleeper asks for the same again, and repeats any record of its last step, though a crash may
 * have moved the answer since. To the observer, an agent that has crashed has finished. */
static void sit_out(const struct steps *steps, const batch *lanes, int k, dcg_step step) {
    const dcg_agent *me = &steps->me;
    const struct job *job = agent_job(me);
    const last_record *last = steps->states->last_records;
    const last_record repeated = step && last ? last[me->at] : (last_record){0};
    lanes->next[k] = step;
    lanes->done[k] = step ? steps->request | repeated.recorded : 0;
    lanes->residuals[k] = repeated.residual;
    if (step && job_has_lost(job, agent_index(me), *me->rounds)) {
        lanes->next[k] = NULL;
        lanes->done[k] = request_for(OP_FINISH, 0, DCG_CONVERGED);
        lanes->residuals[k] = 0;
    } else if (repeated.recorded && me->answer != job->shared.answer) {
        lanes->residuals[k] = shared_distance(me->x + (size_t)me->local * (size_t)me->unknowns,
                                              me->answer, me->unknowns);
    }
}

static void call_each(struct steps *steps, const batch *lanes, dcg_step common,
                      const bool *asleep) {
    dcg_agent *me = &steps->me;
    const dcg_step *due = due_steps(steps, lanes->first, me->column);
    last_record *last = steps->states->last_records;
    for (int k = 0; k < lanes->count; k++, me->local++, me->at++) {
        const dcg_step step = common == lanes_differ ? due[k] : common;
        if (step && !(asleep && asleep[me->local])) {
            call_one(steps, lanes, k, step);
        } else {
            sit_out(steps, lanes, k, step);
        }
        if (last) {
            last[me->at] =
                (last_record){lanes->done[k] & (RECORDED | RECORDED_X_ALONE), lanes->residuals[k]};
        }
    }
}

/* ---- Reporting ---- */

/* For `count` lanes from `local` that did the same. */
static void report_effects(struct steps *steps, column_report *column, step_effects done,
                           const tile *agents, int local, int count) {
    worker_report *report = steps->view.own.report;
    const unsigned request = done & REQUEST_MASK;
    const unsigned contributed = done >> CONTRIBUTED_SHIFT & REQUEST_MASK;
    const int agent =
        local == agents->first ? agents->first_agent : steps->me.subdomain->agent[local];
    const bool finishes = request_operation(request) == OP_FINISH;
    if (finishes) {
        const int verdict = request_argument(request);
        if (verdict == DCG_RUNNING || verdict > DCG_BREAKDOWN) {
            steps->me.local = local;
            guard_misuse("called dcg_finish with no verdict");
        }
        column->finished += count;
        column->verdict = (unsigned char)max_int(column->verdict, verdict);
    } else if (request) {
        span_add(&report->asked, request, agent);
    }
    if (contributed) {
        span_add(&report->contributed, contributed, agent);
    }
    if (done & RECORDED) {
        column->recorded_last |= finishes;
        column->recorded += finishes ? 0 : count;
        report->flags |=
            done & RECORDED_X_ALONE || job_is_inexact(agent_job(&steps->me)) ? WANTS_RESIDUAL : 0;
    }
}

static void report_residuals(const struct steps *steps, column_report *column, const batch *lanes) {
    if (!steps->by_equations) {
        for (int k = 0; k < lanes->count; k++) {
            const double size = isnan(lanes->residuals[k]) ? INFINITY : fabs(lanes->residuals[k]);
            column->largest_own = size > column->largest_own ? size : column->largest_own;
        }
    } else if (!(steps->view.own.report->flags & WANTS_RESIDUAL)) {
        square_sum_add_all(&column->residual, lanes->residuals, lanes->count);
    }
}

WIDEST static bool all_alike(const batch *lanes) {
    uint64_t differences = 0;
    for (int k = 0; k < lanes->count; k++) {
        differences |= (lanes->done[k] ^ lanes->done[0]) |
                       ((uintptr_t)lanes->next[k] ^ (uintptr_t)lanes->next[0]);
    }
    return differences == 0;
}

/* Returns whether all the lanes did the same. */
static bool report_batch(struct steps *steps, const batch *lanes, int tile_index) {
    const dcg_agent *me = &steps->me;
    const bool alike = lanes->count == 1 || all_alike(lanes);
    const int columns = me->many_columns ? me->columns : 1;
    column_report *column =
        &steps->view.own.columns[steps->view.own.report_of_tile[tile_index] + me->column];
    for (const column_report *end = column + columns; column < end; column++) {
        step_effects any = 0;
        for (int k = 0; k < (alike ? 1 : lanes->count); k++) {
            report_effects(steps, column, lanes->done[k], &me->subdomain->tiles[tile_index],
                           lanes->first + k, alike ? lanes->count : 1);
            any |= lanes->done[k];
        }
        if (any & RECORDED) {
            report_residuals(steps, column, lanes);
        }
    }
    return alike;
}

/* ---- The loop ---- */

static void run_lanes(struct steps *steps, const stretch *agents, int lane,
                      const step_inputs *inputs, double *turned) {
    dcg_step *common = common_step(steps, agents->tile, lane);
    if (!*common) {
        return;
    }
    const struct compiled_solver *compiled = agent_job(&steps->me)->compiled;
    batch lanes = steps->scratch;
    lanes.first = agents->first;
    lanes.count = agents->end - agents->first;
    lanes.state = compiled ? states_planes(steps->states, agents->first, lane) : NULL;
    lanes.turned = turned;
    if (inputs->form) {
        inputs->form(inputs->context, lane, agents->first, agents->end, lanes.products);
        stopwatch_lap(steps->stopwatch, MOVING, agents->first, agents->end);
    } else {
        memset(lanes.products, 0, (size_t)lanes.count * sizeof(double));
    }
    aim_handle(steps, agents, lane);
    const bool ran = compiled && lanes.count >= WORTH_VECTORIZING && !steps->states->last_records &&
                     compiled->run(&steps->me, &lanes, *common);
    if (!ran) {
        call_each(steps, &lanes, *common, inputs->asleep);
    }
    if (!turned) {
        *common = report_batch(steps, &lanes, agents->tile) ? lanes.next[0] : lanes_differ;
        if (*common == lanes_differ) {
            memcpy(due_steps(steps, agents->first, lane), lanes.next,
                   (size_t)lanes.count * sizeof(dcg_step));
        }
    } else if (!ran) {
        report_batch(steps, &lanes, agents->tile);
    }
    stopwatch_lap(steps->stopwatch, COMPUTING, agents->first, agents->end);
}

typedef struct {
    struct steps *steps;
    const step_inputs *inputs;
    const stretch *agents; /* whose turn it is; or NULL */
    double *planes;
} pass;

static void run_all_tiles(void *context) {
    const pass *now = context;
    struct steps *steps = now->steps;
    for (int index = steps->range.first_tile; index < steps->range.end_tile; index++) {
        const tile *agents = &steps->me.subdomain->tiles[index];
        for (int lane = 0; lane < steps->lanes; lane++) {
            run_lanes(steps, &(stretch){agents->first, agents->end, index}, lane, now->inputs,
                      NULL);
        }
    }
}

static void run_turns(void *context) {
    const pass *now = context;
    double *turned = now->planes + now->agents->first;
    for (int lane = 0; lane < now->steps->lanes; lane++) {
        run_lanes(now->steps, now->agents, lane, now->inputs, turned);
        turned += now->steps->me.plane;
    }
}

/* After a mistake the worker runs no more steps, but keeps the timetable up to the next meeting. */
static inline void run_guarded(void (*function)(void *), pass *now) {
    struct steps *steps = now->steps;
    if (!steps->guarded) {
        function(now);
        return;
    }
    incident *fault = steps->fault;
    const bool overdue = atomic_load_explicit(&steps->supervision->overdue, memory_order_relaxed);
    const call_ending ending = overdue || steps->given_up
                                   ? CALL_TOO_SLOW
                                   : guard_call(&(guarded_call){function, now, &steps->me.local,
                                                                fault->text, sizeof fault->text});
    if (ending == CALL_RETURNED) {
        return;
    }
    steps->given_up = true;
    steps->view.own.report->flags |= WAS_CUT_SHORT;
    if (ending == CALL_STUCK && agent_job(&steps->me)->built_in) {
        fault->text[0] = '\0'; /* a long step, and no mistake */
    } else if (ending != CALL_TOO_SLOW) {
        fault->agent = agent_index(&steps->me);
        fault->round = *steps->me.rounds;
        supervision_tell_fault(steps->supervision, fault);
    }
}

void steps_run(struct steps *steps, const step_inputs *inputs) {
    static const step_inputs none;
    if (steps->me.mask) {
        if (steps->view.decision->halted & HALT_STRANDED) {
            return;
        }
        steps->me.answer = job_answer(agent_job(&steps->me), *steps->me.rounds);
    }
    steps->me.passes++;
    run_guarded(run_all_tiles, &(pass){.steps = steps, .inputs = inputs ? inputs : &none});
    steps->me.passes++; /* for the turns of a sweep, if one follows */
}

void steps_take_turns(struct steps *steps, const stretch *agents, const step_inputs *inputs,
                      double *planes) {
    run_guarded(run_turns, &(pass){steps, inputs, agents, planes});
}

void steps_retire(struct steps *steps) {
    const int d = steps->me.columns;
    for (int index = steps->range.first_tile; index < steps->range.end_tile; index++) {
        const subproblem *parts =
            &steps->view.subproblems[steps->me.subdomain->tiles[index].component * d];
        bool live = false;
        for (int column = 0; column < d; column++) {
            live |= parts[column].verdict == DCG_RUNNING;
        }
        for (int lane = 0; lane < steps->lanes; lane++) {
            if (steps->me.many_columns ? !live : parts[lane].verdict != DCG_RUNNING) {
                *common_step(steps, index, lane) = NULL;
            }
        }
        steps->live[index - steps->range.first_tile] = live;
    }
}
