#include "solve/assembly.h"

#include "base/clock.h"
#include "engine/ranks.h"
#include "transport/table.h"

static void equip_workers(struct assembly *assembly, struct links *links) {
    const struct subdomain *subdomain = &assembly->subdomain;
    for (int index = 0; index < subdomain->workers; index++) {
        struct worker *worker = &assembly->workers[index];
        *worker = (struct worker){.steps = {.me = {.subdomain = subdomain,
                                                   .mask = links_mask(links),
                                                   .rounds = &assembly->meters[index].rounds,
                                                   .breakdown = &assembly->breakdowns[index],
                                                   .stopwatch = &worker->stopwatch},
                                            .range = subdomain->ranges[index],
                                            .states = &assembly->states,
                                            .view = observer_view_of(assembly->observer, index),
                                            .supervision = &assembly->supervision,
                                            .fault = &assembly->faults[index]},
                                  .index = index,
                                  .lockstep = job_is_lockstep(subdomain->job),
                                  .meter = &assembly->meters[index],
                                  .observer = assembly->observer,
                                  .barrier = assembly->barrier,
                                  .halo = assembly->halo,
                                  .links = links};
        stopwatch_open(&worker->stopwatch, assembly->stopwatches, index, worker->meter);
        steps_prepare(&worker->steps, &assembly->rows);
    }
}

/* A run on one core stays where the system has put it, or several at once would share the first. */
static int first_cpu_for(const struct mapping *mapping) {
    if (mapping->ranks > 1) {
        return ranks_info().first_cpu;
    }
    for (int index = 0; mapping->cores == 1 && index < placement_count(); index++) {
        if (placement_cpu(index) == placement_current()) {
            return index;
        }
    }
    return 0;
}

static bool allocate_by_worker(struct assembly *assembly) {
    const struct subdomain *subdomain = &assembly->subdomain;
    const struct job *job = subdomain->job;
    arena *memory = &assembly->memory;
    const int workers = subdomain->workers;
    assembly->workers = ARENA_NEW(memory, struct worker, workers);
    int *cores = ARENA_NEW(memory, int, workers);
    assembly->seats = ARENA_NEW(memory, seat, job->mapping.cores);
    assembly->places = ARENA_NEW(memory, int, workers);
    assembly->faults = ARENA_NEW(memory, incident, workers);
    assembly->breakdowns = ARENA_NEW(memory, incident, workers);
    if (!job->plain_steps) {
        assembly->spare_stacks = arena_allocate(memory, (size_t)workers, GUARD_STACK);
    }
    if (memory->failed) {
        return false;
    }
    placement_seats(first_cpu_for(&job->mapping), job->mapping.cores, assembly->seats);
    for (int index = 0; index < workers; index++) {
        cores[index] = subdomain->ranges[index].core;
        assembly->places[index] = assembly->seats[cores[index]].index;
    }
    assembly->barrier =
        barrier_new(workers, cores, job->mapping.cores, job->mapping.pthread_barrier);
    return assembly->barrier != NULL;
}

bool assembly_build(struct assembly *assembly, const struct job *job, struct outcome *outcome) {
    struct subdomain *subdomain = &assembly->subdomain;
    const arena *memory = &assembly->memory;
    *subdomain = subdomain_new(job, &assembly->memory);
    if (memory->failed || !allocate_by_worker(assembly)) {
        return false;
    }
    assembly->rows = rows_dealt(subdomain);
    assembly->states = states_new(subdomain);
    assembly->halo = halo_new(subdomain);
    struct links *links = links_new(subdomain, assembly->halo, &assembly->supervision.halt);
    assembly->journals = journals_new(subdomain);
    assembly->meters = meters_new(subdomain, links, assembly->journals, outcome);
    assembly->observer =
        observer_new(subdomain, &assembly->rows, assembly->meters, &assembly->supervision, outcome);
    assembly->stopwatches = stopwatches_new(subdomain, assembly->seats, outcome);
    if (memory->failed || outcome->memory.failed) {
        return false;
    }
    halo_reserve(assembly->halo, &assembly->rows.shown);
    equip_workers(assembly, links);
    transports_open(&(transport_parts){subdomain, &assembly->rows, assembly->halo},
                    assembly->workers);
    return !memory->failed;
}

static void merge_incidents(void *into, const void *from, size_t size) {
    (void)size;
    incident_merge(into, from);
}

static void collect_ranks(const struct assembly *assembly, struct outcome *outcome) {
    outcome->usage.crossed_bytes = halo_bytes_sent(assembly->halo);
    ranks_add_words(&outcome->usage, sizeof outcome->usage / (sizeof(int64_t)));
    ranks_merge(&outcome->fault, sizeof outcome->fault, merge_incidents);
    ranks_merge(&outcome->breakdown, sizeof outcome->breakdown, merge_incidents);
}

void assembly_collect(struct assembly *assembly, struct outcome *outcome) {
    observer_conclude(assembly->observer);
    if (assembly->meters->tally) {
        tally_close(assembly->meters->tally);
    }

    for (int index = 0; index < assembly->subdomain.workers; index++) {
        const struct worker *worker = &assembly->workers[index];
        outcome->usage.cpu_ns += worker->cpu_ns;
        if (outcome->cores) {
            outcome->cores[assembly->subdomain.first_part + worker->steps.range.core]
                .used_seconds += seconds_from_ns(worker->cpu_ns);
        }
        incident_merge(&outcome->fault, &assembly->faults[index]);
        incident_merge(&outcome->breakdown, &assembly->breakdowns[index]);
    }
    if (assembly->stopwatches) {
        stopwatches_close(assembly->stopwatches, assembly->journals);
    }
    if (assembly->halo) {
        collect_ranks(assembly, outcome);
    }
}

void assembly_free(struct assembly *assembly) {
    for (int index = 0; assembly->workers && index < assembly->subdomain.workers; index++) {
        arena_free(&assembly->workers[index].steps.me.heap.blocks);
    }
    factors_free(assembly->rows.blocks.factors);
    barrier_free(assembly->barrier);
    journals_free(assembly->journals);
    arena_free(&assembly->memory);
}
