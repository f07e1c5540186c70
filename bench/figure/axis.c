#include "figure/axis.h"

#include "analysis/statistics.h"

#include <math.h>

enum { ZERO_ROOM = 28, ZERO_INSET = 9, TICK_LENGTH = 4, LABEL_ROOM = 17, MOST_LINEAR_TICKS = 7 };

static const double SMALLEST = 1e-290; /* anything less is drawn as zero */
static const stroke GRID = {.colour = RULE, .width = 0.6};
static const stroke SPINE = {.colour = INK, .width = 0.7};

bool axis_can_show(double value) {
    return fabs(value) < 1e280;
}

/* Sorts them, and returns how many can be shown, which come first. */
static size_t sort_shown(double *values, size_t count) {
    for (size_t k = 0; k < count; k++) {
        values[k] = !axis_can_show(values[k])    ? (double)NAN
                    : fabs(values[k]) < SMALLEST ? 0
                                                 : values[k];
    }
    return sort_numbers(values, count);
}

static size_t first_positive(const double *sorted, size_t count) {
    size_t first = 0;
    while (first < count && sorted[first] <= 0) {
        first++;
    }
    return first;
}

/* Zero is at home on a linear axis, so it takes a wider span to outweigh it. */
static bool spans(const double *sorted, size_t count, double ratio) {
    const size_t first = first_positive(sorted, count);
    return first < count && sorted[0] >= 0 &&
           sorted[count - 1] >= sorted[first] * ratio * (first > 0 ? 8 : 1);
}

axis_scale scale_for_sweep(double *values, size_t count) {
    count = sort_shown(values, count);
    if (!spans(values, count, 4)) {
        return SCALE_LINEAR;
    }
    const size_t first = first_positive(values, count);
    double linear_gap = 0;
    double log_gap = 0;
    for (size_t k = first + 1; k < count; k++) {
        linear_gap =
            fmax(linear_gap, (values[k] - values[k - 1]) / (values[count - 1] - values[0]));
        log_gap = fmax(log_gap, log(values[k] / values[k - 1]));
    }
    log_gap /= log(values[count - 1] / values[first]);
    return log_gap < linear_gap || spans(values, count, 1000) ? SCALE_LOG : SCALE_LINEAR;
}

static void set_linear_ends(axis *scale, double least, double most, bool from_zero) {
    const bool flat = most - least <= 1e-8 * fabs(most);
    const double padding = flat ? (most == 0 ? 1 : 0.1 * fabs(most)) : 0.05 * (most - least);
    scale->low = from_zero ? 0 : least - padding;
    scale->high = most + padding;
}

axis axis_for(double *values, size_t count, axis_scale scale, const char *label) {
    count = sort_shown(values, count);
    axis made = {.label = label, .is_whole = true, .is_empty = count == 0, .high = 1};
    if (count == 0) {
        return made;
    }
    const size_t first = first_positive(values, count);
    for (size_t k = 0; k < count; k++) {
        made.is_whole &= values[k] == floor(values[k]);
        if (k == first || (k > first && values[k] != values[k - 1])) {
            ticks_add(&made.values, values[k]);
        }
    }
    const double most = values[count - 1];
    made.is_log = scale != SCALE_LINEAR && first < count && values[0] >= 0 &&
                  (scale == SCALE_LOG || spans(values, count, 10));
    if (made.is_log) {
        const double span = log10(most) - log10(values[first]);
        const double padding = span < 1e-8 ? 0.5 : 0.055 * span;
        made.has_zero = first > 0;
        made.low = log10(values[first]) - padding;
        made.high = fmin(300, log10(most) + padding);
        made.low = fmax(-300, made.low);
    } else {
        /* Costs are compared by their ratios, which only an axis from zero shows. */
        set_linear_ends(&made, values[0], most,
                        scale == SCALE_AUTO && values[0] > 0.04 * most && values[0] < 0.6 * most);
    }
    return made;
}

static double direction(const axis *scale) {
    return scale->to > scale->from ? 1 : -1;
}

double axis_place(const axis *scale, double value) {
    if (value > 0 && !axis_can_show(value)) {
        return scale->to;
    }
    if (scale->is_log && value < SMALLEST) {
        return scale->from - direction(scale) * (ZERO_ROOM - ZERO_INSET);
    }
    const double along = scale->is_log ? log10(value) : value;
    return scale->from +
           (along - scale->low) / (scale->high - scale->low) * (scale->to - scale->from);
}

static bool has_room_for(const axis *scale, const ticks *list) {
    bool room = list->count <= MOST_TICKS;
    for (size_t k = 1; room && k < list->count; k++) {
        const double needed =
            scale->is_upright ? 19 : 7 + (tick_width(list, k - 1) + tick_width(list, k)) / 2;
        room = fabs(axis_place(scale, list->values[k]) - axis_place(scale, list->values[k - 1])) >=
               needed;
    }
    return room;
}

/* At the finest step of 1, 2 or 5 times a power of ten that there is room for. */
static ticks even_ticks(const axis *scale, double low, double high) {
    static const double digits[] = {1, 2, 5};
    const double finest = fmax(scale->is_whole ? 1 : 0, pow(10, floor(log10(high - low)) - 1));
    for (int k = 0;; k++) {
        const int decades = k / 3;
        ticks list = ticks_every(finest * digits[k % 3] * pow(10, decades), low, high);
        list.names = scale->names;
        if (list.count <= MOST_LINEAR_TICKS && has_room_for(scale, &list)) {
            return list;
        }
    }
}

