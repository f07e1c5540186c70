#include "subdomain/rows.h"

static struct rows allocate_rows(const struct subdomain *subdomain, const struct pattern *pattern,
                                 bool normal) {

    const equations *system = &subdomain->job->system;
    double *own = SUBDOMAIN_NEW(subdomain, double, subdomain->locals);
    return (struct rows){
        .matrix = {pattern, own, system->weight ? pattern_weights(subdomain, pattern) : NULL},
        .transposed = {pattern, own, normal ? pattern_weights(subdomain, pattern) : NULL},
        .diagonal = normal ? SUBDOMAIN_NEW(subdomain, double, subdomain->locals) : own,
        .rhs = subdomain_planes(subdomain, system->columns, UNLISTED).words};
}

static void copy_row(const struct rows *rows, const struct subdomain *subdomain, int local) {
    const equations *system = &subdomain->job->system;
    const int i = subdomain->agent[local];
    rows->matrix.own[local] = system->diagonal[i];
    for (int k = 0; system->weight && k < subdomain_degree(subdomain, local); k++) {
        rows->matrix.weight[pattern_entry(rows->matrix.pattern, local, k)] =
            system->weight[subdomain_network_arc(subdomain, local, k)];
    }
    for (int column = 0; column < system->columns; column++) {
        rows->rhs[(size_t)column * subdomain->plane + (size_t)local] =
            system->rhs[i * system->columns + column];
    }
}

struct rows rows_dealt(const struct subdomain *subdomain) {
    const struct job *job = subdomain->job;
    const struct pattern *pattern = pattern_new(subdomain, NULL, (int)subdomain->plane - 1);

    struct rows rows = allocate_rows(subdomain, pattern, job_is_normal(job));
    job_kind(job)->hold(&rows, subdomain);
    subdomain_enlist(subdomain, rows.shown, POSTED);
    return rows;
}

void rows_copy(struct rows *rows, const struct subdomain *subdomain) {
    for (int local = 0; local < subdomain->locals; local++) {
        if (subdomain->agent[local] != NOBODY) {
            copy_row(rows, subdomain, local);
        }
    }
}

void rows_make_planes(struct rows *rows, const struct subdomain *subdomain) {
    rows->x = rows->shown =
        subdomain_planes(subdomain, subdomain->job->layout.answer_size, UNLISTED);
}

/* In the order of equations_apply_columns, so that the final check sees the same residual. */
static void copy_column(const struct rows *rows, const struct subdomain *subdomain, int local) {
    const equations *system = &subdomain->job->system;
    const int j = subdomain->agent[local];
    double *rhs = &rows->rhs[local];
    for (int column = 0; column < system->columns; column++) {
        rhs[(size_t)column * subdomain->plane] *= system->diagonal[j];
    }
    for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
        const int i = subdomain_neighbour(subdomain, local, k);
        const double m_ij = equations_weight(system, network_arc(&system->graph, i, j));
        rows->transposed.weight[pattern_entry(rows->matrix.pattern, local, k)] = m_ij;
        for (int column = 0; column < system->columns; column++) {
            rhs[(size_t)column * subdomain->plane] +=
                m_ij * system->rhs[i * system->columns + column];
        }
    }
}

struct rows rows_exact(const struct subdomain *subdomain, const struct rows *dealt) {
    struct rows rows = allocate_rows(subdomain, dealt->matrix.pattern, true);
    rows.x = dealt->x;
    for (int local = 0; local < subdomain->locals; local++) {
        if (subdomain->agent[local] != NOBODY) {
            copy_row(&rows, subdomain, local);
            copy_column(&rows, subdomain, local);
        }
    }
    return rows;
}
