/* A block's rows, and its boundary values, as helpers over general messages. */
#include "transport/transport.h"

#include <string.h>

static const struct blocks *blocks_of(const dcg_agent *me, const char *call) {
    if (!agent_has_block(me)) {
        dcg_misuse("called %s on a problem that is not divided into blocks", call);
    }
    return &agent_job(me)->blocks;
}

static double *work_of(const dcg_agent *me) {
    return mailbox_slot(&me->rows->blocks.work, me->lane.local);
}

dcg_block dcg_own_block(const dcg_agent *me) {
    const struct blocks *all = blocks_of(me, "dcg_own_block");
    const int rows = blocks_size(all, agent_index(me));
    const int first = all->first_row[agent_index(me)];
    return (dcg_block){.rows = rows,
                       .boundary =
                           (int)mailbox_width(&me->rows->blocks.work, me->lane.local) - rows,
                       .start = all->start + first,
                       .column = all->column,
                       .value = all->value,
                       .rhs = all->rhs + job_block_entry(agent_job(me), first, me->column)};
}

int dcg_block_unknown(const dcg_agent *me, int number) {
    const struct blocks *all = blocks_of(me, "dcg_block_unknown");
    int left = number - blocks_size(all, agent_index(me));
    if (number >= 0 && left < 0) {
        return all->row[all->first_row[agent_index(me)] + number];
    }
    for (int k = 0; number >= 0 && k < dcg_degree(me); k++) {
        const int arc = all->back[subdomain_network_arc(me->subdomain, me->lane.local, k)];
        if (left < blocks_carried(all, arc)) {
            const int sender = subdomain_neighbour(me->subdomain, me->lane.local, k);
            return all->row[all->first_row[sender] + all->sent[all->first_sent[arc] + left]];
        }
        left -= blocks_carried(all, arc);
    }
    dcg_misuse("called dcg_block_unknown for unknown %d, but its rows use %zu, numbered from 0",
               number, mailbox_width(&me->rows->blocks.work, me->lane.local));
}

void dcg_send_boundary(dcg_agent *me, const double *v) {
    const struct blocks *all = blocks_of(me, "dcg_send_boundary");
    double *values = work_of(me);
    for (int k = 0; k < dcg_degree(me); k++) {
        const int arc = subdomain_network_arc(me->subdomain, me->lane.local, k);
        const int *sent = all->sent + all->first_sent[arc];
        const int count = blocks_carried(all, arc);
        for (int at = 0; at < count; at++) {
            values[at] = v[sent[at]];
        }
        dcg_send(me, k, values, count);
    }
}

void dcg_block_multiply(const dcg_agent *me, const double *v, double *out) {
    const struct blocks *all = blocks_of(me, "dcg_block_multiply");
    const int rows = blocks_size(all, agent_index(me));
    agent_turn_to(me, IN_PRODUCTS);
    double *known = memcpy(work_of(me), v, (size_t)rows * sizeof *v);
    for (int k = 0, count = rows; k < dcg_degree(me); k++) {
        const int used =
            blocks_carried(all, all->back[subdomain_network_arc(me->subdomain, me->lane.local, k)]);
        const dcg_message heard = dcg_received(me, k);
        if (heard.count > 0 && heard.count < used) {
            dcg_misuse("called dcg_block_multiply, which needs %d values from neighbour %d, but "
                       "that sent %d; use dcg_send_boundary",
                       used, k, heard.count);
        }
        memcpy(known + count, heard.values, (size_t)used * sizeof *known);
        count += used;
    }
    blocks_multiply(all, all->first_row[agent_index(me)], rows, known, out);
    agent_turn_to(me, IN_STEPS);
}

void dcg_block_solve(const dcg_agent *me, const double *r, double *out) {
    blocks_of(me, "dcg_block_solve");
    agent_require(me->traits & DCG_NEEDS_FACTORS, "dcg_block_solve", "DCG_NEEDS_FACTORS");
    const factor *own = factors_at(me->rows->blocks.factors, me->lane.local);
    if (own->status == FACTOR_SINGULAR) {
        memmove(out, r, (size_t)dcg_own_block(me).rows * sizeof *r);
    } else {
        factor_solve(own, r, out, work_of(me));
    }
}

double dcg_block_squares(const dcg_agent *me, const double *r) {
    const struct blocks *all = blocks_of(me, "dcg_block_squares");
    const struct job *job = agent_job(me);
    const size_t first = job_block_entry(job, all->first_row[agent_index(me)], me->column);
    const double *weight = job->row_weight ? job->row_weight + first : NULL;
    double sum = 0;
    for (int k = 0, rows = blocks_size(all, agent_index(me)); k < rows; k++) {
        const double counted = weight ? weight[k] * r[k] : r[k];
        sum += counted * counted;
    }
    return sum;
}
