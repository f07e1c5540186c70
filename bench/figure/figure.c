#include "figure/figure.h"

#include "figure/lettering.h"
#include "system/markup.h"

#include <math.h>

enum { LINE_HEIGHT = 14, MOST_LINES = 4 };
enum { LINE_SAMPLE = 34, MARK_SAMPLE = 14, SAMPLE_GAP = 4, COLUMN_GAP = 4 };

static double inner_width(const figure *plot) {
    return plot->width - 2 * FIGURE_MARGIN;
}

/* Writes lines from `at` downward, and returns their height. */
static double write_wrapped(FILE *svg, point at, double room, const char *text) {
    int lines = 0;
    do {
        const size_t length =
            text_first_line(text, FONT_SIZE, lines + 1 < MOST_LINES ? room : HUGE_VAL);
        const char *line = arena_text("%.*s", (int)length, text);
        svg_text(svg, (point){at.x, at.y + (lines + 0.5) * LINE_HEIGHT}, ALIGN_LEFT, room, line);
        text += length;
        lines++;
    } while (*text);
    return lines * LINE_HEIGHT;
}

/* In a group that has the attributes, and whose letters are `widening` times as wide as usual. */
static void write_paragraph(figure *plot, const char *attributes, double widening,
                            const char *text) {
    fprintf(plot->svg, "<g %s>", attributes);
    plot->bottom += write_wrapped(plot->svg, (point){FIGURE_MARGIN, plot->bottom},
                                  inner_width(plot) / widening, text);
    fputs("</g>\n", plot->svg);
}

figure *figure_begin(double width, const char *title, const char *subject) {
    figure *plot = ARENA_NEW(figure, 1);
    plot->svg = text_begin(&plot->content);
    plot->name = arena_join(title ? title : "", ": ", subject ? subject : "");
    plot->width = width;
    plot->bottom = FIGURE_MARGIN;
    if (title) {
        fputs("<title>", plot->svg);
        markup_write(plot->svg, plot->name);
        fputs("</title>", plot->svg);
    }
    fputs("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", plot->svg);
    if (title) {
        write_paragraph(plot, "font-weight=\"bold\"", 1.08, title);
    }
    if (subject) {
        figure_caption(plot, subject);
    }
    return plot;
}

box figure_take(figure *plot, double height) {
    const double top = plot->bottom;
    plot->bottom += height;
    return (box){FIGURE_MARGIN, top, plot->width - FIGURE_MARGIN, plot->bottom};
}

void figure_caption(figure *plot, const char *text) {
    write_paragraph(plot, "fill=\"" FAINT_INK "\"", 1, text);
}

void figure_mark(figure *plot, mark symbol, point at, const char *colour) {
    svg_mark(plot->svg, symbol, at, colour, 1);
    /* The legend keeps the colour only if every such mark has it. */
    const char **in_legend = &plot->mark_colours[symbol];
    *in_legend = !*in_legend || *in_legend == colour ? colour : FAINT_INK;
}

void figure_legend(figure *plot, const char *label, pen with) {
    if (plot->legend_count < MOST_PENS) {
        plot->legend[plot->legend_count++] = (legend_entry){label, with};
    }
}

static double sample_width(const legend_entry *entry) {
    return entry->with.line.width > 0 ? LINE_SAMPLE : MARK_SAMPLE;
}

static double entry_width(const legend_entry *entry) {
    return sample_width(entry) + SAMPLE_GAP + text_width(entry->label, FONT_SIZE) + COLUMN_GAP;
}

/* Returns its height. The mark is at the line's end, where it hides none of the dashes. */
static double draw_entry(const figure *plot, const legend_entry *entry, point at) {
    const pen *with = &entry->with;
    const double end = at.x + sample_width(entry);
    const double y = at.y + LINE_HEIGHT / 2.0;
    if (with->line.width > 0) {
        svg_line(plot->svg, (point){at.x, y}, (point){end - MARK_SAMPLE / 2.0, y}, with->line);
    }
    svg_mark(plot->svg, with->dot, (point){end - MARK_SAMPLE / 2.0, y}, with->line.colour,
             with->dot_scale);
    const double room = plot->width - FIGURE_MARGIN - end - SAMPLE_GAP;
    return write_wrapped(plot->svg, (point){end + SAMPLE_GAP, at.y}, room, entry->label);
}

/* The width of the column that starts at `first`. */
static double column_width(const legend_entry *entries, size_t count, size_t first, size_t rows) {
    double width = 0;
    for (size_t k = first; k < count && k < first + rows; k++) {
        width = fmax(width, entry_width(&entries[k]));
    }
    return width;
}

static double legend_width(const legend_entry *entries, size_t count, size_t rows) {
    double width = 0;
    for (size_t first = 0; first < count; first += rows) {
        width += column_width(entries, count, first, rows);
    }
    return width - COLUMN_GAP;
}

/* In as few rows as fit, centred, and read down each column. */
static void draw_legend(figure *plot, const legend_entry *entries, size_t count) {
    size_t rows = 1;
    while (rows < count && legend_width(entries, count, rows) > inner_width(plot)) {
        rows++;
    }
    const double top = plot->bottom;
    double left = fmax(FIGURE_MARGIN, (plot->width - legend_width(entries, count, rows)) / 2);
    for (size_t first = 0; first < count; first += rows) {
        double y = top;
        for (size_t k = first; k < count && k < first + rows; k++) {
            y += draw_entry(plot, &entries[k], (point){left, y});
        }
        plot->bottom = fmax(plot->bottom, y);
        left += column_width(entries, count, first, rows);
    }
}

static void explain_marks(figure *plot) {
    legend_entry entries[MARK_COUNT];
    size_t count = 0;
    for (mark symbol = MARK_NONE; symbol < MARK_COUNT; symbol++) {
        if (plot->mark_colours[symbol] && mark_meaning(symbol)) {
            const pen with = {{.colour = plot->mark_colours[symbol]}, symbol, 1};
            entries[count++] = (legend_entry){mark_meaning(symbol), with};
        }
    }
    draw_legend(plot, entries, count);
}

drawing figure_end(figure *plot) {
    draw_legend(plot, plot->legend, plot->legend_count);
    explain_marks(plot);
    AUTO_FREE char *content = text_end(&plot->content);
    drawing done = {
        .name = plot->name, .width = plot->width, .height = plot->bottom + FIGURE_MARGIN};
    done.svg = arena_text(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %.2f %.2f\" width=\"%.4gcm\" "
        "height=\"%.4gcm\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" "
        "font-size=\"%d\" fill=\"" INK "\" stroke-linejoin=\"round\">%s</svg>\n",
        done.width, done.height, done.width / PIXELS_PER_CM, done.height / PIXELS_PER_CM, FONT_SIZE,
        content);
    return done;
}
