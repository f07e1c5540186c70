#include "figure/axis.h"

#include "analysis/statistics.h"
#include "figure/figure.h"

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

static bool has_room_for(const axis *scale, const ticks *list, bool upright) {
    bool room = list->count <= MOST_TICKS;
    for (size_t k = 1; room && k < list->count; k++) {
        const double needed =
            upright ? 19 : 7 + (tick_width(list, k - 1) + tick_width(list, k)) / 2;
        room = fabs(axis_place(scale, list->values[k]) - axis_place(scale, list->values[k - 1])) >=
               needed;
    }
    return room;
}

/* At the finest step of 1, 2 or 5 times a power of ten that there is room for. */
static ticks even_ticks(const axis *scale, double low, double high, bool upright) {
    static const double digits[] = {1, 2, 5};
    const double finest = fmax(scale->is_whole ? 1 : 0, pow(10, floor(log10(high - low)) - 1));
    for (int k = 0;; k++) {
        const int decades = k / 3;
        ticks list = ticks_every(finest * digits[k % 3] * pow(10, decades), low, high);
        list.names = scale->names;
        if (list.count <= MOST_LINEAR_TICKS && has_room_for(scale, &list, upright)) {
            return list;
        }
    }
}

static ticks log_ticks(axis *scale, bool upright) {
    const double low = pow(10, scale->low);
    const double high = pow(10, scale->high);
    const double decades = scale->high - scale->low;
    /* A few sizes, such as 16, 32 and 64, are their own best ticks. */
    if (!upright && scale->is_whole && decades < 2.5 && scale->values.count > 2 &&
        has_room_for(scale, &scale->values, upright)) {
        scale->marks_values = true;
        return scale->values;
    }
    ticks list = ticks_at_powers(1, true, low, high);
    if (list.count < 3) {
        return even_ticks(scale, low, high, upright);
    }
    if (ticks_at_powers(1, false, low, high).count < 2 ||
        (decades < 2.2 && has_room_for(scale, &list, upright))) {
        return list;
    }
    for (int step = 1;; step++) {
        list = ticks_at_powers(step, false, low, high);
        if (has_room_for(scale, &list, upright)) {
            return list;
        }
    }
}

static void fit(axis *scale, double from, double to, bool upright) {
    scale->from = from;
    scale->to = to;
    scale->from += scale->has_zero ? direction(scale) * ZERO_ROOM : 0;
    if (!scale->is_empty) {
        scale->marked = scale->is_log ? log_ticks(scale, upright)
                                      : even_ticks(scale, scale->low, scale->high, upright);
    }
}

void axis_fit_x(axis *scale, double left, double right) {
    fit(scale, left, right, false);
}

double axis_fit_y(axis *scale, double bottom, double top) {
    fit(scale, bottom, top, true);
    double widest = 0;
    for (size_t k = 0; k < scale->marked.count; k++) {
        widest = fmax(widest, tick_width(&scale->marked, k));
    }
    return LABEL_ROOM + widest + 3;
}

/* The point at `along` on the axis, and `inward` from it into the frame. */
static point on_axis(box frame, bool upright, double along, double inward) {
    return upright ? (point){frame.left + inward, along} : (point){along, frame.bottom - inward};
}

static void add_tick(svg_path *path, box frame, bool upright, double along, double length) {
    svg_path_add(path, on_axis(frame, upright, along, 0), on_axis(frame, upright, along, length));
}

static void add_minor_ticks(svg_path *path, const axis *scale, box frame, bool upright) {
    const double decade = fabs(scale->to - scale->from) / (scale->high - scale->low);
    for (int power = (int)floor(scale->low); decade >= 6 && power <= scale->high; power++) {
        for (int digit = 1; digit < (decade >= 30 ? 10 : 2); digit++) {
            const double along = power + log10(digit);
            if (along >= scale->low && along <= scale->high) {
                add_tick(path, frame, upright, axis_place(scale, pow(10, along)),
                         TICK_LENGTH / 2.0);
            }
        }
    }
}

static void draw_grid_and_ticks(const axis *scale, FILE *svg, box frame, bool upright) {
    const double across = upright ? frame.right - frame.left : frame.bottom - frame.top;
    svg_path grid = svg_path_begin(svg, GRID);
    for (size_t k = 0; k < scale->marked.count; k++) {
        add_tick(&grid, frame, upright, axis_place(scale, scale->marked.values[k]), across);
    }
    svg_path_end(&grid);
    svg_path path = svg_path_begin(svg, SPINE);
    for (size_t k = 0; k < scale->marked.count; k++) {
        add_tick(&path, frame, upright, axis_place(scale, scale->marked.values[k]), TICK_LENGTH);
    }
    if (scale->is_log && !scale->marks_values) {
        add_minor_ticks(&path, scale, frame, upright);
    }
    for (int slash = 0; scale->has_zero && slash < 2; slash++) {
        const double along = scale->from - direction(scale) * (4 + 3 * slash);
        add_tick(&path, frame, upright, axis_place(scale, 0), TICK_LENGTH);
        svg_path_add(&path, on_axis(frame, upright, along - 1.5, -3),
                     on_axis(frame, upright, along + 1.5, 3));
    }
    svg_path_end(&path);
}

static void draw_numbers(const axis *scale, const ticks *list, FILE *svg, box frame, bool upright,
                         double width) {
    for (size_t k = 0; k < list->count; k++) {
        const double along = axis_place(scale, list->values[k]);
        const point at =
            upright ? (point){frame.left - 3.5, along + 3.8}
                    : (point){fmin(along, width - tick_width(list, k) / 2), frame.bottom + 13.5};
        fprintf(svg, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", at.x, at.y,
                upright ? "end" : "middle");
        tick_write(list, k, svg);
        fputs("</text>", svg);
    }
}

static void draw(const axis *scale, FILE *svg, box frame, bool upright, double width) {
    draw_grid_and_ticks(scale, svg, frame, upright);
    draw_numbers(scale, &(ticks){.count = scale->has_zero}, svg, frame, upright, width);
    draw_numbers(scale, &scale->marked, svg, frame, upright, width);
}

void axis_draw_x(const axis *scale, FILE *svg, box frame, double width) {
    const double middle = (frame.left + frame.right) / 2;
    draw(scale, svg, frame, false, width);
    svg_text(svg, (point){middle, frame.bottom + 23}, ALIGN_CENTRE, 2.3 * (width - middle),
             scale->label);
}

void axis_draw_y(const axis *scale, FILE *svg, box frame) {
    const double middle = (frame.top + frame.bottom) / 2;
    draw(scale, svg, frame, true, HUGE_VAL);
    fprintf(svg, "<g transform=\"translate(%d %.0f) rotate(-90)\">", FIGURE_MARGIN + 5, middle);
    svg_text(svg, (point){0, 0}, ALIGN_CENTRE, 1.15 * (frame.bottom - frame.top + 20),
             scale->label);
    fputs("</g>\n", svg);
}

void axis_draw_frame(FILE *svg, box frame) {
    const point corners[] = {{frame.left, frame.top},
                             {frame.right, frame.top},
                             {frame.right, frame.bottom},
                             {frame.left, frame.bottom}};
    svg_path path = svg_path_begin(svg, SPINE);
    for (int k = 0; k < 4; k++) {
        svg_path_add(&path, corners[k], corners[(k + 1) % 4]);
    }
    svg_path_end(&path);
}
