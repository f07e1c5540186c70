#include "agent/steps.h"

#include "base/sort.h"

/* Fewer lanes than this are not worth the set-up of a vectorized loop. */
enum { WORTH_VECTORIZING = 8 };

static void *carve(char **block, size_t bytes) {
    *block += bytes;
    return *block - bytes;
}

/* In one allocation, so that a thread with a single agent has a single cache line to fetch. */
void steps_assign(struct steps *steps, worker_range range) {
    steps->range = range;
    const size_t each = sizeof(double) * (size_t)min_int(range.end - range.first, TILE);
    const size_t tiles = (size_t)(range.end_tile - range.first_tile);
    const size_t common = tiles * (size_t)steps->lanes;
    char *block = arena_require(steps->me.subdomain->memory, 1,
                                4 * each + common * sizeof(dcg_step) + tiles * sizeof(bool));
    steps->scratch.all.products = carve(&block, each);
    steps->scratch.all.residuals = carve(&block, each);
    steps->scratch.all.done = carve(&block, each);
    steps->scratch.all.next = carve(&block, each);
    steps->common = carve(&block, common * sizeof(dcg_step));
    steps->live = memset(block, true, tiles * sizeof(bool));
    for (size_t k = 0; k < common; k++) {
        steps->common[k] = agent_job(&steps->me)->solver->start;
    }
}

static const char *record_refusal(const dcg_agent *me) {
    if (me->lane.many_columns) {
        return " in a step that serves several columns; use dcg_record_x";
    }
    return me->traits & DCG_FITS_RANGES
               ? ", but its traits leave it no entry of b - Ax; use dcg_record_fit"
           : me->traits & (DCG_BY_ROWS | DCG_FOR_SHARED | DCG_FOR_BLOCKS)
               ? ", but its traits leave it no entry of b - Ax; use dcg_record_x"
               : NULL;
}

void steps_prepare(struct steps *steps, const struct rows *rows) {
    dcg_agent *me = &steps->me;
    const struct job *job = agent_job(me);
    steps->lanes = job_lanes(job);
    steps->by_equations = job_is_by_equations(job);
    steps->guarded = !job->plain_steps;
    me->lane.many_columns = steps->lanes < job->system.columns;
    me->traits = (job->solver->traits & ~(unsigned)(DCG_FOR_SHARED | DCG_FOR_BLOCKS)) |
                 job_kind(job)->layout | job_kind(job)->implied;
    me->lane.record_refusal = record_refusal(me);
    me->columns = job->system.columns;
    me->lane.start = me->subdomain->start;
    me->plane = me->subdomain->plane;
    me->unknown = job->system.unknown;
    me->matrix = rows->matrix;
    me->rows = rows;
    me->lane.rhs = rows->rhs;
    me->lane.diagonal = rows->diagonal;
    me->lane.x = rows->x.words;
    me->unknowns = job->system.unknowns;
    me->kept_vectors = job->kept_vectors;
    me->vectors_offset = job_vectors_offset(job);
    me->answer = job->shared.answer;
    me->test = job->test;
    me->seeded = rng_seeded(job->seed, STREAM_AGENTS);
    me->resumes = steps->states->resumes;
    me->may_sit_out = job_has_sleepers(job);
    memcpy(me->lane.given, job->given, sizeof me->lane.given);
    memcpy(me->lane.settings, job->settings, sizeof me->lane.settings);
}

static dcg_step *common_step(const struct steps *steps, int tile_index, int lane) {
    return &steps->common[(tile_index - steps->range.first_tile) * steps->lanes + lane];
}

static inline void aim_handle(struct steps *steps, const stretch *agents, int lane) {
    dcg_agent *me = &steps->me;
    me->subproblems = steps_subproblems(steps, agents->tile);
    me->records = &me->subproblems[lane].records;
    for (int column = 0; me->lane.many_columns && column < me->columns; column++) {
        if (me->subproblems[column].verdict == DCG_RUNNING) {
            me->records = &me->subproblems[column].records;
        }
    }
    me->column = lane;
    steps->tile = agents->tile;
    if (steps->totals) {
        const int reader = me->lane.shares_totals ? me->subdomain->tiles[agents->tile].first : 0;
        me->lane.totals = &steps->totals[(size_t)lane * me->plane + (size_t)reader];
    }
    me->lane.local = agents->first;
    me->lane.at = (size_t)lane * me->plane + (size_t)agents->first;
}

/* The same batch, with its results where they last from one step to the next. */
static batch lasting(const struct steps *steps, batch lanes, int lane) {
    const size_t at = (size_t)lane * steps->me.plane + (size_t)lanes.all.first;
    lanes.all.next = steps->states->due + at;
    lanes.all.done = steps->states->done + at;
    lanes.all.residuals = steps->states->residuals + at;
    return lanes;
}

static void keep_results(const batch *from, batch to) {
    memcpy(to.all.next, from->all.next, (size_t)to.all.count * sizeof *to.all.next);
    memcpy(to.all.done, from->all.done, (size_t)to.all.count * sizeof *to.all.done);
    memcpy(to.all.residuals, from->all.residuals, (size_t)to.all.count * sizeof *to.all.residuals);
}

typedef struct {
    struct steps *steps;
    const product_rule *product;
    const bool *asleep;
    const stretch *agents; /* whose turn it is; or NULL */
    double *planes;
} pass;

