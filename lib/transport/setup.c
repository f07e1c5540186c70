/* The rounds before a solver starts. In a localization, agents first hear their neighbours'
 * distances and work out their rows. Then, for the normal equations, row i sends M_ij and b_i to
 * the owner of each unknown j in it, who so learns its column of M, (M'b)_j and (M'M)_jj. */
#include "transport/transport.h"

typedef struct {
    mailbox announced; /* as problem/barycentric.h lays it out */

    /* b_i, then a coefficient for each arc. A receiver reads b_i and the one addressed to it. */
    mailbox row;
} port;

static size_t announcement_width(const struct job *job, int agent) {
    return job->known.start[agent + 1] - job->known.start[agent];
}

static size_t row_width(const struct job *job, int agent) {
    return (size_t)job->system.columns + (size_t)network_degree(&job->system.graph, agent);
}

static const double *own_announcement(const struct subdomain *subdomain, int local) {
    const announcements *known = &subdomain->job->known;
    return known->values + known->start[subdomain->agent[local]];
}

static void announce(struct worker *worker, const port *self, const stretch *agents) {
    const struct subdomain *subdomain = worker_subdomain(worker);
    const struct link_model *model = &subdomain->job->links;
    for (int local = agents->first; local < agents->end; local++) {
        const double *own = own_announcement(subdomain, local);
        const size_t width = mailbox_width(&self->announced, local);
        const size_t ids = ANNOUNCED_IDS + (size_t)subdomain_degree(subdomain, local);
        for (size_t k = 0; k < width; k++) {
            mailbox_slot(&self->announced, local)[k] = k < ids ? own[k] : link_round(model, own[k]);
        }
        meter_send_to_all(worker->meter, local, local + 1, link_bytes(model, width - ids, ids));
    }
}

typedef struct {
    const struct subdomain *subdomain;
    const mailbox *announced;
    int local;
} inbox;

static const double *heard_announcement(const void *context, int neighbour) {
    const inbox *mine = context;
    const int sender = subdomain_neighbour(mine->subdomain, mine->local, neighbour);
    return mailbox_slot(mine->announced, mine->subdomain->local_of[sender]);
}

static void work_out_rows(struct worker *worker, const port *self, const stretch *agents) {
    const struct subdomain *subdomain = worker_subdomain(worker);
    const struct job *job = subdomain->job;
    const struct rows *rows = worker->steps.me.rows;
    const struct matrix *matrix = &rows->matrix;
    const int d = job->system.columns;
    worker_turn_to(worker, IN_STEPS, agents);
    for (int local = agents->first; local < agents->end; local++) {
        const hearing me = {own_announcement(subdomain, local), heard_announcement,
                            &(inbox){subdomain, &self->announced, local}};
        double *row = mailbox_slot(&self->row, local);
        if ((role)me.own[ANNOUNCED_ROLE] == ROLE_FREE) {
            barycentric_weights(&job->known.rule, &me, row + d);
            barycentric_row(&job->known.rule, &me, row + d, row);
            matrix->own[local] = 1;
        }
        for (int column = 0; column < d; column++) {
            rows->rhs[(size_t)column * subdomain->plane + (size_t)local] = row[column];
        }
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            matrix->weight[pattern_entry(matrix->pattern, local, k)] = row[d + k];
        }
    }
}

static void send_rows(struct worker *worker, const port *self, const stretch *agents) {
    const struct subdomain *subdomain = worker_subdomain(worker);
    const struct link_model *model = &subdomain->job->links;
    const struct rows *rows = worker->steps.me.rows;
    const int d = subdomain->job->system.columns;
    int64_t *bytes = meter_open(worker->meter, agents->first, agents->end, 0, RESEND)->bytes;
    for (int local = agents->first; local < agents->end; local++) {
        double *row = mailbox_slot(&self->row, local);
        for (int column = 0; column < d; column++) {
            row[column] =
                link_round(model, rows->rhs[(size_t)column * subdomain->plane + (size_t)local]);
        }
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            const double m_ij = matrix_weight(&rows->matrix, local, k);
            row[d + k] = link_round(model, m_ij);
            *bytes++ = m_ij != 0 ? link_bytes(model, (size_t)d + 1, 0) : 0;
        }
    }
    meter_send(worker->meter, OWN_MESSAGE);
}

static void learn_columns(struct worker *worker, const port *self, const stretch *agents) {
    for (int local = agents->first; local < agents->end; local++) {
        rows_learn_column(worker->steps.me.rows, worker_subdomain(worker), local, &self->row);
    }
}

typedef void (*half_round)(struct worker *worker, const port *self, const stretch *agents);

static void take_round(struct worker *worker, int phase, half_round send, const mailbox *box,
                       half_round receive) {
    const port *self = worker_port(worker, SETUP);
    worker_enter_phase(worker, phase);
    for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
        send(worker, self, &agents);
    }
    worker_post(worker, box, NULL, 0);
    worker_end_round(worker);
    for (stretch agents = NO_TILE; worker_next_tile(worker, &agents);) {
        receive(worker, self, &agents);
    }
}

static void carry(struct worker *worker, unsigned request) {
    (void)request;
    const port *self = worker_port(worker, SETUP);
    if (job_kind(worker_job(worker))->agents_find_rows) {
        take_round(worker, PHASE_DISTANCES, announce, &self->announced, work_out_rows);
    }
    if (job_is_normal(worker_job(worker))) {
        take_round(worker, PHASE_COLUMNS, send_rows, &self->row, learn_columns);
    }
    steps_run(&worker->steps, NULL, NULL);
}

static double memory(const struct job *job, const extent *size) {
    const double degree = size->arcs / size->agents;
    const double row = job->system.normal ? 1 + job->system.columns + degree : 0;
    return 8 * (row + (job_kind(job)->agents_find_rows ? 3 + 2 * degree : 0)) *
           extent_slots(size, 1);
}

static void open_port(void *first, struct steps *model) {
    const struct job *job = model->me.subdomain->job;
    port *self = first;
    if (job_kind(job)->agents_find_rows) {
        self->announced = subdomain_slots(model->me.subdomain, announcement_width, POSTED);
    }
    if (job_kind(job)->agents_find_rows || job_is_normal(job)) {
        self->row = subdomain_slots(model->me.subdomain, row_width, POSTED);
    }
}

const transport transport_setup = {
    .memory = memory,
    .port_size = sizeof(port),
    .open = open_port,
    .carry = carry,
};
