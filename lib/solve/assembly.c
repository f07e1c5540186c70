#include "solve/assembly.h"

#include "engine/ranks.h"
#include "transport/table.h"

static void equip_workers(struct assembly *assembly, struct links *links,
                          const struct stopwatch *stopwatch) {
    const struct subdomain *subdomain = &assembly->subdomain;
    for (int index = 0; index < subdomain->workers; index++) {
        struct worker *worker = &assembly->workers[index];
        *worker = (struct worker){.steps = {.me = {.subdomain = subdomain,
                                                   .mask = links_mask(links),
                                                   .rounds = &assembly->meters[index].rounds,
                                                   .breakdown = &assembly->breakdowns[index]},
                                            .range = subdomain->ranges[index],
                                            .states = &assembly->states,
                                            .view = observer_view_of(assembly->observer, index),
                                            .stopwatch = &worker->stopwatch,
                                            .supervision = &assembly->supervision,
                                            .fault = &assembly->faults[index]},
                                  .index = index,
                                  .lockstep = job_is_lockstep(subdomain->job),
                                  .meter = &assembly->meters[index],
                                  .observer = assembly->observer,
                                  .barrier = assembly->barrier,
                                  .halo = assembly->halo,
                                  .links = links,
                                  .stopwatch = *stopwatch};
        steps_prepare(&worker->steps, &assembly->rows);
    }
}

static bool allocate_by_worker(struct assembly *assembly) {
    const struct subdomain *subdomain = &assembly->subdomain;
    const struct job *job = subdomain->job;
    arena *memory = &assembly->memory;
    const int workers = subdomain->workers;
    assembly->workers = ARENA_NEW(memory, struct worker, workers);
    assembly->cores = ARENA_NEW(memory, int, workers);
    assembly->faults = ARENA_NEW(memory, incident, workers);
    assembly->breakdowns = ARENA_NEW(memory, incident, workers);
    if (!job->plain_steps) {
        assembly->spare_stacks = arena_allocate(memory, (size_t)workers, GUARD_STACK);
    }
    if (memory->failed) {
        return false;
    }
    for (int index = 0; index < workers; index++) {
        assembly->cores[index] = subdomain->ranges[index].core;
    }
    assembly->barrier =
        barrier_new(workers, assembly->cores, job->mapping.cores, job->mapping.pthread_barrier);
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
    assembly->meters = meters_new(subdomain, links, outcome);
    assembly->observer =
        observer_new(subdomain, &assembly->rows, assembly->meters, &assembly->supervision, outcome);
    const struct stopwatch stopwatch = stopwatch_new(subdomain, outcome);
    if (memory->failed || outcome->memory.failed) {
        return false;
    }
    halo_reserve(assembly->halo, &assembly->rows.shown);
    equip_workers(assembly, links, &stopwatch);
    transports_open(
        &(transport_parts){subdomain, &assembly->rows, assembly->halo, links_mask(links)},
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
    if (outcome->spans) {
        ranks_add_words(outcome->spans,
                        sizeof(span) / (sizeof(int64_t)) * TRACED_AGENTS * SPANS_PER_AGENT);
    }
    ranks_merge(&outcome->fault, sizeof outcome->fault, merge_incidents);
    ranks_merge(&outcome->breakdown, sizeof outcome->breakdown, merge_incidents);
}

void assembly_collect(struct assembly *assembly, struct outcome *outcome) {
    observer_conclude(assembly->observer);
    meters_close(assembly->meters);
    memcpy(outcome->phase_ns, assembly->workers[0].stopwatch.phase_ns, sizeof outcome->phase_ns);
    for (int index = 0; index < assembly->subdomain.workers; index++) {
        for (int what = 0; what < ACTIVITY_COUNT; what++) {
            outcome->usage.activity_ns[what] +=
                assembly->workers[index].stopwatch.activity_ns[what];
        }
        outcome->usage.cpu_ns += assembly->workers[index].cpu_ns;
        incident_merge(&outcome->fault, &assembly->faults[index]);
        incident_merge(&outcome->breakdown, &assembly->breakdowns[index]);
    }
    if (assembly->halo) {
        collect_ranks(assembly, outcome);
    }
}

void assembly_free(struct assembly *assembly) {
    factors_free(assembly->rows.blocks.factors);
    barrier_free(assembly->barrier);
    arena_free(&assembly->memory);
}