static void run_lanes(const pass *now, const stretch *agents, int lane, double *turned) {
    struct steps *steps = now->steps;
    dcg_step *common = common_step(steps, agents->tile, lane);
    if (!*common) {
        return;
    }
    const struct compiled_solver *compiled = agent_job(&steps->me)->compiled;
    batch lanes = steps->scratch;
    lanes.all.first = agents->first;
    lanes.all.count = agents->end - agents->first;
    if (compiled) {
        lanes.state = states_at(steps->states, agents->first, lane);
        lanes.scalars = states_scalars(steps->states, agents->tile, lane);
    }
    lanes.turned = turned;
    if (*common == lanes_differ && !turned) {
        lanes = lasting(steps, lanes, lane);
    }
    if (now->product) {
        stopwatch_attend(steps->me.stopwatch, IN_PRODUCTS, agents->first, agents->end);
        product_form(now->product, lane, agents->first, agents->end, lanes.all.products);
    } else {
        memset(lanes.all.products, 0, (size_t)lanes.all.count * sizeof(double));
    }
    stopwatch_attend(steps->me.stopwatch, IN_STEPS, agents->first, agents->end);
    aim_handle(steps, agents, lane);
    const bool ran = compiled && lanes.all.count >= WORTH_VECTORIZING &&
                     compiled->run(&steps->me, &lanes, *common);
    if (!ran) {
        call_each(steps, &lanes, *common, now->asleep);
    }
    if (!turned) {
        const bool alike = report_batch(steps, &lanes, agents->tile) && !steps->me.may_sit_out;
        if (!alike && *common != lanes_differ) {
            keep_results(&lanes, lasting(steps, lanes, lane));
        }
        *common = alike ? lanes.all.next[0] : lanes_differ;
    } else if (!ran) {
        report_batch(steps, &lanes, agents->tile);
    }
}

static void run_all_tiles(void *context) {
    const pass *now = context;
    struct steps *steps = now->steps;
    for (int index = steps->range.first_tile; index < steps->range.end_tile; index++) {
        const tile *agents = &steps->me.subdomain->tiles[index];
        for (int lane = 0; lane < steps->lanes; lane++) {
            run_lanes(now, &(stretch){agents->first, agents->end, index}, lane, NULL);
        }
    }
}

/* A thread that has one agent finds its caches cold in every round. With the counts known, the
 * compiler leaves it a short, straight path. */
__attribute__((flatten)) static void run_lone_agent(void *context) {
    const pass *now = context;
    const worker_range *range = &now->steps->range;
    for (int lane = 0; lane < now->steps->lanes; lane++) {
        run_lanes(now, &(stretch){range->first, range->first + 1, range->first_tile}, lane, NULL);
    }
}

static void run_turns(void *context) {
    const pass *now = context;
    double *turned = now->planes + now->agents->first;
    for (int lane = 0; lane < now->steps->lanes; lane++) {
        run_lanes(now, now->agents, lane, turned);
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
    const call_ending ending =
        overdue || steps->given_up
            ? CALL_TOO_SLOW
            : guard_call(&(guarded_call){function, now, &steps->me.lane.local, fault->text,
                                         sizeof fault->text});
    if (ending == CALL_RETURNED) {
        return;
    }
    steps->given_up = true;
    steps->view.report->flags |= WAS_CUT_SHORT;
    if (ending == CALL_STUCK && agent_job(&steps->me)->built_in) {
        fault->text[0] = '\0'; /* a long step, and no mistake */
    } else if (ending != CALL_TOO_SLOW) {
        fault->agent = agent_index(&steps->me);
        fault->round = *steps->me.rounds;
        const fault_listener listener = steps->supervision->faults;
        if (listener.hear && !atomic_exchange(&steps->supervision->fault_told, true)) {
            listener.hear(listener.context, fault);
        }
    }
}

void steps_run(struct steps *steps, const product_rule *product, const bool *asleep) {
    if (steps->view.decision->halted) {
        return;
    }
    if (steps->me.mask) {
        steps->me.answer = job_answer(agent_job(&steps->me), *steps->me.rounds);
    }
    steps->me.passes++;
    const bool lone = steps->range.end - steps->range.first == 1;
    run_guarded(lone ? run_lone_agent : run_all_tiles,
                &(pass){.steps = steps, .product = product, .asleep = asleep});
    steps->me.passes++; /* for the turns of a sweep, if one follows */
}

void steps_take_turns(struct steps *steps, const stretch *agents, const product_rule *product,
                      double *planes) {
    run_guarded(run_turns, &(pass){steps, product, NULL, agents, planes});
}

void steps_retire(struct steps *steps) {
    for (int index = steps->range.first_tile; index < steps->range.end_tile; index++) {
        const subproblem *parts = steps_subproblems(steps, index);
        bool live = false;
        for (int column = 0; column < steps->me.columns; column++) {
            live |= parts[column].verdict == DCG_RUNNING;
        }
        for (int lane = 0; lane < steps->lanes; lane++) {
            if (steps->me.lane.many_columns ? !live : parts[lane].verdict != DCG_RUNNING) {
                *common_step(steps, index, lane) = NULL;
            }
        }
        steps->live[index - steps->range.first_tile] = live;
    }
}
