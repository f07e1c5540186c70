#include "report/html.h"

#include "system/markup.h"
#include "system/memory.h"

#include <stdarg.h>
#include <string.h>

void html_element(FILE *page, const char *tag, const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    fprintf(page, "<%s>", tag);
    markup_write(page, must_have(length < 0 ? NULL : text));
    fprintf(page, "</%.*s>", (int)strcspn(tag, " "), tag);
    free(text);
}

void html_table(FILE *page, table *grid) {
    static const char *const tags[2][2] = {{"td", "td class=\"text\""},
                                           {"th", "th class=\"text\""}};
    size_t r = 0;
    size_t c = 0;
    const json_t *row = NULL;
    const json_t *cell = NULL;
    fputs("<div class=\"table\"><table>\n", page);
    json_array_foreach(grid->rows, r, row) {
        fputs("<tr>", page);
        json_array_foreach(row, c, cell) {
            html_element(page, tags[r == 0][(int)c < grid->left_columns], "%s",
                         json_string_value(cell));
        }
        for (; c < json_array_size(json_array_get(grid->rows, 0)); c++) {
            fputs("<td></td>", page);
        }
        fputs("</tr>\n", page);
    }
    fputs("</table></div>\n", page);
    json_decref(grid->rows);
    grid->rows = NULL;
}
