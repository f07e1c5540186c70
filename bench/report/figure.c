#include "report/figure.h"

#include "report/lettering.h"
#include "system/markup.h"
#include "system/memory.h"

#include <math.h>

enum { TITLE_SIZE = 13, LINE_HEIGHT = 15, MOST_CAPTION_LINES = 4, SAMPLE_WIDTH = 26 };

static double inner_width(const figure *plot) {
    return plot->width - 2 * FIGURE_MARGIN;
}

figure *figure_begin(double width, const char *title, const char *subject) {
    figure *plot = NEW(figure, 1);
    plot->svg = must_have(open_memstream(&plot->content, &plot->size));
    plot->width = width;
    plot->bottom = FIGURE_MARGIN + LINE_HEIGHT;
    char *whole = text_of("%s: %s", title, subject);
    char *shown = text_shortened(title, TITLE_SIZE * 1.1, inner_width(plot));
    fputs("<title>", plot->svg);
    markup_write(plot->svg, whole);
    fprintf(plot->svg,
            "</title><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
            "<text x=\"%d\" y=\"%d\" font-size=\"%d\" font-weight=\"bold\">",
            FIGURE_MARGIN, FIGURE_MARGIN + FONT_SIZE, TITLE_SIZE);
    markup_write(plot->svg, shown);
    fputs("</text>", plot->svg);
    figure_caption(plot, subject);
    free(whole);
    free(shown);
    return plot;
}

box figure_take(figure *plot, double height) {
    const double top = plot->bottom;
    plot->bottom += height;
    return (box){FIGURE_MARGIN, top, plot->width - FIGURE_MARGIN, plot->bottom};
}

void figure_caption(figure *plot, const char *text) {
    const double room = inner_width(plot);
    fputs("<g fill=\"" FAINT_INK "\">", plot->svg);
    for (int lines = 1; *text; lines++) {
        const size_t length =
            text_first_line(text, FONT_SIZE, lines < MOST_CAPTION_LINES ? room : HUGE_VAL);
        char *line = text_of("%.*s", (int)length, text);
        const box area = figure_take(plot, LINE_HEIGHT);
        svg_text(plot->svg, (point){area.left, area.top + 8}, ALIGN_LEFT, room, line);
        free(line);
        text += length;
    }
    fputs("</g>\n", plot->svg);
}

void figure_mark(figure *plot, mark shape, point at, const char *colour) {
    svg_mark(plot->svg, shape, at, colour);
    /* The legend keeps the colour only if every such mark has it. */
    const char **in_legend = &plot->mark_colours[shape];
    *in_legend = !*in_legend || *in_legend == colour ? colour : FAINT_INK;
}

void figure_legend(figure *plot, const char *label, stroke line, mark shape) {
    const double sample = line.width > 0 ? SAMPLE_WIDTH : 12;
    const double room = inner_width(plot) - sample - 5;
    const double width = sample + 5 + fmin(room, text_width(label, FONT_SIZE));
    if (plot->legend_right == 0 || plot->legend_right + width > plot->width - FIGURE_MARGIN) {
        plot->legend_right = figure_take(plot, LINE_HEIGHT + 1).left;
    }
    const double x = plot->legend_right;
    const double y = plot->bottom - 7;
    if (line.width > 0) {
        svg_line(plot->svg, (point){x, y}, (point){x + sample, y}, line);
    }
    svg_mark(plot->svg, shape, (point){x + sample / 2, y}, line.colour);
    svg_text(plot->svg, (point){x + sample + 5, y}, ALIGN_LEFT, room, label);
    plot->legend_right += width + 12;
}

void figure_end(figure *plot, FILE *page) {
    for (mark shape = MARK_NONE; shape < MARK_COUNT; shape++) {
        if (plot->mark_colours[shape] && mark_meaning(shape)) {
            figure_legend(plot, mark_meaning(shape), (stroke){.colour = plot->mark_colours[shape]},
                          shape);
        }
    }
    must_close_text(plot->svg, &plot->content);
    const double height = plot->bottom + FIGURE_MARGIN;
    fprintf(page,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %.0f %.0f\" width=\"%.0f\" "
            "height=\"%.0f\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" "
            "font-size=\"%d\" fill=\"" INK "\" stroke-width=\"1.3\" stroke-linejoin=\"round\">"
            "%s</svg>\n",
            plot->width, height, plot->width, height, FONT_SIZE, (char *)must_have(plot->content));
    free(plot->content);
    free(plot);
}
