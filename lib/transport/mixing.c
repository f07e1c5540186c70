/* Mixing, as a helper over general messages. */
#include "base/vector.h"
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
    double own = offered[me->local];
    if (job->links.delay > 0 || job_has_sleepers(job)) {
        int fresh = 0;
        for (int j = 0; j < me->degree; j++) {
            fresh += dcg_received(me, j).fresh;
        }
        own = fmin(own, job->mixing_share / (1 + fresh));
    }
    const int *neighbour =
        &job->system.graph.neighbour[subdomain_network_arc(subdomain, me->local, 0)];
    for (int j = 0; j < me->degree; j++) {
        const double theirs = offered[subdomain->local_of[neighbour[j]]];
        weight[j] = theirs < own ? theirs : own;
    }
}

__attribute__((flatten)) WIDEST static void mix(const dcg_agent *me, const double *restrict v,
                                                int count, double *restrict out) {
    const struct link_model *model = &agent_job(me)->links;
    const double *weight = me->rows->held.mixing + me->first_arc;
    for (int k = 0; k < count; k++) {
        out[k] = v[k];
    }
    for (int j = 0; j < me->degree; j++) {
        const dcg_message heard = dcg_received(me, j);
        if (!heard.fresh) {
            continue;
        }
        if (heard.count != count) {
            guard_misuse("called dcg_mix for %d values, but neighbour %d sent %d", count, j,
                         heard.count);
        }
        if (model->dropped_bits) {
            mix_rounded(model, weight[j], heard.values, v, count, out);
            continue;
        }
        INDEPENDENT_ITERATIONS for (int k = 0; k < count; k++) {
            out[k] += weight[j] * (heard.values[k] - v[k]);
        }
    }
}

void dcg_mix(const dcg_agent *me, const double *v, int count, double *out) {
    agent_require(me->rows->held.mixing != NULL, "dcg_mix", "DCG_FOR_SHARED and DCG_NEEDS_MIXING");
    agent_check_apart(v, out, "dcg_mix");
    agent_turn_to(me, IN_PRODUCTS);
    if (me->mask && me->mask->weights.words) {
        follow_degrees(me, me->rows->held.mixing + me->first_arc);
    }
    mix(me, v, count, out);
    agent_turn_to(me, IN_STEPS);
}
