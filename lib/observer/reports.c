#include "observer/reports.h"

/* What one core writes is followed by this many unused reports. */
enum { GAP_BETWEEN_CORES = 32 };

struct core_reports {
    int first_worker, end_worker;
    int count;          /* of its subproblems */
    int *subproblem_of; /* by place */
    struct merged_report *merged;
};

static size_t merged_size(int subproblems) {
    return sizeof(struct merged_report) + (size_t)subproblems * sizeof(column_report);
}

static size_t whole_size(const struct job *job) {
    return merged_size(job->components * job->system.columns);
}

/* A core's tiles of one component are consecutive. Those of one worker share their reports. */
static void add_worker(const struct reports *reports, struct core_reports *core, int worker) {
    const struct subdomain *subdomain = reports->subdomain;
    const worker_range *range = &subdomain->ranges[worker];
    struct report_line *line = &reports->lines[worker];
    const int d = subdomain->job->system.columns;
    for (int index = range->first_tile; index < range->end_tile; index++) {
        const tile *agents = &subdomain->tiles[index];
        const bool is_new = core->count == 0 || agents[-1].component != agents->component;
        for (int column = 0; is_new && column < d; column++) {
            core->subproblem_of[core->count++] = agents->component * d + column;
        }
        line->first = index == range->first_tile ? core->count - d : line->first;
        line->end = core->count;
        reports->report_of_tile[index] = core->count - d - line->first;
    }
}

struct reports reports_new(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const int most =
        subdomain->tile_count * job->system.columns + GAP_BETWEEN_CORES * job->mapping.cores;
    const struct reports reports = {
        subdomain, .lines = SUBDOMAIN_NEW(subdomain, struct report_line, subdomain->workers),
        .cores = SUBDOMAIN_NEW(subdomain, struct core_reports, job->mapping.cores),
        .report_of_tile = SUBDOMAIN_NEW(subdomain, int, subdomain->tile_count),
        .merged = arena_require(subdomain->memory, 1, whole_size(job))};
    column_report *columns = SUBDOMAIN_NEW(subdomain, column_report, most);
    int *subproblems = SUBDOMAIN_NEW(subdomain, int, most);
    for (int k = 0, worker = 0, next = 0; k < job->mapping.cores; k++, next += GAP_BETWEEN_CORES) {
        struct core_reports *core = &reports.cores[k];
        *core = (struct core_reports){worker, worker, .subproblem_of = subproblems + next};
        while (worker < subdomain->workers && subdomain->ranges[worker].core == k) {
            add_worker(&reports, core, worker);
            reports.lines[worker].columns = columns + next;
            next += reports.lines[worker].end - reports.lines[worker].first;
            core->end_worker = ++worker;
        }
        core->merged =
            arena_require(subdomain->memory, 1, merged_size(core->count + GAP_BETWEEN_CORES));
    }
    return reports;
}

static void merge_workers(worker_report *into, const worker_report *from) {
    bounds_merge(&into->asked, from->asked);
    bounds_merge(&into->contributed, from->contributed);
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
    into->most_extra = from->most_extra > into->most_extra ? from->most_extra : into->most_extra;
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

void reports_collect(const struct reports *reports, int core, bool residuals_only) {
    const struct core_reports *own = &reports->cores[core];
    struct merged_report *merged = own->merged;
    if (!residuals_only) {
        memset(merged, 0, merged_size(own->count));
    }
    for (int k = 0; residuals_only && k < own->count; k++) {
        merged->columns[k].residual = (square_sum){0};
    }
    for (int worker = own->first_worker; worker < own->end_worker; worker++) {
        struct report_line *line = &reports->lines[worker];
        merge_workers(&merged->workers, &line->report);
        line->report = (worker_report){0};
        column_report *column = line->columns;
        for (int place = line->first; place < line->end; place++) {
            merge_columns(&merged->columns[place], column);
            *column++ = (column_report){0};
        }
    }
}

void reports_merge(const struct reports *reports, int halt) {
    const struct mapping *mapping = &reports->subdomain->job->mapping;
    struct merged_report *merged = reports->merged;
    memset(merged, 0, whole_size(reports->subdomain->job));
    merged->workers.halt = halt;
    for (const struct core_reports *core = reports->cores; core < reports->cores + mapping->cores;
         core++) {
        merge_workers(&merged->workers, &core->merged->workers);
        for (int k = 0; k < core->count; k++) {
            merge_columns(&merged->columns[core->subproblem_of[k]], &core->merged->columns[k]);
        }
    }
    ranks_merge(mapping->ranks, merged, whole_size(reports->subdomain->job), merge_ranks);
}
