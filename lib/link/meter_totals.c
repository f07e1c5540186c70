/* Reading the meters of all workers and ranks, while every worker waits. */
#include "link/meter.h"

#include <string.h>

int64_t meters_take_largest(struct meter *meters) {
    int64_t largest = 0;
    for (int worker = 0; worker < meters->subdomain->workers; worker++) {
        largest = larger(largest, meters[worker].largest);
        meters[worker].largest = 0;
    }
    return ranks_largest(meters->subdomain->ranks, largest);
}

airtime meters_add_up(const struct meter *meters, cost phases[PHASE_COUNT]) {
    const struct subdomain *subdomain = meters->subdomain;
    int64_t latest = 0;
    airtime air = {0};
    memset(phases, 0, PHASE_COUNT * sizeof *phases);
    for (const struct meter *meter = meters; meter < meters + subdomain->workers; meter++) {
        latest = larger(latest, meter->volley.latest);
        air.broadcasts += meter->air.broadcasts;
        air.receptions += meter->air.receptions;
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            cost_add(&phases[phase], meter->phases[phase]);
        }
    }
    ranks_add(subdomain->ranks, phases, PHASE_COUNT * sizeof *phases);
    ranks_add(subdomain->ranks, &air, subdomain->job->links.broadcast ? sizeof air : 0);
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        phases[phase].rounds = meters->phases[phase].rounds; /* every worker counts the same ones */
    }
    if (meters->links) {
        phases[PHASE_LATE].rounds =
            larger(0, ranks_largest(subdomain->ranks, latest) - meters->rounds);
    }
    return air;
}

idle_arcs meters_take_chances(const struct meter *meters, uint64_t enough) {
    const struct subdomain *subdomain = meters->subdomain;
    const struct changes *plan = &subdomain->job->links.changes;
    idle_arcs found = {0};
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            uint64_t *count = &meters->chances[subdomain->start[local] + k];
            const bool gone =
                changes_gone_from(plan, subdomain_network_arc(subdomain, local, k)) != NEVER ||
                changes_has_crashed(plan, subdomain->agent[local], NEVER) ||
                changes_has_crashed(plan, subdomain_neighbour(subdomain, local, k), NEVER);
            found.silent += !gone && *count == 0;
            found.rare += !gone && *count > 0 && *count < enough;
            *count = 0;
        }
    }
    ranks_add(subdomain->ranks, &found, sizeof found);
    return found;
}

static void keep_first(void *into, const void *from, size_t size) {
    (void)size;
    stranding_merge(into, from);
}

stranding meters_stranded(const struct meter *meters) {
    const struct subdomain *subdomain = meters->subdomain;
    stranding first = {0};
    if (subdomain->job->links.changes.loses_some) {
        for (int worker = 0; worker < subdomain->workers; worker++) {
            stranding_merge(&first, &meters[worker].volley.stranded);
        }
        ranks_merge(subdomain->ranks, &first, sizeof first, keep_first);
    }
    return first;
}
