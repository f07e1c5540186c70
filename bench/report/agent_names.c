#include "report/agent_names.h"

#include "figure/lettering.h"
#include "system/memory.h"

#include <math.h>

enum { NAME_SIZE = 9, WIDEST_NAME = 80, CLEARANCE = 6, SIDES = 8 };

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

void write_names_beside(const figure *plot, const json_t *names, const point *at) {
    const size_t count = json_array_size(names);
    box *taken = NEW(box, 2 * count); /* the agents, and then the names so far */
    for (size_t i = 0; i < count; i++) {
        taken[i] = box_around(at[i], 2 * CLEARANCE - 1, 2 * CLEARANCE - 1);
    }
    /* A white outline keeps a name legible over the links. */
    fprintf(plot->svg,
            "<g font-size=\"%d\" stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\">",
            NAME_SIZE);
    for (size_t i = 0; i < count; i++) {
        char *name =
            text_shortened(json_string_value(json_array_get(names, i)), NAME_SIZE, WIDEST_NAME);
        const double width = text_width(name, NAME_SIZE);
        const point centre = clearest_side(plot, at[i], width, taken, count + i);
        taken[count + i] = box_around(centre, width, NAME_SIZE);
        svg_text(plot->svg, centre, ALIGN_CENTRE, HUGE_VAL, name);
        free(name);
    }
    fputs("</g>\n", plot->svg);
    free(taken);
}
