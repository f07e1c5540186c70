#include "figure/plotter.h"

#include <math.h>

enum { COUNT_GAP = 8, COUNT_ROOM = 36 };

bool is_off_scale(const curve_point *value) {
    return !axis_can_show(value->y) && (value->converged == 0 || !isnan(value->y));
}

void mark_failures(chart_parts *parts, const curve_point *value, point at) {
    figure *plot = parts->plot;
    const bool is_mixed = value->converged > 0 && value->converged < value->runs;
    if (value->converged == 0) {
        figure_mark(plot, MARK_ALL_FAILED, at, INK);
    } else if (is_off_scale(value) || is_mixed) {
        figure_mark(plot, is_off_scale(value) ? MARK_OFF_SCALE : MARK_SOME_FAILED, at, INK);
    }
    if (is_mixed) {
        parts->has_counts = true;
        const bool leftward = at.x + COUNT_ROOM > plot->width;
        fprintf(plot->svg, "<text x=\"%.0f\" y=\"%.0f\" font-size=\"8\"%s>%zu/%zu</text>",
                at.x + (leftward ? -COUNT_GAP : COUNT_GAP), at.y + 3,
                leftward ? " text-anchor=\"end\"" : "", value->runs - value->converged,
                value->runs);
    }
}
