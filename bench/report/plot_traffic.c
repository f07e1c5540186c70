/* The network, coloured by each measure of its traffic: one drawing for each pattern. */
#include "console/format.h"
#include "report/html.h"
#include "report/network.h"
#include "report/plots.h"
#include "results/record.h"

#include <math.h>

static const double UNNOTICED_SHARE = 0.03;

/* Joules and cores belong to agents, and the rest to links. */
typedef enum { BYTES, LOSSES, LATENESS, JOULES, CORES, TRAFFIC_MEASURES } traffic_measure;

/* Chance makes every run's losses a pattern of their own, so fewer of those are drawn. */
static const struct {
    const char *title, *scale, *noun;
    short_text (*text)(double);
    int most_patterns;
} measures[TRAFFIC_MEASURES] = {
    [BYTES] = {"Traffic on each link", "bytes on a link, relative to the busiest", "traffic",
               bytes_text, 6},
    [LOSSES] = {"Losses on each link", "transmissions lost, relative to the most", "losses",
                count_text, 3},
    [LATENESS] = {"Lateness on each link", "rounds late, relative to the most", "lateness",
                  count_text, 3},
    [JOULES] = {"Energy of each agent", "energy, relative to the busiest agent", "energy",
                joules_text, 6},
    [CORES] = {"Core of each agent", NULL, "placement", count_text, 3},
};

/* A link is [from, to, messages, bytes, lost, late], and has the last two if it is unsteady. One
 * that makes no sense is left out. The shares are not yet divided by the most. */
static void read_links(traffic *load, const json_t *links, traffic_measure by) {
    load->links = ARENA_NEW(link_load, json_array_size(links));
    for (size_t k = 0; k < json_array_size(links); k++) {
        const json_t *link = json_array_get(links, k);
        const double from = nth_number(link, 0);
        const double to = nth_number(link, 1);
        const double amount = by >= JOULES ? 0 : fmax(0, nth_number(link, 3 + (size_t)by));
        if (from >= 0 && from < load->agents && to >= 0 && to < load->agents &&
            nth_number(link, 3) >= 0) {
            load->links[load->link_count++] = (link_load){(int)from, (int)to, amount};
            load->most = fmax(load->most, amount);
        }
    }
}

static double share_of(const traffic *load, double amount) {
    return amount > 0 ? amount / load->most : 0;
}

static traffic traffic_of(const json_t *run, traffic_measure by) {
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
    read_links(&load, links, by);
    for (size_t i = 0; i < (size_t)load.agents; i++) {
        load.most = fmax(load.most, nth_number(load.by_agent, i));
    }
    load.agent_shares = ARENA_NEW(double, load.agents);
    for (size_t i = 0; i < (size_t)load.agents; i++) {
        load.agent_shares[i] = share_of(&load, nth_number(load.by_agent, i));
    }
    for (link_load *link = load.links; link < load.links + load.link_count; link++) {
        link->share = load.cores ? nth_number(load.by_agent, (size_t)link->from) !=
                                       nth_number(load.by_agent, (size_t)link->to)
                                 : share_of(&load, link->share);
    }
    return load;
}

/* Whether the two would look the same, each on its own scale. */
static bool is_alike(const traffic *one, const traffic *other) {
    bool alike = one->agents == other->agents && one->link_count == other->link_count &&
                 (one->crashed == other->crashed || json_equal(one->crashed, other->crashed));
    for (int k = 0; alike && k < one->link_count; k++) {
        alike = one->links[k].from == other->links[k].from &&
                one->links[k].to == other->links[k].to &&
                fabs(one->links[k].share - other->links[k].share) < UNNOTICED_SHARE;
    }
    for (int i = 0; alike && i < one->agents; i++) {
        alike = fabs(one->agent_shares[i] - other->agent_shares[i]) < UNNOTICED_SHARE;
    }
    return alike;
}

/* If agents are measured, it names the one whose battery goes first. */
static const char *label_of(const json_t *run, traffic_measure by, const traffic *load) {
    if (by == CORES) {
        int crossing = 0;
        for (int k = 0; k < load->link_count; k++) {
            crossing += load->links[k].share > 0;
        }
        return arena_text("%s: %d of %d links join two cores", record_variant(run), crossing,
                          load->link_count);
    }
    const char *label =
        arena_text("%s: 100%% is %s", record_variant(run), measures[by].text(load->most).s);
    for (size_t i = 0; i < (size_t)load->agents; i++) {
        const char *id = nth_text(load->ids, i);
        if (load->agent_shares[i] == 1 && id) {
            return arena_text("%s, at agent %s", label, id);
        }
    }
    return label;
}

/* Names the variants from `first` on whose traffic is like its own, and ticks them off. */
static void list_alike(figure *plot, const plotted_problem *problem, traffic_measure by,
                       const traffic *loads, size_t first, bool *pending) {
    for (size_t p = first; p < problem->count; p++) {
        if (pending[p] && is_alike(&loads[first], &loads[p])) {
            pen with = problem->pens[p];
            with.line.width = 0;
            figure_legend(plot, label_of(problem->runs[p], by, &loads[p]), with);
            pending[p] = false;
        }
    }
}

/* Returns how many of the runs have a record of their traffic. */
static size_t plot_measure(const plotted_problem *problem, traffic_measure by, arrangement *map,
                           FILE *page) {
    traffic loads[MOST_PENS] = {0};
    bool pending[MOST_PENS] = {0};
    size_t recorded = 0;
    for (size_t p = 0; p < problem->count; p++) {
        loads[p] = traffic_of(problem->runs[p], by);
        pending[p] = loads[p].agents > 0 && (by == BYTES || loads[p].most > 0 || loads[p].cores);
        recorded += loads[p].agents > 0;
    }
    int patterns = 0;
    for (size_t p = 0; p < problem->count; p++) {
        if (pending[p] && patterns++ < measures[by].most_patterns) {
            figure *plot = figure_begin(COLUMN_WIDTH, measures[by].title, problem->name);
            draw_network(plot, &loads[p], map, measures[by].scale);
            list_alike(plot, problem, by, loads, p, pending);
            html_figure(page, figure_end(plot));
        }
    }
    if (patterns > measures[by].most_patterns) {
        html_element(page, "p class=\"note\"", "Only the first %d patterns of %s are drawn.",
                     measures[by].most_patterns, measures[by].noun);
    }
    return recorded;
}

void plot_traffic(const plotted_problem *problem, FILE *page) {
    arrangement map = {0};
    size_t recorded = 0;
    for (traffic_measure by = 0; by < TRAFFIC_MEASURES; by++) {
        recorded = plot_measure(problem, by, &map, page);
    }
    if (recorded < problem->count) {
        html_element(page, "p class=\"note\"",
                     "%s record of traffic to draw. A suite or --profile makes one, for networks "
                     "of up to %d agents and %s links.",
                     recorded ? "Some runs have no" : "There is no", MOST_AGENTS,
                     count_text(MOST_LINKS).s);
    }
}
