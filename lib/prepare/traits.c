#include "prepare/traits.h"

#include "prepare/prepare.h"
#include "problem/json.h"
#include "solver/description.h"

#include <math.h>

static bool find_hops(dcg_run *run, dcg_error *error) {
    (void)error;
    run->job.given[DCG_HOPS] = run->job.timetable.hops;
    return true;
}

static bool find_spectrum(dcg_run *run, dcg_error *error) {
    double *given = run->job.given;
    const bool scaled = given[DCG_PRECONDITIONED] != 0;
    const bool found = spectrum_find(&run->bounds, run_equations(run),
                                     scaled ? OF_SCALED_SYSTEM : OF_SYSTEM, error);
    given[DCG_LAMBDA_MIN] = run->bounds.low;
    given[DCG_LAMBDA_MAX] = run->bounds.high;
    return found;
}

static bool find_lipschitz(dcg_run *run, dcg_error *error) {
    struct job *job = &run->job;
    return spectrum_lipschitz(&job->given[DCG_LIPSCHITZ], &job->shared, job->system.graph.agents,
                              error);
}

static json_t *hops(const struct job *job) {
    return json_integer(job->timetable.hops);
}

static json_t *bounds(const struct job *job) {
    return json_pack("[oo]", json_from_real(job->given[DCG_LAMBDA_MIN]),
                     json_from_real(job->given[DCG_LAMBDA_MAX]));
}

static json_t *lipschitz(const struct job *job) {
    return json_from_real(job->given[DCG_LIPSCHITZ]);
}

static json_t *levels(const struct job *job) {
    return json_integer(job->timetable.levels);
}

static json_t *radius(const struct job *job) {
    return json_integer(job->timetable.height);
}

/* In the order of a result's "given". */
static const struct trait {
    unsigned bit;
    unsigned layout; /* the only one in which it means anything; or 0 */
    set_up_stage stage;
    bool (*prepare)(dcg_run *run, dcg_error *error);
    const char *given;     /* NULL unless it is global knowledge */
    const char *parameter; /* under which the result has its value */
    json_t *(*value)(const struct job *job);
} traits[] = {
    {DCG_NEEDS_SIZE, 0, BEFORE_MAPPING, NULL, "size", NULL, NULL},
    {DCG_NEEDS_HOPS, 0, BEFORE_MAPPING, find_hops, "hops", "hops", hops},
    {DCG_NEEDS_SPECTRUM, 0, ONCE_IT_FITS, find_spectrum, "spectrum", "spectrum", bounds},
    {DCG_NEEDS_MIXING, DCG_FOR_SHARED, BEFORE_MAPPING, plan_mixing, "mixing", NULL, NULL},
    {DCG_NEEDS_LIPSCHITZ, DCG_FOR_SHARED, ONCE_IT_FITS, find_lipschitz, "lipschitz", "lipschitz",
     lipschitz},
    {DCG_NEEDS_LEVELS, 0, BEFORE_MAPPING, plan_levels, "schedule", "levels", levels},
    {DCG_NEEDS_TREE, 0, BEFORE_MAPPING, plan_tree, "tree", "radius", radius},
    {DCG_NEEDS_FACTORS, DCG_FOR_BLOCKS, AFTER_MAPPING, plan_factors, NULL, NULL, NULL},
};

/* A solver that takes omega needs the spectrum only to choose one. */
static bool is_needed(const dcg_run *run, const struct trait *trait) {
    const struct kind *kind = job_kind(&run->job);
    const unsigned waived = kind->implied | (has_omega(run) ? DCG_NEEDS_SPECTRUM : 0U);
    return solver_traits(run->job.solver) & trait->bit & ~waived &&
           (!trait->layout || trait->layout == kind->layout);
}

bool provide_traits(dcg_run *run, set_up_stage by, dcg_error *error) {
    for (const struct trait *trait = traits; trait < traits + COUNT_OF(traits); trait++) {
        if (trait->stage <= by && is_needed(run, trait) && !(run->provided & trait->bit)) {
            run->provided |= trait->bit;
            if (trait->prepare && !trait->prepare(run, error)) {
                return false;
            }
        }
    }
    return true;
}

void describe_traits(const dcg_run *run, json_t **given, json_t **parameters) {
    for (const struct trait *trait = traits; trait < traits + COUNT_OF(traits); trait++) {
        if (trait->given && is_needed(run, trait)) {
            json_push(given, json_string(trait->given));
        }
        if (trait->value && is_needed(run, trait)) {
            json_put(parameters, trait->parameter, trait->value(&run->job));
        }
    }
}
