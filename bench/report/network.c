#include "report/network.h"

#include "figure/lettering.h"
#include "tables/comparison.h"

#include <math.h>

enum { SHADES = 10, FRAME_HEIGHT = 260, NAMED_RADIUS = 10 };
enum { NAME_SIZE = 9, WIDEST_NAME = 80, CLEARANCE = 6, SIDES = 8 };

/* Each is darker than the last, so the order survives colour blindness and print. */
static const char *const shades[SHADES] = {"#e8d98a", "#f2c05a", "#f5a23c", "#ee8238", "#df6344",
                                           "#c74a55", "#a73865", "#832c6e", "#5e2268", "#37184f"};

/* Pale, so that names and links show on them. Further cores take the same again. */
static const char *const core_colours[] = {"#88ccee", "#f2c05a", "#7fc9a8", "#ee99aa",
                                           "#bbaaee", "#dddd77", "#ff9966", "#aabbcc",
                                           "#cc99cc", "#99dddd", "#ccaa88", "#aadd88"};

#define BARE_LINK "#ccc"

static const char *id_of(const traffic *load, int agent) {
    return nth_text(load->ids, (size_t)agent);
}

/* ---- Names that are too long to go inside their agents ---- */

static box box_around(point centre, double width, double height) {
    return (box){centre.x - width / 2, centre.y - height / 2, centre.x + width / 2,
                 centre.y + height / 2};
}

static double area_covered(box name, const box *taken, size_t count) {
    double area = 0;
    for (const box *other = taken; other < taken + count; other++) {
        area += fmax(0, fmin(name.right, other->right) - fmax(name.left, other->left)) *
                fmax(0, fmin(name.bottom, other->bottom) - fmax(name.top, other->top));
    }
    return area;
}

static point clearest_side(const figure *plot, point agent, double width, const box *taken,
                           size_t count) {
    static const point sides[SIDES] = {{0, -1},   {0, 1},     {1, 0},   {-1, 0},
                                       {0.7, -1}, {-0.7, -1}, {0.7, 1}, {-0.7, 1}};
    point best = agent;
    double least = INFINITY;
    for (const point *side = sides; side < sides + SIDES; side++) {
        const double x = agent.x + side->x * (width / 2 + CLEARANCE);
        const point centre = {fmax(width / 2, fmin(plot->width - width / 2, x)),
                              agent.y + side->y * (NAME_SIZE / 2.0 + CLEARANCE)};
        const double covered = area_covered(box_around(centre, width, NAME_SIZE), taken, count);
        best = covered < least ? centre : best;
        least = fmin(least, covered);
    }
    return best;
}

/* Each goes on the side where it covers least. */
static void write_names_beside(const figure *plot, const traffic *load, const point *at) {
    const size_t count = (size_t)load->agents;
    box *taken = ARENA_NEW(box, 2 * count); /* the agents, and then the names so far */
    for (size_t i = 0; i < count; i++) {
        taken[i] = box_around(at[i], 2 * CLEARANCE - 1, 2 * CLEARANCE - 1);
    }
    /* A white outline keeps a name legible over the links. */
    fprintf(plot->svg,
            "<g font-size=\"%d\" stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\">",
            NAME_SIZE);
    for (size_t i = 0; i < count; i++) {
        const char *name = text_shortened(id_of(load, (int)i), NAME_SIZE, WIDEST_NAME);
        const double width = text_width(name, NAME_SIZE);
        const point centre = clearest_side(plot, at[i], width, taken, count + i);
        taken[count + i] = box_around(centre, width, NAME_SIZE);
        svg_text(plot->svg, centre, ALIGN_CENTRE, HUGE_VAL, name);
    }
    fputs("</g>\n", plot->svg);
}

/* ---- Links and agents ---- */

static int shade_of(double share) {
    return (int)fmin(SHADES - 1, share * SHADES);
}

static void draw_links(FILE *svg, const traffic *load, const point *at) {
    const double width = fmax(0.35, fmin(2, 20 / sqrt(load->link_count + 1)));
    for (int shade = 0; shade < SHADES; shade++) {
        svg_path path = {0};
        for (int k = 0; k < load->link_count; k++) {
            if (shade_of(load->links[k].share) == shade) {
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
    const size_t core = (size_t)fmin(1e6, fmax(0, nth_number(load->by_agent, (size_t)agent)));
    return load->cores ? core_colours[core % COUNT_OF(core_colours)]
                       : shades[shade_of(load->agent_shares[agent])];
}

/* `aside` is how far the marks are from their agents, so as not to hide a name. */
static void mark_agents(figure *plot, const json_t *agents, mark symbol, const point *at, int count,
                        point aside) {
    for (size_t k = 0; k < json_array_size(agents); k++) {
        const double agent = nth_number(agents, k);
        if (agent >= 0 && agent < count) {
            const point centre = at[(int)agent];
            figure_mark(plot, symbol, (point){centre.x + aside.x, centre.y + aside.y}, INK);
        }
    }
}

/* Agents that are coloured are drawn larger, and named in white where they are dark. */
static void draw_agents(figure *plot, const traffic *load, const point *at) {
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
        write_names_beside(plot, load, at);
    }
    for (int dark = 0; named && dark < 2; dark++) {
        fprintf(svg, "<g font-size=\"10\"%s>", dark ? " fill=\"#fff\"" : "");
        for (int i = 0; i < load->agents; i++) {
            if ((!load->cores && load->agent_shares[i] >= 0.5) == dark) {
                svg_text(svg, at[i], ALIGN_CENTRE, HUGE_VAL, id_of(load, i));
            }
        }
        fputs("</g>\n", svg);
    }
    const double aside = named ? NAMED_RADIUS : 0;
    mark_agents(plot, load->crashed, MARK_CRASH, at, load->agents, (point){aside, -aside});
    mark_agents(plot, load->slow, MARK_SLOW, at, load->agents, (point){-aside, -aside});
}

/* ---- The whole ---- */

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
        figure_legend(plot, core_name(json_array_get(load->cores, k)),
                      (pen){{.colour = core_colours[k]}, MARK_DISC, 1.5});
    }
}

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

void draw_network(figure *plot, const traffic *load, arrangement *map, const char *meaning) {
    if (map->agents != load->agents) {
        arrange(map, load);
    }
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
    if (load->cores) {
        name_cores(plot, load);
    } else {
        draw_scale(plot, meaning);
    }
}
