#include "judge/fit.h"

#include "base/sort.h"
#include "network/geometric.h"

#include <math.h>
#include <stdlib.h>

/* Fractions of the longest link. A misfit under the first is as good as exact, one under the second
 * is what ranging hardware gives, and one over the third is no map at all. */
static const double EXACT = 1e-3;
static const double ORDINARY = 0.05;
static const double RUINOUS = 0.15;

/* Noise alone leaves no link this many standard deviations out, in the linear equations' positions
 * and in a fit. */
static const double DEVIATIONS = 6;
static const double FIT_DEVIATIONS = 5;

/* NULL for an agent that has not been placed. */
static const double *estimate_of(const dcg_run *run, int agent) {
    const role kind = run_role(run, agent);
    const double *all = kind == ROLE_ANCHOR ? run->problem->truth : run->outcome.x;
    return kind == ROLE_UNPLACED ? NULL : &all[agent * run->problem->dimension];
}

/* The median is deaf to a fold. The fit itself absorbs one link's noise for each coordinate. */
static double scatter_of(double *gaps, int links, int coordinates) {
    const double normal_median = 0.6745;
    sort_reals(gaps, links);
    return links <= coordinates
               ? 0
               : gaps[links / 2] / normal_median * sqrt((double)links / (links - coordinates));
}

bool assess_fit(assessment *check, const dcg_run *run, dcg_error *error) {
    const dcg_problem *problem = run->problem;
    const network *graph = &problem->system.graph;
    double *gaps = NEW(double, network_arcs(graph) / 2);
    if (!gaps) {
        return OUT_OF_MEMORY(error);
    }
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
    free(gaps);
    return true;
}

static bool has_noisy_ranges(const dcg_run *run) {
    return run->problem->noise > 0 || option_is_set(run->options, OPTION_RANGES);
}

static double tolerated_misfit(const dcg_run *run) {
    const dcg_problem *problem = run->problem;
    const double scale = run->check.scale;
    if (!has_noisy_ranges(run)) {
        return EXACT * scale;
    }
    const double noise = fmax(5 * problem->noise * scale, DEVIATIONS * problem->range_scatter);
    return fmax(ORDINARY * scale, fmin(noise, RUINOUS * scale));
}

bool warn_of_positions(const dcg_run *run, notes *warnings) {
    const assessment *check = &run->check;
    if (!problem_is_localization(run->problem) || job_has(&run->job, DCG_FITS_RANGES)) {
        return false;
    }
    const bool misfits = check->misfit > tolerated_misfit(run);
    const double size = misfits ? check->misfit : check->error;
    if (!(size > tolerated_misfit(run))) {
        return false;
    }
    const bool noisy = has_noisy_ranges(run);
    notes_add(
        warnings,
        "the residual is small, but the positions are %s: %s %.3g, on links up to %.3g long. %s%s",
        noisy && size < RUINOUS * check->scale ? "rough" : "not to be trusted",
        misfits ? "they miss a measured distance by" : "one is off by", size, check->scale,
        noisy ? "The linear equations amplify noise in the ranges, and --solver range-fit does not"
              : "The equations are nearly singular. Raise the radius, measure more ranges, add "
                "or spread the anchors",
        noisy                           ? ""
        : run->job.known.rule.by_volume ? ", or lower --tol"
                                        : ", or use --weights volume");
    return true;
}

/* The median link is taken for the noise, so a fault in every range would pass for that. */
static bool warn_of_discord(const dcg_run *run, notes *warnings) {
    const assessment *check = &run->check;
    const bool discordant = option_is_set(run->options, OPTION_RANGES) &&
                            check->scatter > ORDINARY * check->scale &&
                            check->scatter > 2 * run->problem->range_scatter &&
                            check->scatter > run->problem->noise * check->scale;
    if (discordant) {
        notes_add(warnings,
                  "the fit misses ranges by up to %.3g, and most of them by far, on links up to "
                  "%.3g long. Check the anchors' positions, the unit of the ranges, and for a bias "
                  "or a wrong range",
                  check->misfit, check->scale);
    }
    return discordant;
}

bool warn_of_fold(const dcg_run *run, notes *warnings) {
    const assessment *check = &run->check;
    const dcg_problem *problem = run->problem;
    if (!job_has(&run->job, DCG_FITS_RANGES)) {
        return false;
    }
    const bool coarse = problem->links.dropped_bits > 32;
    const bool unsettled = run->job.test.tolerance > 1e-5;
    if (!coarse && !unsettled && warn_of_discord(run, warnings)) {
        return true;
    }
    /* Where the noise is known, a fold that strains every link cannot pass for it. */
    const double scatter = !option_is_set(run->options, OPTION_RANGES)
                               ? problem->noise * check->scale / 3
                               : fmax(check->scatter, problem->range_scatter);
    const double tolerated = fmin(fmax(FIT_DEVIATIONS * scatter, 10 * EXACT * check->scale),
                                  fmax(2 * problem->noise, 2 * RUINOUS) * check->scale);
    const bool misfits = check->misfit > tolerated;
    char ids[2][ID_SIZE];
    if (misfits) {
        notes_add(warnings,
                  "the fit misses the range from %.64s to %.64s by %.3g, which is more than noise "
                  "explains: %s",
                  problem_id(problem, check->worst_link.a, ids[0]),
                  problem_id(problem, check->worst_link.b, ids[1]), check->misfit,
                  coarse ? "positions are rounded coarsely, so raise --bits"
                  : unsettled
                      ? "it has not settled, so lower --tol"
                      : "the network is folded there, or that range is wrong. Measure more ranges "
                        "near it, add an anchor, or start afresh with another lift, as in "
                        "range-fit:lift=1000");
    } else if (check->error > fmax(2 * tolerated, RUINOUS * check->scale)) {
        notes_add(warnings,
                  "the fit matches the ranges, but a position is off by %.3g: they allow a part of "
                  "the network to be folded over. Raise the radius, or add anchors",
                  check->error);
        return true;
    }
    return misfits;
}
