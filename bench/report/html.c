#include "report/html.h"

#include "system/markup.h"
#include "system/memory.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_FILE_NAME = 80 };

/* Three figures of a column's width then fill a row of the page, or two wide ones. */
static const double MAGNIFICATION = 1.19;
static const double LEAST_MAGNIFICATION = 0.95; /* before a narrower page takes fewer to a row */

void html_element(FILE *page, const char *tag, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AUTO_FREE char *text = text_of_list(format, arguments);
    va_end(arguments);
    fprintf(page, "<%s>", tag);
    markup_write(page, text);
    fprintf(page, "</%.*s>", (int)strcspn(tag, " "), tag);
}

void html_table(FILE *page, table grid) {
    static const char *const tags[2][2] = {{"td", "td class=\"text\""},
                                           {"th", "th class=\"text\""}};
    size_t r = 0;
    size_t c = 0;
    const json_t *row = NULL;
    const json_t *cell = NULL;
    fputs("<div class=\"table\"><table>\n", page);
    json_array_foreach(grid.rows, r, row) {
        fputs("<tr>", page);
        json_array_foreach(row, c, cell) {
            html_element(page, tags[r == 0][(int)c < grid.left_columns], "%s",
                         json_string_value(cell));
        }
        for (; c < json_array_size(json_array_get(grid.rows, 0)); c++) {
            fputs("<td></td>", page);
        }
        fputs("</tr>\n", page);
    }
    fputs("</table></div>\n", page);
}

static void write_base64(FILE *page, const char *text) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t length = strlen(text);
    for (size_t at = 0; at < length; at += 3) {
        unsigned bits = 0;
        for (size_t k = at; k < at + 3; k++) {
            bits = bits << 8 | (k < length ? (unsigned char)text[k] : 0U);
        }
        for (size_t k = 0; k < 4; k++) {
            fputc(at + k <= length ? digits[bits >> (18 - 6 * k) & 63] : '=', page);
        }
    }
}

/* Letters and digits, with a dash for whatever lies between them. */
static void write_file_name(FILE *page, const char *name) {
    for (size_t k = 0; name[k] && k < LONGEST_FILE_NAME; k++) {
        if (isalnum((unsigned char)name[k])) {
            fputc(tolower((unsigned char)name[k]), page);
        } else if (k > 0 && isalnum((unsigned char)name[k + 1])) {
            fputc('-', page);
        }
    }
}

/* The link holds a copy of the figure, because the page runs no script. */
void html_figure(FILE *page, drawing done) {
    fprintf(page, "<figure style=\"flex-basis:%.0fpx;max-width:%.0fpx\">%s<a download=\"",
            done.width * LEAST_MAGNIFICATION, done.width * MAGNIFICATION, done.svg);
    write_file_name(page, done.name);
    fputs(".svg\" href=\"data:image/svg+xml;base64,", page);
    write_base64(page, done.svg);
    fputs("\">Save as SVG</a></figure>\n", page);
}
