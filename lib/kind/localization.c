/* Localization by linear equations. Each agent works out its row from the ranges near it, and
 * answers for its own position. */
#include "judge/ranges.h"
#include "kind/table.h"

/* Noise alone leaves no link this many standard deviations out. */
static const double DEVIATIONS = 6;

void localization_deal(dcg_run *run) {
    run->job.known = run->problem->known;
    if (run->job.system.unknowns == 0) {
        refuse_unplaced(run->problem, DCG_NOT_APPLICABLE);
    }
}

/* Agents may all lie near an axis, and are no worse placed for that. So x counts as at least as
 * large as the longest link. */
static void assess(dcg_run *run) {
    assess_equations(run);
    assess_ranges(run);
    if (isnan(run->check.error)) {
        estimate_error(run, run->check.scale);
    }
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

static void warn_of_positions(const dcg_run *run, notes *warnings) {
    const assessment *check = &run->check;
    const bool misfits = check->misfit > tolerated_misfit(run);
    const double size = misfits ? check->misfit : check->error;
    if (!(size > tolerated_misfit(run))) {
        return;
    }
    const bool noisy = has_noisy_ranges(run);
    notes_add(
        warnings,
        "the residual is small, but the positions are %s: %s %.3g, on links up to %.3g long. %s%s",
        noisy && size < RUINOUS * check->scale ? "rough" : "not to be trusted",
        misfits ? "they miss a measured distance by" : "one is off by", size, check->scale,
        noisy ? "The linear equations amplify noise in the ranges. Try --solver range-fit"
              : "The equations are nearly singular. Raise the radius, measure more ranges, add "
                "or spread the anchors",
        noisy                           ? ""
        : run->job.known.rule.by_volume ? ", or lower --tol"
                                        : ", or use --weights volume");
}

double localization_value(const dcg_run *run, int agent, int column) {
    const int at = agent * run->problem->dimension + column;
    const role part = run_role(run, agent);
    return part == ROLE_ANCHOR ? run->problem->positions[at]
           : part == ROLE_FREE ? run->outcome.x[at] + run->problem->origin[column]
                               : (double)NAN;
}

void localization_describe(json_t **result, const dcg_run *run) {
    json_t *ids = json_array();
    for (int i = 0; i < run->job.system.graph.agents; i++) {
        if (run_role(run, i) == ROLE_UNPLACED) {
            json_push(&ids, json_from_id(run->problem, i));
        }
    }
    json_put(result, "misfit", json_from_real(run->check.misfit));
    json_put(result, "unlocalized", ids);
}

const struct kind kind_localization = {
    .layout = DCG_FOR_ROWS,
    .shape = {.localization = true},
    .deal = localization_deal,
    .agents_find_rows = true,
    .hold = rows_make_planes,
    .judged = BY_EQUATIONS,
    .tolerance = 1e-12,
    .add_rhs = residual_add_entry,
    .add_residual = residual_add_rows,
    .assess = assess,
    .doubts = {[DOUBT_POSITIONS] = warn_of_positions,
               [DOUBT_ESTIMATE] = warn_of_estimate,
               [DOUBT_MIRROR] = warn_of_mirror,
               [DOUBT_MOVED] = warn_of_movement},
    .advice = &rows_advice,
    .value = localization_value,
    .describe = localization_describe,
};