static ticks log_ticks(axis *scale) {
    const double low = pow(10, scale->low);
    const double high = pow(10, scale->high);
    const double decades = scale->high - scale->low;
    /* A few sizes, such as 16, 32 and 64, are their own best ticks. */
    if (!scale->is_upright && scale->is_whole && decades < 2.5 && scale->values.count > 2 &&
        has_room_for(scale, &scale->values)) {
        scale->marks_values = true;
        return scale->values;
    }
    ticks list = ticks_at_powers(1, true, low, high);
    if (list.count < 3) {
        return even_ticks(scale, low, high);
    }
    if (ticks_at_powers(1, false, low, high).count < 2 ||
        (decades < 2.2 && has_room_for(scale, &list))) {
        return list;
    }
    for (int step = 1;; step++) {
        list = ticks_at_powers(step, false, low, high);
        if (has_room_for(scale, &list)) {
            return list;
        }
    }
}

static void fit(axis *scale, double from, double to) {
    scale->from = from;
    scale->to = to;
    scale->from += scale->has_zero ? direction(scale) * ZERO_ROOM : 0;
    if (!scale->is_empty) {
        scale->marked =
            scale->is_log ? log_ticks(scale) : even_ticks(scale, scale->low, scale->high);
    }
}

/* The point at `along` on the axis, and `inward` from it into the frame. */
static point on_axis(const axis *scale, box frame, double along, double inward) {
    return scale->is_upright ? (point){frame.left + inward, along}
                             : (point){along, frame.bottom - inward};
}

static void add_tick(svg_path *path, const axis *scale, box frame, double value, double length) {
    const double along = axis_place(scale, value);
    svg_path_add(path, on_axis(scale, frame, along, 0), on_axis(scale, frame, along, length));
}

static void add_minor_ticks(svg_path *path, const axis *scale, box frame) {
    const double decade = fabs(scale->to - scale->from) / (scale->high - scale->low);
    for (int power = (int)floor(scale->low); decade >= 6 && power <= scale->high; power++) {
        for (int digit = 1; digit < (decade >= 30 ? 10 : 2); digit++) {
            const double along = power + log10(digit);
            if (along >= scale->low && along <= scale->high) {
                add_tick(path, scale, frame, pow(10, along), TICK_LENGTH / 2.0);
            }
        }
    }
}

static void draw_grid_and_ticks(FILE *svg, const axis *scale, box frame) {
    const double across = scale->is_upright ? frame.right - frame.left : frame.bottom - frame.top;
    svg_path grid = svg_path_begin(svg, GRID);
    for (size_t k = 0; k < scale->marked.count; k++) {
        add_tick(&grid, scale, frame, scale->marked.values[k], across);
    }
    svg_path_end(&grid);
    svg_path path = svg_path_begin(svg, SPINE);
    for (size_t k = 0; k < scale->marked.count; k++) {
        add_tick(&path, scale, frame, scale->marked.values[k], TICK_LENGTH);
    }
    if (scale->is_log && !scale->marks_values) {
        add_minor_ticks(&path, scale, frame);
    }
    for (int slash = 0; scale->has_zero && slash < 2; slash++) {
        const double along = scale->from - direction(scale) * (4 + 3 * slash);
        add_tick(&path, scale, frame, 0, TICK_LENGTH);
        svg_path_add(&path, on_axis(scale, frame, along - 1.5, -3),
                     on_axis(scale, frame, along + 1.5, 3));
    }
    svg_path_end(&path);
}

/* None passes the figure's width. */
static void draw_numbers(const figure *plot, const axis *scale, box frame, const ticks *list) {
    for (size_t k = 0; k < list->count; k++) {
        const double along = axis_place(scale, list->values[k]);
        const double farthest = plot->width - tick_width(list, k) / 2;
        const point at = scale->is_upright ? (point){frame.left - 3.5, along + 3.8}
                                           : (point){fmin(along, farthest), frame.bottom + 13.5};
        fprintf(plot->svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", at.x, at.y,
                scale->is_upright ? "end" : "middle");
        tick_write(list, k, plot->svg);
        fputs("</text>", plot->svg);
    }
}

static void draw_axis(const figure *plot, const axis *scale, box frame) {
    draw_grid_and_ticks(plot->svg, scale, frame);
    draw_numbers(plot, scale, frame, &(ticks){.count = scale->has_zero});
    draw_numbers(plot, scale, frame, &scale->marked);
    const point middle = {(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2};
    if (scale->is_upright) {
        fprintf(plot->svg, "<g transform=\"translate(%d %.0f) rotate(-90)\">", FIGURE_MARGIN + 5,
                middle.y);
        svg_text(plot->svg, (point){0, 0}, ALIGN_CENTRE, 1.15 * (frame.bottom - frame.top + 20),
                 scale->label);
        fputs("</g>\n", plot->svg);
    } else {
        svg_text(plot->svg, (point){middle.x, frame.bottom + 23}, ALIGN_CENTRE,
                 2.3 * (plot->width - middle.x), scale->label);
    }
}

box axes_draw(const figure *plot, axis *x, axis *y, box area) {
    box frame = area;
    if (y) {
        y->is_upright = true;
        fit(y, frame.bottom, frame.top);
        double widest = 0;
        for (size_t k = 0; k < y->marked.count; k++) {
            widest = fmax(widest, tick_width(&y->marked, k));
        }
        frame.left += LABEL_ROOM + widest + 3;
    }
    fit(x, frame.left, frame.right);
    draw_axis(plot, x, frame);
    if (y) {
        draw_axis(plot, y, frame);
    }
    const point corners[] = {{frame.left, frame.top},
                             {frame.right, frame.top},
                             {frame.right, frame.bottom},
                             {frame.left, frame.bottom}};
    svg_path path = svg_path_begin(plot->svg, SPINE);
    for (int k = 0; k < 4; k++) {
        svg_path_add(&path, corners[k], corners[(k + 1) % 4]);
    }
    svg_path_end(&path);
    return frame;
}
