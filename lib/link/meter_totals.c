/* Reading the meters of all workers and ranks, while every worker waits. */
#include "engine/ranks.h"
#include "link/meter.h"
#include "link/meter_tables.h"

#include <math.h>
#include <string.h>

void meters_take_largest(struct meter *meters) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    int64_t largest = 0;
    for (struct meter *meter = meters; meter < meters + subdomain->workers; meter++) {
        largest = larger(largest, meter->largest);
        meter->largest = 0;
    }
    largest = ranks_largest(subdomain->job->mapping.ranks, largest);
    const int frame = subdomain->job->links.frame;
    meters->tables->lossless_rounds += frame && largest ? (largest + frame - 1) / frame : 1;
    meters->tables->largest_bytes += largest;
}

void meters_add_up(const struct meter *meters, cost phases[PHASE_COUNT]) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    int64_t latest = 0;
    memset(phases, 0, PHASE_COUNT * sizeof *phases);
    for (const struct meter *meter = meters; meter < meters + subdomain->workers; meter++) {
        latest = larger(latest, meter->volley.latest);
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            cost_add(&phases[phase], meter->phases[phase]);
        }
    }
    if (subdomain->job->mapping.ranks > 1) {
        ranks_add_words(phases, PHASE_COUNT * sizeof *phases / (sizeof(int64_t)));
    }
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        phases[phase].rounds = meters->phases[phase].rounds; /* every worker counts the same ones */
    }
    if (meters->tables->links) {
        phases[PHASE_LATE].rounds =
            larger(0, ranks_largest(subdomain->job->mapping.ranks, latest) - meters->rounds);
    }
}

idle_arcs meters_take_chances(const struct meter *meters, uint64_t enough) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    const struct changes *plan = &subdomain->job->links.changes;
    idle_arcs found = {0};
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            uint64_t *count = &meters->tables->chances[subdomain->start[local] + k];
            const bool gone =
                changes_gone_from(plan, subdomain_network_arc(subdomain, local, k)) != NEVER ||
                changes_has_crashed(plan, subdomain->agent[local], NEVER) ||
                changes_has_crashed(plan, subdomain_neighbour(subdomain, local, k), NEVER);
            found.silent += !gone && *count == 0;
            found.rare += !gone && *count > 0 && *count < enough;
            *count = 0;
        }
    }
    if (subdomain->job->mapping.ranks > 1) {
        ranks_add_words(&found, sizeof found / sizeof found.rare);
    }
    return found;
}

airtime meters_airtime(const struct meter *meters) {
    const struct subdomain *subdomain = meters->tables->subdomain;
    airtime all = {0};
    for (int worker = 0; worker < subdomain->workers; worker++) {
        all.broadcasts += meters[worker].air.broadcasts;
        all.receptions += meters[worker].air.receptions;
    }
    if (subdomain->job->links.broadcast && subdomain->job->mapping.ranks > 1) {
        ranks_add_words(&all, sizeof all / sizeof(int64_t));
    }
    return all;
}

static void keep_first(void *into, const void *from, size_t size) {
    (void)size;
    stranding_merge(into, from);
}

stranding meters_stranded(const struct meter *meters) {
    const struct job *job = meters->tables->subdomain->job;
    stranding first = links_stranded(meters->tables->links);
    if (job->links.changes.loses_some && job->mapping.ranks > 1) {
        ranks_merge(&first, sizeof first, keep_first);
    }
    return first;
}

/* Agents resend side by side, each by its own clock, so adding up every round's unluckiest link
 * would charge for a barrier that is not there. A round of waiting lasts as long as a mean one. */
int64_t meters_largest_bytes(const struct meter *meters, int64_t rounds) {
    const struct meter_tables *tables = meters->tables;
    if (!tables->links || !tables->lossless_rounds) {
        return tables->largest_bytes;
    }
    const double each = (double)tables->largest_bytes / (double)tables->lossless_rounds;
    return llround(each * (double)rounds);
}
