#include "solve/assembly.h"

#include "base/clock.h"
#include "transport/transport.h"

#include <sched.h>
#include <stdlib.h>

/* Ranks take their CPUs one after the other, so that none gets a second worker while another has
 * none. A run on one core stays where the system has put it, or several at once would share the
 * first. */
static int first_cpu_for(const struct mapping *mapping) {
    if (mapping->ranks > 1) {
        return ranks_info().place_on_cpus * mapping->cores;
    }
    for (int index = 0; mapping->cores == 1 && index < placement_count(); index++) {
        if (placement_cpu(index) == sched_getcpu()) {
            return index;
        }
    }
    return 0;
}

static struct barrier *seat_workers(struct assembly *assembly, seat *seats) {
    const struct subdomain *subdomain = &assembly->subdomain;
    const struct mapping *mapping = &subdomain->job->mapping;
    int *cores = SCRATCH(int, subdomain->workers);
    assembly->members = SUBDOMAIN_NEW(subdomain, team_member, subdomain->workers);
    placement_seats(first_cpu_for(mapping), mapping->cores, seats);
    for (int index = 0; index < subdomain->workers; index++) {
        cores[index] = subdomain->ranges[index].core;
        assembly->members[index].place = seats[cores[index]].index;
    }
    return barrier_new(subdomain->memory, subdomain->workers, cores, mapping->cores,
                       mapping->pthread_barrier);
}

/* The model's meter is the first of all. */
static void equip_worker(struct assembly *assembly, const struct worker *model, int index) {
    struct worker *worker = &assembly->workers[index];
    struct steps *steps = &worker->steps;
    *worker = *model;
    worker->meter += index;
    steps->me.rounds = &worker->meter->rounds;
    steps->me.breakdown = &worker->breakdown;
    steps->me.stopwatch = &worker->stopwatch;
    steps->view = observer_view_of(worker->observer, index);
    steps->fault = &assembly->faults[index];
    steps_assign(steps, assembly->subdomain.ranges[index]);
    transports_copy_ports(steps);
    stopwatch_assign(&worker->stopwatch, index, worker->meter);
}

static void build(void *context) {
    struct assembly *assembly = context;
    struct subdomain *subdomain = &assembly->subdomain;
    const struct job *job = subdomain->job;
    subdomain_fill(subdomain);
    assembly->rows = rows_dealt(subdomain);
    assembly->states = states_new(subdomain);
    assembly->faults = SUBDOMAIN_NEW(subdomain, incident, subdomain->workers);
    if (!job->plain_steps) {
        assembly->spare_stacks =
            arena_require(subdomain->memory, (size_t)subdomain->workers, GUARD_STACK);
    }
    seat *seats = SCRATCH(seat, job->mapping.cores);
    struct worker model = {.steps = {.me.subdomain = subdomain,
                                     .states = &assembly->states,
                                     .supervision = &assembly->supervision},
                           .lockstep = job_is_lockstep(job),
                           .barrier = seat_workers(assembly, seats),
                           .links = links_new(subdomain, &assembly->supervision.halt)};
    model.steps.me.mask = model.links ? model.links->mask : NULL;
    model.meter = meters_new(subdomain, model.links);
    model.observer = observer_new(subdomain, &assembly->rows, model.meter, &assembly->supervision);
    steps_prepare(&model.steps, &assembly->rows);
    for (port_id id = 0; id < TRANSPORTS; id++) {
        transport_open(&model.steps, id);
    }
    model.halo = halo_new(subdomain);
    model.stopwatch = stopwatch_new(subdomain, seats);
    assembly->workers = SUBDOMAIN_NEW(subdomain, struct worker, subdomain->workers);
    for (int index = 0; index < subdomain->workers; index++) {
        equip_worker(assembly, &model, index);
    }
}

bool assembly_build(struct assembly *assembly, const struct job *job, struct outcome *outcome,
                    dcg_error *error) {
    assembly->subdomain = (struct subdomain){job, outcome, .memory = &assembly->memory};
    return run_task(build, assembly, NULL, error);
}

static void merge_incidents(void *into, const void *from, size_t size) {
    (void)size;
    incident_merge(into, from);
}

void assembly_collect(const struct assembly *assembly) {
    const struct subdomain *subdomain = &assembly->subdomain;
    const struct worker *first = assembly->workers;
    struct outcome *outcome = subdomain->outcome;
    observer_conclude(first->observer);
    if (outcome->traffic) {
        meters_close_traffic(first->meter);
    }
    for (const struct worker *worker = first; worker < first + subdomain->workers; worker++) {
        outcome->usage.cpu_ns += worker->cpu_ns;
        if (outcome->cores) {
            outcome->cores[subdomain->first_part + worker->steps.range.core].used_seconds +=
                seconds_from_ns(worker->cpu_ns);
        }
        incident_merge(&outcome->fault, worker->steps.fault);
        incident_merge(&outcome->breakdown, &worker->breakdown);
    }
    if (outcome->cores) {
        stopwatches_close(&first->stopwatch);
    }
    outcome->usage.crossed_bytes = first->halo ? first->halo->bytes_sent : 0;
    ranks_add(subdomain->ranks, &outcome->usage, sizeof outcome->usage);
    ranks_merge(subdomain->ranks, &outcome->fault, sizeof(incident), merge_incidents);
    ranks_merge(subdomain->ranks, &outcome->breakdown, sizeof(incident), merge_incidents);
}

void assembly_free(struct assembly *assembly) {
    for (int index = 0; assembly->workers && index < assembly->subdomain.workers; index++) {
        struct worker *worker = &assembly->workers[index];
        arena_free(&worker->steps.me.heap.blocks);
        free(worker->meter ? worker->meter->journal.events : NULL);
    }
    factors_free(assembly->rows.blocks.factors);
    arena_free(&assembly->memory);
}
