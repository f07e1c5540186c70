/* From what the steps have done to the worker's report for the observer. */
#include "agent/steps.h"
#include "base/sort.h"

#include <math.h>

/* For `count` lanes from `local` that did the same. */
static void report_effects(struct steps *steps, column_report *column, step_effects done,
                           const tile *agents, int local, int count) {
    worker_report *report = steps->view.report;
    const unsigned request = done & REQUEST_MASK;
    const unsigned contributed = done >> CONTRIBUTED_SHIFT & REQUEST_MASK;
    const int agent =
        local == agents->first ? agents->first_agent : steps->me.subdomain->agent[local];
    const bool finishes = request_operation(request) == OP_FINISH;
    if (finishes) {
        const int verdict = request_argument(request);
        if (verdict == DCG_RUNNING || verdict > DCG_BREAKDOWN) {
            steps->me.lane.local = local;
            dcg_misuse("called dcg_finish with no verdict");
        }
        column->finished += count;
        column->verdict = (unsigned char)max_int(column->verdict, verdict);
    } else if (request) {
        bounds_add(&report->asked, request, agent);
    }
    if (contributed) {
        bounds_add(&report->contributed, contributed, agent);
    }
    if (done & DCG_RECORDED) {
        column->recorded_last |= finishes;
        column->recorded += finishes ? 0 : count;
        report->flags |=
            done & RECORDED_X_ALONE || job_is_inexact(agent_job(&steps->me)) ? WANTS_RESIDUAL : 0;
    }
}

/* Magnitudes are in the order of their bits, with NaN after infinity. */
WIDEST static double largest_magnitude(const double *values, int count) {
    int64_t largest = 0;
    for (int k = 0; k < count; k++) {
        int64_t bits;
        memcpy(&bits, &values[k], sizeof bits);
        largest = (bits & INT64_MAX) > largest ? bits & INT64_MAX : largest;
    }
    double size;
    memcpy(&size, &largest, sizeof size);
    return isnan(size) ? INFINITY : size;
}

static void report_residuals(const struct steps *steps, column_report *column, const batch *lanes) {
    if (!steps->by_equations) {
        const double size = largest_magnitude(lanes->all.residuals, lanes->all.count);
        column->largest_own = size > column->largest_own ? size : column->largest_own;
    } else if (!(steps->view.report->flags & WANTS_RESIDUAL)) {
        square_sum_add_all(&column->residual, lanes->all.residuals, lanes->all.count);
    }
}

WIDEST static bool all_alike(const batch *lanes) {
    uint64_t differences = 0;
    for (int k = 0; k < lanes->all.count; k++) {
        differences |= (lanes->all.done[k] ^ lanes->all.done[0]) |
                       ((uintptr_t)lanes->all.next[k] ^ (uintptr_t)lanes->all.next[0]);
    }
    return differences == 0;
}

static column_report *first_column(const struct steps *steps, int tile_index) {
    return &steps->view.columns[steps->view.report_of_tile[tile_index] + steps->me.column];
}

/* The residual of x = 0 may have been replaced, so the observer must find |b| itself. */
void report_extra_records(struct steps *steps) {
    dcg_agent *me = &steps->me;
    column_report *column = first_column(steps, steps->tile);
    for (int k = 0; k < (me->lane.many_columns ? me->columns : 1); k++) {
        column[k].most_extra = max_int(column[k].most_extra, me->lane.extra_records);
    }
    steps->view.report->flags |= WANTS_RESIDUAL;
    me->lane.extra_records = 0;
}

bool report_batch(struct steps *steps, const batch *lanes, int tile_index) {
    const dcg_agent *me = &steps->me;
    const bool alike = lanes->all.count == 1 || all_alike(lanes);
    const int columns = me->lane.many_columns ? me->columns : 1;
    column_report *column = first_column(steps, tile_index);
    for (const column_report *end = column + columns; column < end; column++) {
        step_effects any = 0;
        for (int k = 0, next = alike ? lanes->all.count : 0; k < lanes->all.count; k = next) {
            while (next < lanes->all.count && lanes->all.done[next] == lanes->all.done[k]) {
                next++;
            }
            report_effects(steps, column, lanes->all.done[k], &me->subdomain->tiles[tile_index],
                           lanes->all.first + k, next - k);
            any |= lanes->all.done[k];
        }
        if (any & DCG_RECORDED) {
            report_residuals(steps, column, lanes);
        }
    }
    return alike;
}
