#include "report/axis.h"

#include "system/markup.h"

#include <math.h>

static const stroke GRID = {RULE, 1, NULL};
static const stroke SPINE = {FAINT_INK, 1, NULL};

bool axis_can_show(double value) {
    return value > 1e-300 && value < 1e300;
}

void axis_include(axis *scale, double value) {
    if (axis_can_show(value)) {
        const double power = log10(value);
        scale->low = scale->has_values ? fmin(scale->low, power) : power;
        scale->high = scale->has_values ? fmax(scale->high, power) : power;
        scale->has_values = true;
    }
}

double axis_place(const axis *scale, double value) {
    const double share = (log10(value) - scale->low) / (scale->high - scale->low);
    return scale->from + share * (scale->to - scale->from);
}

/* Leaves room for marks at the ends, and a span that is sure to hold two ticks. */
static void fit(axis *scale, double from, double to) {
    const double span = scale->high - scale->low;
    const double padding = fmax(0.04 * span, (0.8 - span) / 2);
    scale->low -= padding;
    scale->high += padding;
    scale->from = from;
    scale->to = to;
}

static void write_number(const axis *scale, FILE *svg, int digit, int power) {
    if (scale->low > -3.5 && scale->high < 4.7) {
        fprintf(svg, "%g", digit * pow(10, power));
        return;
    }
    if (digit > 1) {
        fprintf(svg, "%d×", digit);
    }
    fprintf(svg, "10<tspan dy=\"-4\" font-size=\"8.5\">%s%d</tspan>", power < 0 ? "−" : "",
            power < 0 ? -power : power);
}

static void draw_tick(const axis *scale, FILE *svg, box frame, bool upright, int digit, int power) {
    const double at = axis_place(scale, digit * pow(10, power));
    const point foot = upright ? (point){frame.left, at} : (point){at, frame.bottom};
    if (box_holds(frame, foot)) {
        svg_line(svg, foot, upright ? (point){frame.right, at} : (point){at, frame.top}, GRID);
        fprintf(svg, "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\">", foot.x - (upright ? 5 : 0),
                foot.y + (upright ? 4 : 16), upright ? "end" : "middle");
        write_number(scale, svg, digit, power);
        fputs("</text>", svg);
    }
}

/* At 1, 2 and 5 if there is room; otherwise at as many powers of ten as `spacing` allows. */
static void draw_ticks(const axis *scale, FILE *svg, box frame, bool upright, double spacing) {
    const double decade = fabs(scale->to - scale->from) / (scale->high - scale->low);
    const int step = (int)ceil(spacing / decade);
    for (int power = step * (int)floor(scale->low / step); power <= scale->high; power += step) {
        draw_tick(scale, svg, frame, upright, 1, power);
        if (decade * log10(2) >= 1.4 * spacing || scale->high - scale->low < 2) {
            draw_tick(scale, svg, frame, upright, 2, power);
            draw_tick(scale, svg, frame, upright, 5, power);
        }
    }
}

void axis_draw_x(axis *scale, FILE *svg, box frame) {
    fit(scale, frame.left, frame.right);
    draw_ticks(scale, svg, frame, false, 40);
    svg_line(svg, (point){frame.left, frame.bottom}, (point){frame.right, frame.bottom}, SPINE);
    svg_text(svg, (point){(frame.left + frame.right) / 2, frame.bottom + 29}, ALIGN_CENTRE,
             frame.right - frame.left, scale->label);
}

void axis_draw_y(axis *scale, FILE *svg, box frame) {
    fit(scale, frame.bottom, frame.top);
    draw_ticks(scale, svg, frame, true, 26);
    svg_line(svg, (point){frame.left, frame.top}, (point){frame.left, frame.bottom}, SPINE);
    fprintf(svg, "<text transform=\"translate(%.0f %.0f) rotate(-90)\" text-anchor=\"middle\">",
            frame.left - Y_AXIS_WIDTH + 7, (frame.top + frame.bottom) / 2);
    markup_write(svg, scale->label);
    fputs("</text>\n", svg);
}
