#include "observer/residual.h"

bool residual_may_be_wanted(const struct job *job) {
    return (!job->plain_steps || job_is_inexact(job)) && job_is_by_equations(job);
}

static void measure_rhs(const struct subdomain *subdomain, double *bb) {
    const struct job *job = subdomain->job;
    const equations *system = &job->system;
    const int n = system->graph.agents;
    const int d = system->columns;
    square_sum *sums = SCRATCH(square_sum, job->components * d);
    double *b = SCRATCH(double, 2 * (size_t)n);
    double *normal_b = system->normal ? b + n : b;
    for (int column = 0; column < d; column++) {
        for (int i = 0; i < n; i++) {
            b[i] = system->rhs[i * d + column];
        }
        if (system->normal) {
            equations_apply_columns(system, b, normal_b);
        }
        for (int i = 0; i < n; i++) {
            job_kind(job)->add_rhs(job, i, column, normal_b[i],
                                   &sums[job->component[i] * d + column]);
        }
    }
    for (int k = 0; k < job->components * d; k++) {
        bb[k] = square_sum_total(&sums[k]);
    }
}

struct residual residual_new(const struct subdomain *subdomain, const struct rows *dealt) {
    const struct job *job = subdomain->job;
    const int d = job->system.columns;
    struct residual residual = {.subdomain = subdomain,
                                .rows = *dealt,
                                .bb = SUBDOMAIN_NEW(subdomain, double, d * job->components)};
    if (job->system.normal) {
        residual.rows = rows_exact(subdomain, dealt);
        residual.row_products = subdomain_planes(subdomain, d, POSTED);
    }
    measure_rhs(subdomain, residual.bb);
    return residual;
}

void residual_prepare(const struct residual *residual, const tile *agents, int column) {
    const size_t at = (size_t)column * residual->subdomain->plane;
    const double *x = residual->rows.x.words + at;
    matrix_multiply(&residual->rows.matrix, (operand){x, x}, agents->first, agents->end,
                    residual->row_products.words + at + agents->first);
}

void residual_add_entry(const struct job *job, int agent, int column, double b, square_sum *sum) {
    (void)job, (void)agent, (void)column;
    square_sum_add(sum, b);
}

void residual_add_rows(const struct residual *residual, int first, int end, int column,
                       square_sum *sum) {
    const size_t at = (size_t)column * residual->subdomain->plane;
    const bool normal = residual->row_products.words != NULL;
    const double *v = (normal ? residual->row_products.words : residual->rows.x.words) + at;
    const double *b = residual->rows.rhs + at + first;
    const int count = end - first;
    double r[TILE];
    matrix_multiply(normal ? &residual->rows.transposed : &residual->rows.matrix, (operand){v, v},
                    first, end, r);
    for (int k = 0; k < count; k++) {
        r[k] -= b[k];
    }
    square_sum_add_all(sum, r, count);
}
