#include "judge/diagnosis.h"

#include <math.h>

static const char *const natures[] = {[DEFINITENESS_UNKNOWN] =
                                          "either not definite or nearly singular",
                                      [POSITIVE_DEFINITE] = "very ill-conditioned",
                                      [POSITIVE_SEMIDEFINITE] = "singular to working precision",
                                      [INDEFINITE] = "indefinite",
                                      [NEGATIVE_SEMIDEFINITE] = "negative semidefinite",
                                      [NEGATIVE_DEFINITE] = "negative definite"};

diagnosis diagnose_matrix(const dcg_run *run, int64_t most_steps) {
    const equations *system = run_equations(run);
    const definiteness kind = equations_are_symmetric(system)
                                  ? spectrum_definiteness(system, most_steps)
                                  : DEFINITENESS_UNKNOWN;
    const bool negative = kind == NEGATIVE_DEFINITE || kind == NEGATIVE_SEMIDEFINITE;
    diagnosis found = {
        .nature = natures[kind], .defeats_cg = negative || kind == INDEFINITE, .kind = kind};
    const char *direct = system->normal
                             ? "Add rows or links, or remove columns that depend on others"
                         : !option_is_set(run->options, OPTION_MATRIX) ? "Try a larger --shift"
                         : kind == POSITIVE_DEFINITE                   ? "Loosen --tol"
                                                                       : NULL;
    snprintf(found.remedy, sizeof found.remedy, "%s%s",
             direct               ? direct
             : negative           ? "Change the sign of A and of b, or try "
             : kind == INDEFINITE ? "Try --solver gmres, or "
                                  : "Try ",
             direct ? "" : job_kind(&run->job)->advice->least_squares);
    return found;
}

typedef struct {
    int agents, first;
    bool held; /* some column does not sum to zero */
    double sum, squares;
} balance;

static bool column_sums_to_zero(const equations *system, int j) {
    const network *graph = &system->graph;
    double sum = system->diagonal[j];
    double size = fabs(sum);
    for (int arc = graph->start[j]; arc < graph->start[j + 1]; arc++) {
        const double weight = equations_weight_back(system, j, arc);
        sum += weight;
        size += fabs(weight);
    }
    return fabs(sum) <= 1e-14 * size;
}

bool is_singular_laplacian(const equations *system) {
    bool all = !system->normal;
    for (int j = 0; all && j < system->graph.agents; j++) {
        all = column_sums_to_zero(system, j);
    }
    return all;
}

/* The component, if any, in which the mean of this column of b is more than the test allows. */
static const balance *find_imbalance(const dcg_problem *problem, const stop_test *test, int column,
                                     balance *parts) {
    const equations *system = &problem->system;
    for (int c = 0; c < problem->survey.components; c++) {
        parts[c].sum = parts[c].squares = 0;
    }
    for (int i = 0; i < system->graph.agents; i++) {
        const double b = system->rhs[i * system->columns + column];
        parts[problem->survey.component[i]].sum += b;
        parts[problem->survey.component[i]].squares += b * b;
    }
    for (const balance *part = parts; part < parts + problem->survey.components; part++) {
        const double tolerance = fmax(test->tolerance, 1e-14); /* the sum is rounded too */
        const double allowed = fmax(tolerance * sqrt(part->squares), test->absolute);
        if (!part->held && fabs(part->sum) > allowed * sqrt(part->agents)) {
            return part;
        }
    }
    return NULL;
}

const char *remedy_for_laplacian(const dcg_run *run) {
    return option_is_set(run->options, OPTION_MATRIX) ? "add a little to the diagonal"
                                                      : "use a --shift above 0";
}

static void describe_imbalance(const dcg_run *run, const balance *part, int column, notes *advice) {
    const dcg_problem *problem = problem_undivided(run->problem);
    char which[32] = "";
    char where[128] = "";
    if (problem->system.columns > 1) {
        snprintf(which, sizeof which, "column %d of ", column + 1);
    }
    if (problem->survey.components > 1) {
        snprintf(where, sizeof where, " over the component of agent %.64s",
                 ID_OF(problem, part->first));
    }
    notes_add(advice,
              "there is no solution. The matrix is a singular Laplacian, so b must sum to 0, but "
              "%sb sums to %.3g%s. Subtract its mean%s, or %s",
              which, part->sum, where, *where ? " in each component" : "",
              remedy_for_laplacian(run));
}

bool explain_imbalance(const dcg_run *run, notes *advice) {
    const dcg_problem *problem = problem_undivided(run->problem);
    if (!job_is_by_equations(&run->job) || problem->system.normal) {
        return false;
    }
    balance *parts = SCRATCH(balance, problem->survey.components);
    for (int i = problem->system.graph.agents - 1; i >= 0; i--) {
        balance *part = &parts[problem->survey.component[i]];
        part->agents++;
        part->first = i;
        part->held = part->held || !column_sums_to_zero(&problem->system, i);
    }
    for (int column = 0; column < problem->system.columns; column++) {
        const balance *part = find_imbalance(problem, &run->job.test, column, parts);
        if (part) {
            describe_imbalance(run, part, column, advice);
            return true;
        }
    }
    return false;
}

void refuse_spectrum(const dcg_run *run) {
    const char *solver = run->job.solver->name;
    notes imbalance = {0};
    ENSURE_APPLIES(!explain_imbalance(run, &imbalance),
                   "%s needs a positive definite matrix. For this problem, %s", solver,
                   imbalance.text[0]);
    const diagnosis matrix = diagnose_matrix(run, INT64_MAX);
    REFUSE_AS(DCG_NOT_APPLICABLE,
              "%s needs a positive definite matrix, but this one is %s. Its eigenvalues run "
              "from %.3g to %.3g. %s%s",
              solver, matrix.nature, run->bounds.low, run->bounds.high, matrix.remedy,
              matrix.defeats_cg ? "" : ". Or try dcg, which may still converge");
}
