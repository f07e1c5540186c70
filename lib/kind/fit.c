/* Localization by a fit to the ranges, with no linear system. Each agent holds its ranges, and
 * answers for its own position. */
#include "judge/ranges.h"
#include "kind/table.h"

/* Noise alone leaves no link this many standard deviations out. */
static const double DEVIATIONS = 5;

static void deal(dcg_run *run) {
    const dcg_problem *problem = run->problem;
    struct job *job = &run->job;
    ENSURE_APPLIES(problem_is_localization(problem),
                   "%s is for localization. Give it --positions, or --graph geometric:N with "
                   "--problem localization",
                   job->solver->name);
    job->system.unknown = problem->fitted;
    job->system.unknowns = job->layout.vector_length = problem->fitted_count;
    for (int arc = 0; arc < network_arcs(&job->system.graph); arc++) {
        job->residual_scale = fmax(job->residual_scale, problem->distance[arc]);
    }
    localization_deal(run);
}

/* The residual is the solver's own, as the observer last saw it. */
static void assess(dcg_run *run) {
    const stop_test *test = &run->job.test;
    const double allowed = fmax(test->tolerance, test->absolute / run->job.residual_scale);
    run->check.residual = outcome_end(&run->outcome)->residual;
    run->check.meets_test = run->outcome.iterations > 0 && run->check.residual <= allowed;
    assess_ranges(run);
}

/* The noise is estimated from the median link. So an error in every range would look like noise,
 * and needs this check. */
static bool misses_most_ranges(const dcg_run *run) {
    const assessment *check = &run->check;
    return option_is_set(run->options, OPTION_RANGES) && check->scatter > ORDINARY * check->scale &&
           check->scatter > 2 * run->problem->range_scatter &&
           check->scatter > run->problem->noise * check->scale;
}

static void warn_of_fold(const dcg_run *run, notes *warnings) {
    const assessment *check = &run->check;
    const dcg_problem *problem = run->problem;
    const bool coarse = problem->links.dropped_bits > 32;
    const bool unsettled = run->job.test.tolerance > 1e-5;
    /* Where the noise is known, a fold that strains every link cannot pass for it. */
    const double scatter = !option_is_set(run->options, OPTION_RANGES)
                               ? problem->noise * check->scale / 3
                               : fmax(check->scatter, problem->range_scatter);
    const double tolerated = fmin(fmax(DEVIATIONS * scatter, 10 * EXACT * check->scale),
                                  fmax(2 * problem->noise, 2 * RUINOUS) * check->scale);
    if (!coarse && !unsettled && misses_most_ranges(run)) {
        notes_add(warnings,
                  "the fit misses ranges by up to %.3g, and most of them by far, on links up to "
                  "%.3g long. Check the anchors' positions, the unit of the ranges, and for a bias "
                  "or a wrong range",
                  check->misfit, check->scale);
    } else if (check->misfit > tolerated) {
        notes_add(warnings,
                  "the fit misses the range from %.64s to %.64s by %.3g, which is more than noise "
                  "explains: %s",
                  ID_OF(problem, check->worst_link.a), ID_OF(problem, check->worst_link.b),
                  check->misfit,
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
    }
}

const struct kind kind_fit = {
    .layout = DCG_FOR_ROWS,
    .shape = {.localization = true},
    .deal = deal,
    .hold = rows_make_planes,
    .judged = BY_LARGEST_RESIDUAL,
    .tolerance = 1e-6,
    .assess = assess,
    .doubts = {[DOUBT_FOLD] = warn_of_fold,
               [DOUBT_MIRROR] = warn_of_mirror,
               [DOUBT_MOVED] = warn_of_movement},
    .advice = &rows_advice,
    .value = localization_value,
    .describe = localization_describe,
};
