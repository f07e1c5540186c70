#include "observer/reports.h"

#include "engine/ranks.h"

#include <stdalign.h>

/* A worker's reports are followed by this many unused ones if the next worker has another core. */
enum { GAP_BETWEEN_CORES = 32 };

struct report_line {
    alignas(CACHE_LINE) worker_report report;
};

static size_t merged_size(const struct reports *reports) {
    const struct job *job = reports->subdomain->job;
    return sizeof(struct merged_report) +
           (size_t)job->components * (size_t)job->system.columns * sizeof(column_report);
}

/* A worker's tiles of one component are consecutive, and share their reports. */
static void assign_reports(const struct reports *reports) {
    const struct subdomain *subdomain = reports->subdomain;
    const int d = reports->subdomain->job->system.columns;
    int count = 0;
    for (int worker = 0; worker < subdomain->workers; worker++) {
        const worker_range *range = &subdomain->ranges[worker];
        count += worker > 0 && range[-1].core != range->core ? GAP_BETWEEN_CORES : 0;
        reports->first_column[worker] = count;
        for (int index = range->first_tile; index < range->end_tile; index++) {
            const tile *agents = &subdomain->tiles[index];
            const bool shares =
                index > range->first_tile && agents[-1].component == agents->component;
            for (int column = 0; !shares && column < d; column++) {
                reports->subproblem_of[count++] = agents->component * d + column;
            }
            reports->report_of_tile[index] = count - d - reports->first_column[worker];
        }
        reports->end_column[worker] = count;
    }
}

struct reports reports_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    arena *memory = subdomain->memory;
    const int most =
        subdomain->tile_count * job->system.columns + GAP_BETWEEN_CORES * job->mapping.cores;
    struct reports reports = {.subdomain = subdomain,
                              .lines = ARENA_NEW(memory, struct report_line, subdomain->workers),
                              .columns = ARENA_NEW(memory, column_report, most),
                              .first_column = ARENA_NEW(memory, int, subdomain->workers),
                              .end_column = ARENA_NEW(memory, int, subdomain->workers),
                              .subproblem_of = ARENA_NEW(memory, int, most),
                              .report_of_tile = ARENA_NEW(memory, int, subdomain->tile_count)};
    reports.merged = arena_allocate(memory, 1, merged_size(&reports));
    if (!memory->failed) {
        assign_reports(&reports);
    }
    return reports;
}

own_reports reports_of(const struct reports *reports, int worker) {
    const int first = reports->first_column[worker];
    return (own_reports){&reports->lines[worker].report, &reports->columns[first],
                         reports->end_column[worker] - first, reports->report_of_tile};
}

static void merge_workers(worker_report *into, const worker_report *from) {
    span_merge(&into->asked, from->asked);
    span_merge(&into->contributed, from->contributed);
    into->flags |= from->flags;
    into->halt |= from->halt;
}

static void merge_columns(column_report *into, const column_report *from) {
    if (from->residual.top) {
        square_sum_merge(&into->residual, &from->residual);
    }
    into->largest_own =
        from->largest_own > into->largest_own ? from->largest_own : into->largest_own;
    into->finished += from->finished;
    into->recorded += from->recorded;
    into->recorded_last |= from->recorded_last;
    into->verdict = from->verdict > into->verdict ? from->verdict : into->verdict;
}

static void merge_ranks(void *into, const void *from, size_t size) {
    struct merged_report *mine = into;
    const struct merged_report *theirs = from;
    merge_workers(&mine->workers, &theirs->workers);
    for (size_t k = 0; k < (size - sizeof *mine) / sizeof(column_report); k++) {
        merge_columns(&mine->columns[k], &theirs->columns[k]);
    }
}

void reports_merge(const struct reports *reports, int halt) {
    struct merged_report *merged = reports->merged;
    memset(merged, 0, merged_size(reports));
    merged->workers.halt = halt;
    for (int worker = 0; worker < reports->subdomain->workers; worker++) {
        merge_workers(&merged->workers, &reports->lines[worker].report);
        for (int k = reports->first_column[worker]; k < reports->end_column[worker]; k++) {
            merge_columns(&merged->columns[reports->subproblem_of[k]], &reports->columns[k]);
        }
    }
    if (reports->subdomain->job->mapping.ranks > 1) {
        ranks_merge(merged, merged_size(reports), merge_ranks);
    }
}

int reports_merge_halt(const struct reports *reports, int halt) {
    struct merged_report merged = {.workers.halt = halt};
    if (reports->subdomain->job->mapping.ranks > 1) {
        ranks_merge(&merged, sizeof merged, merge_ranks);
    }
    return merged.workers.halt;
}
