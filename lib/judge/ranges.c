#include "judge/ranges.h"

#include "base/sort.h"
#include "network/geometric.h"

#include <math.h>

const double *estimate_of(const dcg_run *run, int agent) {
    const role kind = run_role(run, agent);
    const double *all = kind == ROLE_ANCHOR ? run->problem->truth : run->outcome.x;
    return kind == ROLE_UNPLACED ? NULL : &all[agent * run->problem->dimension];
}

/* A fold does not move the median. The fit itself absorbs one link's noise for each coordinate. */
static double scatter_of(double *gaps, int links, int coordinates) {
    const double normal_median = 0.6745;
    sort_reals(gaps, links);
    return links <= coordinates
               ? 0
               : gaps[links / 2] / normal_median * sqrt((double)links / (links - coordinates));
}

void assess_ranges(dcg_run *run) {
    assessment *check = &run->check;
    const dcg_problem *problem = run->problem;
    const network *graph = &problem->system.graph;
    double *gaps = SCRATCH(double, network_arcs(graph) / 2);
    int links = 0;
    check->misfit = check->scale = 0;
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const double *p = estimate_of(run, i);
            const double *q = estimate_of(run, graph->neighbour[arc]);
            if (!p || !q || graph->neighbour[arc] < i) {
                continue;
            }
            const double gap =
                fabs(distance_between(p, q, problem->dimension) - problem->distance[arc]);
            if (isnan(gap) || gap > check->misfit) {
                check->misfit = gap;
                check->worst_link = (link_ends){i, graph->neighbour[arc]};
            }
            gaps[links++] = isnan(gap) ? (double)INFINITY : gap;
            check->scale = fmax(check->scale, problem->distance[arc]);
        }
    }
    check->scatter = scatter_of(gaps, links, run->job.system.unknowns * problem->dimension);
    if (has_converged(run)) {
        assess_mirror(run);
    }
}

void warn_of_movement(const dcg_run *run, notes *warnings) {
    const pair_list *moved = &run->problem->moved;
    if (moved->readings > 0) {
        notes_add(warnings,
                  "the readings between %s suggest that something moved, or that they are very "
                  "noisy, so their mean may fit no real position. Keep only the readings from a "
                  "time when nothing moved",
                  moved->text);
    }
}
