/* Seating a rank's agents: their rows, their trees and their blocks. */
#include "agent/site.h"

#include "agent/block.h"
#include "agent/halo.h"
#include "agent/operations.h"
#include "base/sort.h"
#include "engine/ranks.h"

#include <stdlib.h>
#include <string.h>

/* Seats and shares left empty between cores. A prefetcher runs many lines past the
 * end of a core's data, and must not take them from the core that is writing them. */
enum { SEAT_GAP = 256, SHARE_GAP = 32 };

static const int *own_parts(const job *work) {
    const int rank = work->places.ranks > 1 ? ranks_info().index : 0;
    return &work->places.part_start[rank * work->places.cores];
}

/* The first seat of a core's part. */
static int first_seat(const job *work, int core) {
    return own_parts(work)[core] - own_parts(work)[0] + core * SEAT_GAP;
}

/* Fills `seat_of`, by agent, with -1 for those that this rank never hears from. */
static void assign_seats(site *here, int *seat_of) {
    enum { UNHEARD = -1, HEARD = -2 };
    const network *graph = &here->work->system.graph;
    const layout *places = &here->work->places;
    const int *part_start = own_parts(here->work);
    here->seats = first_seat(here->work, places->cores) - SEAT_GAP;
    memset(seat_of, UNHEARD, (size_t)graph->agents * sizeof *seat_of);
    for (int core = 0; core < places->cores; core++) {
        for (int k = part_start[core]; k < part_start[core + 1]; k++) {
            seat_of[places->order[k]] = first_seat(here->work, core) + k - part_start[core];
        }
    }
    for (int k = part_start[0]; places->ranks > 1 && k < part_start[places->cores]; k++) {
        const int i = places->order[k];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (seat_of[graph->neighbour[arc]] == UNHEARD) {
                seat_of[graph->neighbour[arc]] = HEARD;
                here->ghosts++;
            }
        }
    }
    here->agent = ARENA_NEW(&here->memory, int, here->seats + here->ghosts);
    if (!here->agent) {
        return;
    }
    memset(here->agent, NOBODY, (size_t)here->seats * sizeof *here->agent);
    for (int k = 0, ghost = here->seats; k < graph->agents; k++) {
        const int i = places->order[k];
        seat_of[i] = seat_of[i] == HEARD ? ghost++ : seat_of[i];
        if (seat_of[i] != UNHEARD) {
            here->agent[seat_of[i]] = i;
        }
    }
}

static void allocate_rows(site *here) {
    const equations *system = &here->work->system;
    arena *memory = &here->memory;
    const size_t lanes = (size_t)here->seats * (size_t)here->columns;
    here->start = ARENA_NEW(memory, int, here->seats + 1);
    if (memory->failed) {
        return;
    }
    for (int seat = 0; seat < here->seats; seat++) {
        here->start[seat + 1] =
            here->start[seat] +
            (here->agent[seat] == NOBODY ? 0 : network_degree(&system->graph, here->agent[seat]));
    }
    const int arcs = here->start[here->seats];
    here->sender = ARENA_NEW(memory, int, arcs);
    here->weight = ARENA_NEW(memory, double, arcs);
    here->column_weight = system->normal ? ARENA_NEW(memory, double, arcs) : NULL;
    here->own_weight = ARENA_NEW(memory, double, here->seats);
    here->diagonal = system->normal ? ARENA_NEW(memory, double, here->seats) : here->own_weight;
    here->step = ARENA_NEW(memory, dcg_step, lanes);
    here->rhs = ARENA_NEW(memory, double, lanes);
    here->x = ARENA_NEW(memory, double, lanes);
    here->state_size = (here->work->solver->state_size + 7) / 8 * 8;
    here->state = arena_allocate(memory, lanes, here->state_size);
}

/* In a localization the agents are dealt no rows: they work them out in set-up. */
static void deal_rows(site *here, const int *seat_of) {
    const equations *system = &here->work->system;
    const bool dealt = !job_is_localization(here->work);
    const size_t d = (size_t)here->columns;
    for (int seat = 0; seat < here->seats; seat++) {
        const int i = here->agent[seat];
        for (int k = 0; k < site_degree(here, seat); k++) {
            const int arc = system->graph.start[i] + k;
            here->sender[here->start[seat] + k] = seat_of[system->graph.neighbour[arc]];
            here->weight[here->start[seat] + k] = dealt ? equations_weight(system, arc) : 0;
        }
        if (dealt && i != NOBODY) {
            here->own_weight[seat] = system->diagonal[i];
            memcpy(&here->rhs[(size_t)seat * d], &system->rhs[(size_t)i * d], d * sizeof(double));
        }
    }
}

