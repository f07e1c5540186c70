#include "report/traffic.h"

#include "results/samples.h"
#include "system/memory.h"

#include <math.h>

static const double UNNOTICED_SHARE = 0.03;

static bool is_agent(const traffic *load, double index) {
    return index >= 0 && index < load->agents;
}

/* A link is [from, to, messages, bytes, lost, late], and has the last two if it is unsteady. */
static double amount_on(const json_t *link, traffic_measure by) {
    return by >= JOULES ? 0 : fmax(0, sample_at(link, 3 + (size_t)by));
}

traffic traffic_of(const json_t *run, traffic_measure by) {
    const json_t *record = json_object_get(run, "traffic");
    const json_t *links = json_object_get(record, "links");
    const json_t *profile = json_object_get(run, "profile");
    traffic load = {.ids = json_object_get(record, "ids"),
                    .positions = json_object_get(record, "positions"),
                    .crashed = json_object_get(record, "crashed"),
                    .slow = json_object_get(record, "slow"),
                    .by_agent = by == JOULES  ? json_object_get(record, "joules")
                                : by == CORES ? json_object_get(profile, "placement")
                                              : NULL,
                    .cores = by == CORES ? json_object_get(profile, "cores") : NULL};
    if (json_array_size(load.ids) == 0 || json_array_size(load.ids) > MOST_AGENTS ||
        json_array_size(links) > MOST_LINKS) {
        return load;
    }
    load.agents = (int)json_array_size(load.ids);
    load.links = NEW(link_load, json_array_size(links));
    size_t k = 0;
    const json_t *link = NULL;
    json_array_foreach(links, k, link) {
        const double from = sample_at(link, 0);
        const double to = sample_at(link, 1);
        if (is_agent(&load, from) && is_agent(&load, to) && sample_at(link, 3) >= 0) {
            load.links[load.link_count++] = (link_load){(int)from, (int)to, amount_on(link, by)};
            load.most = fmax(load.most, amount_on(link, by));
        }
    }
    for (int i = 0; i < load.agents; i++) {
        load.most = fmax(load.most, sample_at(load.by_agent, (size_t)i));
    }
    return load;
}

static double share_of(const traffic *load, double amount) {
    return amount > 0 ? amount / load->most : 0;
}

double traffic_link_share(const traffic *load, int link) {
    return share_of(load, load->links[link].amount);
}

double traffic_agent_share(const traffic *load, int agent) {
    return share_of(load, sample_at(load->by_agent, (size_t)agent));
}

bool traffic_link_crosses(const traffic *load, int link) {
    return load->cores && sample_at(load->by_agent, (size_t)load->links[link].from) !=
                              sample_at(load->by_agent, (size_t)load->links[link].to);
}

bool traffic_is_alike(const traffic *one, const traffic *other) {
    bool alike = one->agents == other->agents && one->link_count == other->link_count &&
                 (one->crashed == other->crashed || json_equal(one->crashed, other->crashed));
    for (int k = 0; alike && k < one->link_count; k++) {
        alike = one->links[k].from == other->links[k].from &&
                one->links[k].to == other->links[k].to &&
                fabs(traffic_link_share(one, k) - traffic_link_share(other, k)) < UNNOTICED_SHARE;
    }
    for (int i = 0; alike && i < one->agents; i++) {
        alike = fabs(traffic_agent_share(one, i) - traffic_agent_share(other, i)) < UNNOTICED_SHARE;
    }
    return alike;
}
