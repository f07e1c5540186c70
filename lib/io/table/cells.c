#include "io/table/cells.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "io/text/write.h"

typedef struct {
    char *at;
    int line; /* of `at` */
    char separator;
} scanner;

bool is_formula_error(const char *text) {
    static const char *const errors[] = {"#n/a",  "#div/0!", "#name?", "#null!",
                                         "#num!", "#ref!",   "#value!"};
    for (int k = 0; *text == '#' && k < COUNT_OF(errors); k++) {
        if (starts_with(text, errors[k])) {
            return true;
        }
    }
    return false;
}

static bool ends_line(char c) {
    return c == '\n' || c == '\0';
}

static bool separates(const scanner *in, char c) {
    return in->separator == ' ' ? is_blank(c) : c == in->separator;
}

static void skip_to_line_end(scanner *in) {
    in->at += *in->at == '\n' ? 0 : strcspn(in->at, "\n");
}

/* Passes padding, and a comment where one may start. */
static void skip_padding(scanner *in, bool after_blank) {
    while (*in->at == ' ' || (*in->at == '\t' && in->separator != '\t')) {
        in->at++;
        after_blank = true;
    }
    if (after_blank && opens_comment(in->at)) {
        skip_to_line_end(in);
    }
}

/* Each scan_ function leaves the scanner after the cell, and returns the end of the cell's text. */

/* Unquotes in place, behind the opening quote. NULL if the quote is never closed. */
static char *scan_quoted(scanner *in) {
    char *close = strchr(in->at + 1, '"');
    while (close && close[1] == '"') {
        close = strchr(close + 2, '"');
    }
    if (!close) {
        return NULL;
    }
    in->line += count_line_ends(in->at, close);
    char *out = in->at + 1;
    for (const char *from = in->at + 1; from < close; from += *from == '"' ? 2 : 1) {
        *out++ = *from;
    }
    in->at = close + 1;
    return out;
}

/* NetworkX writes the nodes of a lattice as tuples: (0, 1). */
static void skip_tuple(scanner *in) {
    const size_t first_item = strcspn(in->at, ",; \t\n");
    if (in->at[first_item] == ',' && in->at[first_item + 1] == ' ') {
        const size_t inside = 1 + strcspn(in->at + 1, "()\n");
        in->at += in->at[inside] == ')' ? inside : 0;
    }
}

/* The length of a unit such as " (mm)", which belongs to the heading before it; or 0. */
static size_t bracketed_unit(const char *text) {
    static const char *const units[] = {"m", "cm", "mm", "km", "ft", "in", "deg",
                                        "%", "s",  "ms", "us", "ns", "dbm"};
    for (int k = 0; text[0] == ' ' && (text[1] == '(' || text[1] == '[') && k < COUNT_OF(units);
         k++) {
        const size_t close = 2 + strlen(units[k]);
        if (starts_with(text + 2, units[k]) && text[close] == (text[1] == '(' ? ')' : ']')) {
            return close + 1;
        }
    }
    return 0;
}

/* Whether a # or % after a space is part of the cell, as in "Room #2" and "85 %". */
static bool is_sign_in_cell(const scanner *in) {
    const char next = in->at[1];
    return *in->at == '#' ? is_digit(next)
                          : ends_line(next) || next == in->separator || next == ')';
}

static char *scan_bare(scanner *in, int column) {
    char *end = in->at;
    if (column >= 2 && is_dictionary(in->at)) {
        skip_to_line_end(in);
        char *close = memrchr(end, '}', (size_t)(in->at - end));
        return close ? close + 1 : in->at;
    }
    if (*in->at == '(') {
        skip_tuple(in);
    }
    while (!ends_line(*in->at) && !separates(in, *in->at)) {
        if (is_blank(*in->at)) {
            in->at++;
        } else if (end < in->at && opens_comment(in->at) && !is_sign_in_cell(in)) {
            skip_to_line_end(in);
        } else {
            for (end = in->at + 1; (unsigned char)*end > ' ' && *end != in->separator;) {
                end++;
            }
            in->at = end += is_letter(end[-1]) ? bracketed_unit(end) : 0;
        }
    }
    return end;
}

/* Leaves the scanner at the next cell, or at the end of the line. */
static unsigned scan_separator(scanner *in) {
    const bool spaced = in->separator == ' ' && is_blank(*in->at);
    skip_padding(in, false);
    if (spaced || ends_line(*in->at)) {
        return SOUND;
    }
    if (*in->at != in->separator) {
        return TEXT_AFTER_QUOTE;
    }
    in->at++;
    skip_padding(in, in->separator == '\t');
    return SOUND;
}

