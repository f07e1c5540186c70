/* Mixing, as a helper over general messages. */
#include "base/vector.h"
#include "transport/messages.h"
#include "transport/transport.h"

/* With rounded numbers an agent takes the difference from its own as its neighbours saw it. Both
 * ends of a link then move by the same amount, and the sum over the agents is kept. */
static void mix_rounded(const struct link_model *model, double weight, const double *theirs,
                        const double *own, int count, double *out) {
    for (int k = 0; k < count; k++) {
        out[k] += weight * (theirs[k] - link_round(model, own[k]));
    }
}

/* By the degrees of the round just ended. Messages that were late may outnumber the links that are
 * up, and then count as the agent's degree, so that its weights never add up to more than 1. */
static void follow_degrees(const dcg_agent *me, double *weight) {
    const struct subdomain *subdomain = me->subdomain;
    const struct job *job = subdomain->job;
    const double *offered = me->mask->weights.words;
    double own = offered[me->lane.local];
    if (job->links.delay > 0 || job_has_sleepers(job)) {
        int fresh = 0;
        for (int j = 0; j < dcg_degree(me); j++) {
            fresh += dcg_received(me, j).fresh;
        }
        own = fmin(own, job->mixing_share / (1 + fresh));
    }
    const int *neighbour =
        &job->system.graph.neighbour[subdomain_network_arc(subdomain, me->lane.local, 0)];
    for (int j = 0; j < dcg_degree(me); j++) {
        const double theirs = offered[subdomain->local_of[neighbour[j]]];
        weight[j] = theirs < own ? theirs : own;
    }
}

static inline void add_difference(double weight, const double *restrict theirs,
                                  const double *restrict own, int count, double *restrict out) {
    for (int k = 0; k < count; k++) {
        out[k] += weight * (theirs[k] - own[k]);
    }
}

WIDEST static void add_long_difference(double weight, const double *theirs, const double *own,
                                       int count, double *out) {
    add_difference(weight, theirs, own, count, out);
}

static inline void mix(const dcg_agent *me, const double *restrict v, int count,
                       double *restrict out) {
    enum { WORTH_A_CALL = 8 };
    const struct messages_port *port = me->ports[MESSAGES];
    const int first = agent_first_arc(me);
    for (int k = 0; k < count; k++) {
        out[k] = v[k];
    }
    for (int arc = first, end = first + dcg_degree(me); arc < end; arc++) {
        const message *heard = channel_incoming(&port->channel, arc, me->column);
        const double weight = port->mixing[arc];
        if (UNLIKELY(!channel_is_fresh(&port->channel, arc, me->column))) {
            continue;
        }
        if (UNLIKELY(heard->count != (uint32_t)count)) {
            if (heard->count > 0) {
                dcg_misuse("called dcg_mix for %d values, but neighbour %d sent %u", count,
                           arc - first, heard->count);
            }
        } else if (port->channel.dropped_bits) {
            mix_rounded(port->model, weight, heard->values, v, count, out);
        } else if (count < WORTH_A_CALL) {
            add_difference(weight, heard->values, v, count, out);
        } else {
            add_long_difference(weight, heard->values, v, count, out);
        }
    }
}

__attribute__((flatten)) void dcg_mix(const dcg_agent *me, const double *v, int count,
                                      double *out) {
    const struct messages_port *port = me->ports[MESSAGES];
    if (port && port->in_bulk) {
        *out = dcg_product(me);
        return;
    }
    agent_require(port && port->mixing, "dcg_mix", "DCG_FOR_SHARED, DCG_NEEDS_MIXING and messages");
    agent_check_apart(v, out, "dcg_mix");
    agent_turn_to(me, IN_PRODUCTS);
    if (me->mask && me->mask->weights.words) {
        follow_degrees(me, me->rows->held.mixing + agent_first_arc(me));
    }
    mix(me, v, count, out);
    agent_turn_to(me, IN_STEPS);
}

double dcg_mixing_weight(const dcg_agent *me, int neighbour) {
    agent_require(me->rows->held.mixing != NULL, "dcg_mixing_weight",
                  "DCG_FOR_SHARED and DCG_NEEDS_MIXING");
    agent_check_neighbour(me, neighbour, "dcg_mixing_weight");
    const struct job *job = agent_job(me);
    if (dcg_link_to(me, neighbour) != DCG_LINK_UP && dcg_link_from(me, neighbour) != DCG_LINK_UP) {
        return 0;
    }
    if (!me->mask || !me->mask->weights.words) {
        return job->mixing[subdomain_network_arc(me->subdomain, me->lane.local, neighbour)];
    }
    const int own = mask_degree(me->mask, agent_index(me), *me->rounds);
    const int theirs = mask_degree(me->mask, dcg_index(me, neighbour), *me->rounds);
    return job->mixing_share / (1 + max_int(own, theirs));
}

/* ---- One number from each agent, for a whole tile at once ---- */

struct matrix mixing_matrix(const struct channel *channel, const double *weights) {
    const struct subdomain *subdomain = channel->subdomain;
    int *source = SUBDOMAIN_NEW(subdomain, int, subdomain_arcs(subdomain));
    for (int arc = 0; arc < subdomain_arcs(subdomain); arc++) {
        source[arc] = (int)channel->stride * channel->source[arc] + 1;
    }
    const struct pattern *pattern = pattern_new(subdomain, source, 2 * (int)subdomain->plane - 1);
    double *weight = pattern_weights(subdomain, pattern);
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            weight[pattern_entry(pattern, local, k)] = *weights++;
        }
    }
    return (struct matrix){pattern, NULL, weight};
}
