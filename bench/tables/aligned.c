#include "tables/aligned.h"

#include "console/format.h"
#include "system/memory.h"

#include <string.h>

enum { MAX_CELLS = 24 };

static void add_cells(table *grid, char *line) {
    json_t *row = json_array_get(grid->rows, json_array_size(grid->rows) - 1);
    for (char *rest = line; rest && json_array_size(row) < MAX_CELLS;) {
        json_array_append_new(row, json_string_nocheck(make_printable(strsep(&rest, "\t"))));
    }
}

void table_row(table *grid, const char *format, ...) {
    grid->rows = grid->rows ? grid->rows : arena_json(json_array());
    json_array_append_new(grid->rows, json_array());
    va_list arguments;
    va_start(arguments, format);
    AUTO_FREE char *line = text_of_list(format, arguments);
    va_end(arguments);
    add_cells(grid, line);
}

const char *one_cell(const char *text) {
    return make_printable(arena_text("%s", text));
}

void table_cells(table *grid, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AUTO_FREE char *line = text_of_list(format, arguments);
    va_end(arguments);
    add_cells(grid, line);
}

static int width_of(const json_t *cell) {
    int characters = 0;
    for (const char *byte = json_string_value(cell); *byte; byte++) {
        characters += (*byte & 0xc0) != 0x80;
    }
    return characters;
}

void table_print(table grid, const char *indent, FILE *stream) {
    int widths[MAX_CELLS] = {0};
    size_t r = 0;
    size_t c = 0;
    const json_t *row = NULL;
    const json_t *cell = NULL;
    json_array_foreach(grid.rows, r, row) {
        json_array_foreach(row, c, cell) {
            widths[c] = width_of(cell) > widths[c] ? width_of(cell) : widths[c];
        }
    }
    json_array_foreach(grid.rows, r, row) {
        int owed = 0; /* spaces are put off until text follows, so that no line ends in them */
        fputs(indent, stream);
        json_array_foreach(row, c, cell) {
            const int gap = widths[c] - width_of(cell);
            const bool left = (int)c < grid.left_columns;
            owed += left ? 0 : gap;
            if (width_of(cell) > 0) {
                fprintf(stream, "%*s%s", owed, "", json_string_value(cell));
                owed = 0;
            }
            owed += (left ? gap : 0) + 2;
        }
        fputc('\n', stream);
    }
}

void print_line(FILE *stream, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AUTO_FREE char *line = text_of_list(format, arguments);
    va_end(arguments);
    fprintf(stream, "%s\n", make_printable(line));
}