static void divide_into_blocks(site *here) {
    const layout *places = &here->work->places;
    const int *part_start = own_parts(here->work);
    here->block_count =
        places->thread_per_agent ? part_start[places->cores] - part_start[0] : places->cores;
    here->blocks = ARENA_NEW(&here->memory, block, here->block_count);
    here->block_core = ARENA_NEW(&here->memory, int, here->block_count);
    for (int core = 0, k = 0; !here->memory.failed && core < places->cores; core++) {
        const int first = first_seat(here->work, core);
        const int size = part_start[core + 1] - part_start[core];
        for (int piece = 0; piece < (places->thread_per_agent ? size : 1); piece++, k++) {
            here->blocks[k] = (block){.here = here,
                                      .index = k,
                                      .core = core,
                                      .first = first + piece,
                                      .end = first + (places->thread_per_agent ? piece + 1 : size)};
            here->block_core[k] = core;
        }
    }
}

/* `scratch` has room for a number per component. */
static void assign_shares(site *here, int *scratch) {
    const job *work = here->work;
    int *latest_share = memset(scratch, -1, (size_t)work->components * sizeof *scratch);
    here->share = ARENA_NEW(&here->memory, int, here->seats);
    here->share_component =
        ARENA_NEW(&here->memory, int, here->seats + SHARE_GAP * work->places.cores);
    int shares = 0;
    for (int k = 0; !here->memory.failed && k < here->block_count; k++) {
        block *b = &here->blocks[k];
        b->first_share = shares;
        for (int seat = b->first; seat < b->end; seat++) {
            const int component = work->component[here->agent[seat]];
            if (latest_share[component] < b->first_share) {
                here->share_component[latest_share[component] = shares++] = component;
            }
            here->share[seat] = latest_share[component];
        }
        b->end_share = shares;
        shares += k + 1 < here->block_count && b[1].core != b->core ? SHARE_GAP : 0;
    }
    here->reports = ARENA_NEW(&here->memory, column_report, (size_t)shares * (size_t)here->columns);
}

static void allocate_instruments(site *here) {
    const job *work = here->work;
    outcome *result = here->result;
    if (work->measure.traffic) {
        result->traffic = ARENA_NEW(&result->memory, cost, network_arcs(&work->system.graph));
        here->to_all = ARENA_NEW(&here->memory, cost, here->seats);
    }
    if (work->measure.trace) {
        result->spans = ARENA_NEW(&result->memory, span, TRACED_AGENTS * SPANS_PER_AGENT);
        here->span_count = ARENA_NEW(&here->memory, int, TRACED_AGENTS);
    }
}

static bool furnish(site *here, int *scratch) {
    const job *work = here->work;
    assign_seats(here, scratch);
    allocate_rows(here);
    divide_into_blocks(here);
    if (here->memory.failed) {
        return false;
    }
    deal_rows(here, scratch);
    operations_prepare(here);
    if (work->places.ranks > 1 && !here->memory.failed) {
        here->border = halo_new(here, scratch);
    }
    assign_shares(here, scratch);
    allocate_instruments(here);
    observer_init(here);
    if (here->memory.failed || here->result->memory.failed) {
        return false;
    }
    here->gate = barrier_new(here->block_count, here->block_core, work->places.cores,
                             work->places.pthread_barrier);
    return here->gate != NULL;
}

site *site_new(const job *work, outcome *result, dcg_error *error) {
    arena memory = {0};
    site *here = ARENA_NEW(&memory, site, 1);
    int *scratch = NEW(int, work->system.graph.agents);
    if (here) {
        here->work = work;
        here->result = result;
        here->memory = memory;
        here->columns = work->system.columns;
        while (here->phase_count < DCG_MAX_PHASES && work->solver->phases[here->phase_count]) {
            here->phase_count++;
        }
    }
    const bool ok = here && scratch && furnish(here, scratch);
    free(scratch);
    if (!ok) {
        site_free(here);
        (void)OUT_OF_MEMORY(error);
        return NULL;
    }
    return here;
}

void site_free(site *here) {
    if (here) {
        barrier_free(here->gate);
        arena memory = here->memory;
        arena_free(&memory);
    }
}

double site_memory_estimate(const job *work, double *flooding) {
    const dcg_solver *solver = work->solver;
    const equations *system = &work->system;
    const double lanes = (double)system->graph.agents * system->columns;
    const double per_lane = 56 + (double)solver->state_size + 16.0 * solver->reduced_values;
    const double per_arc = (system->normal ? 28 : 12) + (work->measure.traffic ? 24 : 0);
    *flooding = solver->vectors ? 8.0 * lanes * system->unknowns * (solver->vectors + 2) : 0;
    return *flooding + lanes * per_lane + 32.0 * system->graph.agents +
           per_arc * network_arcs(&system->graph);
}
