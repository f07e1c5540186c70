#include "judge/diagnosis.h"

#include <math.h>
#include <stdlib.h>

static const char *nature_of(definiteness kind) {
    switch (kind) {
    case NEGATIVE_DEFINITE:
        return "negative definite";
    case NEGATIVE_SEMIDEFINITE:
        return "negative semidefinite";
    case INDEFINITE:
        return "indefinite";
    case POSITIVE_SEMIDEFINITE:
        return "singular to working precision";
    case POSITIVE_DEFINITE:
        return "very ill-conditioned";
    default:
        return "either not definite or nearly singular";
    }
}

diagnosis diagnose_matrix(const dcg_run *run, int64_t most_steps) {
    const equations *system = run_equations(run);
    const definiteness kind = equations_are_symmetric(system)
                                  ? spectrum_definiteness(system, most_steps)
                                  : DEFINITENESS_UNKNOWN;
    const bool negative = kind == NEGATIVE_DEFINITE || kind == NEGATIVE_SEMIDEFINITE;
    diagnosis found = {
        .nature = nature_of(kind), .defeats_cg = negative || kind == INDEFINITE, .kind = kind};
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
        const double weight =
            equations_weight(system, network_arc(graph, graph->neighbour[arc], j));
        sum += weight;
        size += fabs(weight);
    }
    return fabs(sum) <= 1e-14 * size;
}

bool is_singular_laplacian(const dcg_run *run) {
    bool all = !run->job.system.normal;
    for (int j = 0; all && j < run->job.system.graph.agents; j++) {
        all = column_sums_to_zero(&run->job.system, j);
    }
    return all;
}

/* The component, if any, in which the mean of this column of b is more than the test allows. */
static const balance *find_imbalance(const struct job *job, int column, balance *parts) {
    const equations *system = &job->system;
    for (int c = 0; c < job->components; c++) {
        parts[c].sum = parts[c].squares = 0;
    }
    for (int i = 0; i < system->graph.agents; i++) {
        const double b = system->rhs[i * system->columns + column];
        parts[job->component[i]].sum += b;
        parts[job->component[i]].squares += b * b;
    }
    for (const balance *part = parts; part < parts + job->components; part++) {
        const double tolerance = fmax(job->test.tolerance, 1e-14); /* the sum is rounded too */
        const double allowed = fmax(tolerance * sqrt(part->squares), job->test.absolute);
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
    char id[ID_SIZE];
    char which[32] = "";
    char where[128] = "";
    if (run->job.system.columns > 1) {
        snprintf(which, sizeof which, "column %d of ", column + 1);
    }
    if (run->job.components > 1) {
        snprintf(where, sizeof where, " over the component of agent %.64s",
                 problem_id(run->problem, part->first, id));
    }
    notes_add(advice,
              "there is no solution. The matrix is a singular Laplacian, so b must sum to 0, but "
              "%sb sums to %.3g%s. Subtract its mean%s, or %s",
              which, part->sum, where, *where ? " in each component" : "",
              remedy_for_laplacian(run));
}

bool explain_imbalance(const dcg_run *run, notes *advice) {
    const struct job *job = &run->job;
    balance *parts = NEW(balance, job->components);
    if (!parts) {
        return false;
    }
    for (int i = job->system.graph.agents - 1; i >= 0; i--) {
        balance *part = &parts[job->component[i]];
        part->agents++;
        part->first = i;
        part->held = part->held || !column_sums_to_zero(&job->system, i);
    }
    bool found = false;
    for (int column = 0; !found && column < job->system.columns; column++) {
        const balance *part = find_imbalance(job, column, parts);
        found = part != NULL;
        if (found) {
            describe_imbalance(run, part, column, advice);
        }
    }
    free(parts);
    return found;
}

bool refuse_spectrum(const dcg_run *run, dcg_error *error) {
    const dcg_solver *solver = run->job.solver;
    notes imbalance = {0};
    const struct kind *kind = job_kind(&run->job);
    if (kind->explain_unsolvable && kind->explain_unsolvable(run, &imbalance)) {
        return FAIL_AS(error, DCG_NOT_APPLICABLE,
                       "%s needs a positive definite matrix. For this problem, %s", solver->name,
                       imbalance.text[0]);
    }
    const diagnosis matrix = diagnose_matrix(run, INT64_MAX);
    return FAIL_AS(error, DCG_NOT_APPLICABLE,
                   "%s needs a positive definite matrix, but this one is %s. Its eigenvalues run "
                   "from %.3g to %.3g. %s%s",
                   solver->name, matrix.nature, run->bounds.low, run->bounds.high, matrix.remedy,
                   matrix.defeats_cg ? "" : ". Or try dcg, which may still converge");
}
