/* The network, coloured by each measure of its traffic: one drawing for each pattern. */
#include "console/format.h"
#include "figure/lettering.h"
#include "report/agent_names.h"
#include "report/embedding.h"
#include "report/html.h"
#include "report/plots.h"
#include "results/cores.h"
#include "results/record.h"
#include "results/samples.h"
#include "system/memory.h"

#include <math.h>

enum { SHADES = 10, FRAME_HEIGHT = 260, NAMED_RADIUS = 10 };

/* Each is darker than the last, so the order survives colour blindness and print. */
static const char *const shades[SHADES] = {"#e8d98a", "#f2c05a", "#f5a23c", "#ee8238", "#df6344",
                                           "#c74a55", "#a73865", "#832c6e", "#5e2268", "#37184f"};

/* Pale, so that names and links show on them. Further cores take the same again. */
static const char *const core_colours[] = {"#88ccee", "#f2c05a", "#7fc9a8", "#ee99aa",
                                           "#bbaaee", "#dddd77", "#ff9966", "#aabbcc",
                                           "#cc99cc", "#99dddd", "#ccaa88", "#aadd88"};

#define BARE_LINK "#ccc"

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

static int shade_of(double share) {
    return (int)fmin(SHADES - 1, share * SHADES);
}

typedef struct {
    int agents;
    bool measured; /* the positions are real ones */
    position places[MOST_AGENTS];
} arrangement;

static void arrange(arrangement *map, const traffic *load) {
    map->agents = load->agents;
    map->measured = true;
    for (int i = 0; i < load->agents; i++) {
        map->places[i] = position_from(json_array_get(load->positions, (size_t)i));
        map->measured &= map->places[i].dimension > 0;
    }
    if (!map->measured) {
        embed_by_hops(load, map->places);
    }
}

static void draw_links(FILE *svg, const traffic *load, const point *at) {
    const double width = fmax(0.35, fmin(2, 20 / sqrt(load->link_count + 1)));
    for (int shade = 0; shade < SHADES; shade++) {
        svg_path path = {0};
        for (int k = 0; k < load->link_count; k++) {
            if (shade_of(traffic_link_crosses(load, k) ? 1 : traffic_link_share(load, k)) ==
                shade) {
                const char *colour = load->by_agent && shade == 0 ? BARE_LINK : shades[shade];
                path = path.svg ? path
                                : svg_path_begin(svg, (stroke){.colour = colour, .width = width});
                svg_path_add(&path, at[load->links[k].from], at[load->links[k].to]);
            }
        }
        if (path.svg) {
            svg_path_end(&path);
        }
    }
}

static const char *id_of(const traffic *load, int agent) {
    return json_string_value(json_array_get(load->ids, (size_t)agent));
}

static bool has_room_for_names(const traffic *load, const point *at) {
    bool room = true;
    for (int i = 0; room && i < load->agents; i++) {
        room = id_of(load, i) != NULL;
        for (int j = 0; room && j < i; j++) {
            room = hypot(at[i].x - at[j].x, at[i].y - at[j].y) > 2 * NAMED_RADIUS + 4;
        }
    }
    return room;
}

static bool names_fit_inside(const traffic *load) {
    bool fit = true;
    for (int i = 0; fit && i < load->agents; i++) {
        fit = text_width(id_of(load, i), FONT_SIZE) <= 2 * NAMED_RADIUS + 2;
    }
    return fit;
}

/* Small enough to leave the links in sight. */
static double dot_radius(const traffic *load, const point *at) {
    double length = 0;
    for (const link_load *link = load->links; link < load->links + load->link_count; link++) {
        length += hypot(at[link->from].x - at[link->to].x, at[link->from].y - at[link->to].y);
    }
    const double radius = fmin(3.5, 24 / sqrt(load->agents));
    return length > 0 ? fmin(radius, length / load->link_count / 5) : radius;
}

static const char *colour_of(const traffic *load, int agent) {
    const size_t core = (size_t)fmin(1e6, fmax(0, sample_at(load->by_agent, (size_t)agent)));
    return load->cores ? core_colours[core % COUNT_OF(core_colours)]
                       : shades[shade_of(traffic_agent_share(load, agent))];
}

/* Agents that are coloured are drawn larger, and named in white where they are dark. */
static void draw_agents(const figure *plot, const traffic *load, const point *at) {
    FILE *svg = plot->svg;
    const bool has_room = has_room_for_names(load, at);
    const bool named = has_room && names_fit_inside(load);
    const double radius = named ? NAMED_RADIUS : dot_radius(load, at) * (load->by_agent ? 1.6 : 1);
    fprintf(svg, "<g fill=\"#fff\" stroke=\"" FAINT_INK "\" stroke-width=\"%.1g\">",
            fmin(0.7, radius / 3));
    for (int i = 0; i < load->agents; i++) {
        fprintf(svg, "<circle cx=\"%g\" cy=\"%g\" r=\"%.2g\"", at[i].x, at[i].y, radius);
        if (load->by_agent) {
            fprintf(svg, " fill=\"%s\"", colour_of(load, i));
        }
        fputs("/>", svg);
    }
    fputs("</g>\n", svg);
    if (has_room && !named) {
        write_names_beside(plot, load->ids, at);
    }
    for (int dark = 0; named && dark < 2; dark++) {
        fprintf(svg, "<g font-size=\"10\"%s>", dark ? " fill=\"#fff\"" : "");
        for (int i = 0; i < load->agents; i++) {
            if ((!load->cores && traffic_agent_share(load, i) >= 0.5) == dark) {
                svg_text(svg, at[i], ALIGN_CENTRE, HUGE_VAL, id_of(load, i));
            }
        }
        fputs("</g>\n", svg);
    }
}