/* Leaves the scanner on the next line. */
static stored_row scan_row(scanner *in, cell_store *cells) {
    stored_row out = {.start = (uint32_t)cells->offsets.count, .line = in->line};
    skip_padding(in, true);
    char *end = NULL;
    for (int column = 0; !ends_line(*in->at) && out.defect == SOUND; column++) {
        if (end) {
            *end = '\0';
        }
        const bool quoted = *in->at == '"';
        const char *start = in->at + quoted;
        const bool guarded = *start == '\'' && start[1] != '\n' && start[1] != in->separator &&
                             could_be_formula(start);
        APPEND(cells->offsets, (uint32_t)(start + guarded - cells->text));
        end = quoted ? scan_quoted(in) : scan_bare(in, column);
        out.defect = (end ? scan_separator(in) : OPEN_QUOTE) & 3;
        out.width = out.defect == SOUND && end > start ? column + 1 : out.width;
    }
    cells->offsets.count = out.start + (size_t)out.width;
    skip_to_line_end(in);
    in->line += *in->at == '\n';
    in->at += *in->at == '\n';
    /* Only now, because the last cell may end at the line break itself. */
    if (end) {
        *end = '\0';
    }
    return out;
}

static bool is_hollow_square(const char *text, char separator) {
    int rows = 0;
    int columns = 0;
    for (; *text && separator != ' '; text = next_line(text)) {
        int width = 1;
        for (const char *at = text; !ends_line(*at) && !opens_comment(text); at++) {
            if (width == rows + 1 && *at != separator && !strchr(" 0.", *at)) {
                return false;
            }
            width += *at == separator;
        }
        if (width > 1 && rows++ > 0 && width != columns) {
            return false;
        }
        columns = width > 1 ? width : columns;
    }
    return rows == columns && rows > 3;
}

void cells_cut(cell_store *cells) {
    const bool keeps_empty_rows = is_hollow_square(cells->text, cells->separator);
    scanner in = {.at = cells->text, .line = 1};
    scanner comment = {0};
    stored_row gap = {0};
    while (*in.at) {
        char *start = in.at;
        while (is_blank(*start)) {
            start++;
        }
        const bool is_comment = opens_comment(start);
        const bool kept = keeps_empty_rows && in.at[strspn(in.at, " ")] == cells->separator;
        if (cells->count == 0 && is_comment) {
            comment = (scanner){start + strspn(start, "#% \t"), in.line, cells->separator};
        } else if (cells->count == 0) {
            char line[2 * sizeof(excerpt)];
            snprintf(line, sizeof line, "%.*s", (int)strcspn(in.at, "\n"), in.at);
            cells->first_line = excerpt_of(line);
        }
        const bool spaced = cells->tabs_optional && cells->count >= OPENING &&
                            in.at[strcspn(in.at, "\t\n")] != '\t';
        in.separator = (char)(spaced ? ' ' : cells->separator);
        stored_row next = scan_row(&in, cells);
        if (next.width > 0 || next.defect != SOUND || kept) {
            next.blanks = gap.blanks;
            next.after_gap = gap.after_gap;
            APPEND(cells->rows, next);
            cells->count++;
            cells->has_empty_rows |= next.width == 0 && next.defect == SOUND;
            gap = (stored_row){0};
        } else {
            gap.blanks += !is_comment;
            gap.after_gap = true;
        }
    }
    /* Cut off first, so that a stray quote in the comment cannot run on into the rows. */
    if (comment.at) {
        comment.at[strcspn(comment.at, "\n")] = '\0';
        cells->comment = scan_row(&comment, cells);
    }
}

void cells_release(cell_store *cells) {
    task_release(cells->offsets.items);
    task_release(cells->rows.items);
    task_release(cells->text);
}

void cells_insert(cell_store *cells, int i, int place) {
    const uint32_t start = (uint32_t)cells->offsets.count;
    const char *first = cell_at(cells, i, 0);
    for (int column = 0; column <= width_at(cells, i); column++) {
        const char *cell =
            column == place ? first + strlen(first) : cell_at(cells, i, column - (column > place));
        APPEND(cells->offsets, (uint32_t)(cell - cells->text));
    }
    cells->rows.items[i].start = start;
    cells->rows.items[i].width++;
}

bool row_is_quoted(row cells, int column) {
    return column >= 0 && column < cells.width && cells.offset[column] > 0 &&
           cells.text[cells.offset[column] - 1] == '"';
}

bool row_equals(row a, row b) {
    bool same = a.width == b.width;
    for (int column = 0; same && column < a.width; column++) {
        same = strcmp(row_cell(a, column), row_cell(b, column)) == 0;
    }
    return same;
}
