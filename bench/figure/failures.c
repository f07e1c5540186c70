#include "figure/failures.h"

#include "figure/axis.h"

#include <math.h>

enum { COUNT_GAP = 8, COUNT_ROOM = 36 };

bool is_off_scale(const curve_point *value) {
    return !axis_can_show(value->y) && (value->converged == 0 || !isnan(value->y));
}

static bool is_mixed(const curve_point *value) {
    return value->converged > 0 && value->converged < value->runs;
}

void mark_failures(figure *plot, const curve_point *value, point at) {
    if (value->converged == 0) {
        figure_mark(plot, MARK_ALL_FAILED, at, INK);
    } else if (is_off_scale(value) || is_mixed(value)) {
        figure_mark(plot, is_off_scale(value) ? MARK_OFF_SCALE : MARK_SOME_FAILED, at, INK);
    }
    if (is_mixed(value)) {
        const bool leftward = at.x + COUNT_ROOM > plot->width;
        fprintf(plot->svg, "<text x=\"%.0f\" y=\"%.0f\" font-size=\"8\"%s>%zu/%zu</text>",
                at.x + (leftward ? -COUNT_GAP : COUNT_GAP), at.y + 3,
                leftward ? " text-anchor=\"end\"" : "", value->runs - value->converged,
                value->runs);
    }
}

void explain_failures(figure *plot, const curve_set *set) {
    bool any = false;
    for (const curve *line = set->curves; line < set->curves + set->count; line++) {
        for (size_t k = 0; !set->are_histories && k < line->count; k++) {
            any |= is_mixed(&line->points[k]);
        }
    }
    if (any) {
        figure_caption(plot, "k/n: k of n seeds failed");
    }
}