/* Beside a name, which it would hide. */
static void mark_agents(figure *plot, const traffic *load, const point *at, bool slow) {
    const json_t *agents = slow ? load->slow : load->crashed;
    const double aside = has_room_for_names(load, at) && names_fit_inside(load) ? NAMED_RADIUS : 0;
    for (size_t k = 0; k < json_array_size(agents); k++) {
        const double agent = sample_at(agents, k);
        if (agent >= 0 && agent < load->agents) {
            const point centre = at[(int)agent];
            figure_mark(plot, slow ? MARK_SLOW : MARK_CRASH,
                        (point){centre.x + (slow ? -aside : aside), centre.y - aside}, INK);
        }
    }
}

static void draw_scale(figure *plot, const char *meaning) {
    const box area = figure_take(plot, 30);
    const double step = (area.right - area.left) / SHADES;
    for (int shade = 0; shade < SHADES; shade++) {
        const double left = area.left + shade * step;
        svg_box(plot->svg, (box){left, area.top + 4, left + step, area.top + 12}, shades[shade]);
    }
    const double y = area.top + 21;
    svg_text(plot->svg, (point){area.left, y}, ALIGN_LEFT, HUGE_VAL, "0%");
    svg_text(plot->svg, (point){plot->width / 2, y}, ALIGN_CENTRE, HUGE_VAL, meaning);
    svg_text(plot->svg, (point){area.right, y}, ALIGN_RIGHT, HUGE_VAL, "100%");
}

static void name_cores(figure *plot, const traffic *load) {
    for (size_t k = 0; k < json_array_size(load->cores) && k < COUNT_OF(core_colours); k++) {
        figure_legend(plot, core_name(json_array_get(load->cores, k)).s,
                      (pen){{.colour = core_colours[k]}, MARK_DISC, 1.5});
    }
}

static void draw_network(figure *plot, const traffic *load, const arrangement *map) {
    view scene = {0};
    point at[MOST_AGENTS] = {0};
    for (int i = 0; i < map->agents; i++) {
        view_include(&scene, map->places[i]);
    }
    view_fit(&scene, figure_take(plot, FRAME_HEIGHT), 22);
    for (int i = 0; i < map->agents; i++) {
        const point exact = view_place(&scene, map->places[i]);
        at[i] = (point){round(2 * exact.x) / 2, round(2 * exact.y) / 2};
    }
    if (map->measured) {
        view_draw_axes(&scene, plot);
    }
    draw_links(plot->svg, load, at);
    draw_agents(plot, load, at);
    mark_agents(plot, load, at, false);
    mark_agents(plot, load, at, true);
}

/* The agent whose battery goes first, or NULL if agents are not measured. */
static const char *busiest_agent(const traffic *load) {
    for (int i = 0; i < load->agents; i++) {
        if (traffic_agent_share(load, i) == 1) {
            return id_of(load, i);
        }
    }
    return NULL;
}

static char *label_of(const json_t *run, traffic_measure by, const traffic *load) {
    if (by == CORES) {
        int crossing = 0;
        for (int k = 0; k < load->link_count; k++) {
            crossing += traffic_link_crosses(load, k);
        }
        return text_of("%s: %d of %d links join two cores", record_variant(run), crossing,
                       load->link_count);
    }
    const char *agent = busiest_agent(load);
    return text_of("%s: 100%% is %s%s%s", record_variant(run), measures[by].text(load->most).s,
                   agent ? ", at agent " : "", agent ? agent : "");
}

/* Names the variants from `first` on whose traffic is like its own, and ticks them off. */
static void list_alike(figure *plot, const plotted_problem *problem, traffic_measure by,
                       const traffic *loads, size_t first, bool *pending) {
    for (size_t p = first; p < problem->count; p++) {
        if (pending[p] && traffic_is_alike(&loads[first], &loads[p])) {
            char *label = label_of(problem->runs[p], by, &loads[p]);
            pen with = problem->pens[p];
            with.line.width = 0;
            figure_legend(plot, label, with);
            free(label);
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
            if (map->agents != loads[p].agents) {
                arrange(map, &loads[p]);
            }
            figure *plot = figure_begin(COLUMN_WIDTH, measures[by].title, problem->name);
            draw_network(plot, &loads[p], map);
            if (by == CORES) {
                name_cores(plot, &loads[p]);
            } else {
                draw_scale(plot, measures[by].scale);
            }
            list_alike(plot, problem, by, loads, p, pending);
            html_figure(page, figure_end(plot));
        }
        free(loads[p].links);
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
