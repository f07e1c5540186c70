#include "io/table/header.h"

#include "base/ascii.h"
#include "base/sort.h"
#include "io/table/look.h"

#include <stdlib.h>

typedef struct {
    const cell_store *cells;
    int top, end; /* of the opening rows */
    const table_schema *schema;
    const char *use_columns;
} search;

/* ---- Columns that the user chooses ---- */

const char *chosen_columns(const source *file) {
    return is_read_as(file, "numbered")    ? "2,3"
           : is_read_as(file, "relations") ? "1,3"
                                           : file->use_columns;
}

/* A heading may be typed in either case, but the same case is preferred. */
int header_column(row labels, int width, const char *name) {
    const int number = name[strspn(name, DIGITS)] ? 0 : parse_index(name);
    if (number >= 1 && number <= width) {
        return number - 1;
    }
    int found = NO_COLUMN;
    for (int k = 0; k < labels.width; k++) {
        const char *cell = row_cell(labels, k);
        if (strcmp(cell, name) == 0 || (found < 0 && strcasecmp(cell, name) == 0)) {
            found = k;
        }
    }
    return found;
}

/* Returns how many of the chosen columns are there. */
static int take_chosen(const search *s, table_header *header) {
    int there = 0;
    char *rest = s->use_columns ? task_hold(strdup(s->use_columns), free) : NULL;
    while (rest && header->chosen < MAX_FIELDS) {
        const int column =
            header_column(header->labels, header->width, trimmed(strsep(&rest, ",")));
        header->column[header->chosen++] = column;
        there += column != NO_COLUMN;
    }
    return there;
}

/* ---- Which row is the header ---- */

/* Whether row `i` is a link, because a cell of it is an end of one below it, before `end`. */
static bool comes_back(const search *s, int i, int end) {
    const row cells = row_at(s->cells, i);
    for (int k = i + 1; schema_is_all_ids(s->schema) && k < end; k++) {
        for (int place = 0; place < 2 * cells.width; place++) {
            const char *cell = row_cell(cells, place / 2);
            if (*cell && strcmp(cell, cell_at(s->cells, k, place % 2)) == 0 &&
                !row_equals(cells, row_at(s->cells, k))) {
                return true;
            }
        }
    }
    return false;
}

/* Whether the column has only numbers from row `first` on. NO_COLUMN stands for any. */
static bool has_numbers(const search *s, int first, int column) {
    bool found = false;
    const int end = column == NO_COLUMN ? min_int(width_at(s->cells, first), OPENING) : column + 1;
    for (int k = max_int(column, 0); !found && k < end; k++) {
        const int numbers = count_cells(s->cells, first, k, is_decimal);
        found = numbers > 0 && numbers + count_cells(s->cells, first, k, is_missing) ==
                                   end_of_opening(s->cells, first) - first;
    }
    return found;
}

/* Prose may have two of the headings, but is parted by spaces, and seldom fits the table. */
static bool names_fields(const search *s, row cells) {
    table_header by_heading = {.labels = cells, .width = cells.width};
    table_header by_number = {.width = cells.width};
    const int there = take_chosen(s, &by_heading);
    const int named = is_all_words(cells) ? schema_match(s->schema, cells, by_heading.column) : 0;
    const bool fits = s->cells->separator != ' ' || cells.width == width_at(s->cells, s->end - 1);
    return (there == by_heading.chosen && there > take_chosen(s, &by_number)) ||
           (named > 0 && schema_missing_field(s->schema, by_heading.column) < 0) ||
           (named > 1 && fits);
}

/* An agent may be called source, but no link has the word weight for its weight. */
static bool is_named_header(const search *s, int i) {
    const row cells = row_at(s->cells, i);
    const int weights = find_heading(cells, s->schema->other_headings, NULL);
    bool named = names_fields(s, cells) &&
                 (i + 1 < s->end || s->cells->comment.width != cells.width) &&
                 (!comes_back(s, i, s->end) || (weights >= 0 && has_numbers(s, i + 1, weights)));
    for (int k = s->top; named && k < i; k++) { /* nor is data above a header */
        named =
            width_at(s->cells, k) != cells.width ||
            !(is_decimal(cell_at(s->cells, k, 0)) || i + 1 == s->end || comes_back(s, k, s->end));
    }
    return named;
}

/* Prose can contain "from" and "to". So a comment counts only if it has nothing but known headings,
 * or if those that it has are in their plain places. */
static bool is_commented_header(const search *s, row comment) {
    int column[MAX_FIELDS];
    bool in_place = schema_match(s->schema, comment, column) > 0 ||
                    !schema_is_spare(s->schema, comment, column, comment.width - 1);
    bool known = in_place;
    for (int k = 0; k < comment.width; k++) {
        const int field = schema_field_at(s->schema, column, k);
        in_place &= field < 0 || field == k;
        known &= !schema_is_spare(s->schema, comment, column, k);
    }
    return comment.width >= 2 && comment.width == usual_width(s->cells, s->top) &&
           is_all_words(comment) &&
           (known || in_place || (s->use_columns && names_fields(s, comment)));
}

/* A symmetric matrix with a blank diagonal repeats its first column too. So numbers pass for its
 * labels only if they count up, or are whole and rise or stand above a diagonal that is filled. */
static bool is_labelled_matrix(const search *s, int i) {
    const row cells = row_at(s->cells, i);
    const bool numbered =
        row_counts_up(cells, 1) && (cells.width > 2 || index_at(s->cells, i, 1) == 0);
    bool whole = true;
    bool rising = true; /* or words */
    for (int k = 1; k < cells.width; k++) {
        whole &= !is_decimal(row_cell(cells, k)) ||
                 !row_cell(cells, k)[strspn(row_cell(cells, k), DIGITS)];
        rising &= k == 1 || !looks_numeric(row_cell(cells, k)) ||
                  index_at(s->cells, i, k) > index_at(s->cells, i, k - 1);
    }
    const char *corner = row_cell(cells, 0);
    if (is_index_heading(corner) || is_heading(corner, ID_HEADINGS) ||
        is_heading(corner, s->schema->end_headings)) {
        return numbered ||
               (cells.width > 1 && !looks_numeric(row_cell(cells, cells.width - 1)) && !*corner &&
                *cell_at(s->cells, i + 1, 0) &&
                !is_word(row_cell(cells, cells.width - 1), "true")) ||
               (whole && labels_rows(s->cells, i, 1) && (rising || *cell_at(s->cells, i + 1, 1)));
    }
    return !looks_numeric(corner) && whole &&
           (labels_rows(s->cells, i, 1) || labels_rows(s->cells, i, 0)) &&
           width_at(s->cells, s->cells->count - 1) > 1 &&
           count_cells(s->cells, i + 1, 1, looks_numeric) +
                   count_cells(s->cells, i + 1, 1, is_missing) ==
               s->end - i - 1;
}

/* pandas leaves the corner above its index empty, and its headings may be numbers. So may a row of
 * data that lacks its first cell, but that one is spelled like the rows below it. */
static bool heads_an_index(const search *s, int i) {
    const row cells = row_at(s->cells, i);
    const row below = row_at(s->cells, i + 1);
    const bool has_labels =
        !is_decimal(row_cell(below, 0)) ||
        (index_at(s->cells, i + 1, 0) == 0 && column_counts_up(s->cells, i + 1, 0));
    return !*row_cell(cells, 0) && *row_cell(below, 0) && *row_cell(below, 1) &&
           cells.width == below.width &&
           (row_is_quoted(cells, 1)
                ? !row_is_quoted(below, 1)
                : is_integer(row_cell(cells, 1)) && has_labels && is_distinct(s->cells, i + 1, 0));
}

static bool is_short(const search *s, int i) {
    const width_range widths = widths_from(s->cells, i + 1);
    return widths.least == widths.most && widths.most == width_at(s->cells, i) + 1;
}

/* Some headings look like numbers, as 2theta does, or pandas' 0 and 1 before a named column. */
static bool has_headings(const search *s, int i) {
    const row cells = row_at(s->cells, i);
    bool above_numbers = false;
    for (int k = 0, numbered = 0; k < cells.width; k++) {
        const char *cell = row_cell(cells, k);
        numbered += numbered == k && index_at(s->cells, i, k) == k;
        if (is_dictionary(cell) ||
            (is_decimal(cell) && k >= numbered && !row_is_quoted(cells, k))) {
            return false;
        }
        above_numbers |= !looks_numeric(cell) && !is_missing(cell) && has_numbers(s, i + 1, k);
    }
    return is_all_words(cells) ? has_numbers(s, i + 1, NO_COLUMN) : above_numbers && !cells.defect;
}

/* Words above numbers, or R's headings above its quoted row names. */
static bool is_other_header(const search *s, int i) {
    const row cells = row_at(s->cells, i);
    const bool spaced_title = s->cells->separator == ' ' && row_at(s->cells, i + 1).after_gap;
    const bool quoted = row_is_quoted(cells, 0) && row_is_quoted(row_at(s->cells, i + 1), 0);
    if (is_labelled_matrix(s, i) || heads_an_index(s, i) ||
        (quoted && is_short(s, i) && !is_decimal(row_cell(cells, 0)) == is_all_words(cells))) {
        return true;
    }
    const bool labelled =
        !is_decimal(cell_at(s->cells, i + 1, 0)) || column_counts_up(s->cells, i + 1, 0);
    const row comment = row_of(s->cells, s->cells->comment);
    const bool is_link = schema_is_all_ids(s->schema) && cells.width == 2 &&
                         (!strcmp(row_cell(cells, 0), row_cell(cells, 1)) ||
                          (comment.width == 2 && names_fields(s, comment)));
    return !spaced_title && !is_link && has_headings(s, i) &&
           (cells.width == usual_width(s->cells, i + 1) ||
            cells.width == widths_from(s->cells, i + 1).most ||
            (cells.width > 1 && labelled && is_short(s, i))) &&
           !comes_back(s, i, s->end);
}

/* Prose, and not a row of data with a slip in it. */
static bool is_title(const search *s, int i) {
    const row cells = row_at(s->cells, i);
    const bool has_colons =
        strchr(row_cell(cells, 0), ':') && strchr(cell_at(s->cells, s->end - 1, 0), ':');
    const bool set_off = row_at(s->cells, i + 1).after_gap;
    if (looks_numeric(row_cell(cells, 0)) || has_colons || !*row_cell(cells, 0)) {
        return false;
    }
    if (cells.width == usual_width(s->cells, i + 1)) {
        const bool unlike_data =
            !schema_is_all_ids(s->schema) || (set_off && has_numbers(s, i + 1, NO_COLUMN));
        return is_all_words(cells) && unlike_data && !comes_back(s, i, s->end) &&
               has_numbers(s, s->end - 1, NO_COLUMN);
    }
    int words = 0;
    for (int k = 0; k < cells.width; k++) {
        words += !looks_numeric(row_cell(cells, k));
    }
    const width_range below = widths_from(s->cells, i + 1);
    return (set_off || 3 * words >= 2 * cells.width + (cells.width < 4)) &&
           ((set_off && below.least > 1 && below.least == below.most &&
             !row_at(s->cells, i + 2).after_gap) ||
            !comes_back(s, i, s->cells->count));
}

/* Sets header->labels, and where the titles end and the data starts. */
static void find_rows(const search *s, table_header *header) {
    int i = s->top;
    while (i < s->end && !is_named_header(s, i)) {
        i++;
    }
    bool headed = i < s->end;
    for (i = headed ? i : s->top; !headed && i + 1 < s->end; i++) {
        if ((headed = is_other_header(s, i)) || !is_title(s, i)) {
            break;
        }
    }
    const row comment = row_of(s->cells, s->cells->comment);
    header->commented = !headed && i == 0 && is_commented_header(s, comment);
    header->labels = headed ? row_at(s->cells, i) : header->commented ? comment : (row){0};
    header->titles = i - s->top;
    header->first = i + headed;
    header->is_short = headed && is_short(s, i);
}

table_header header_find(const cell_store *cells, int top, const table_schema *schema) {
    const search s = {cells, top, end_of_opening(cells, top), schema, chosen_columns(cells->file)};
    table_header header = {.column = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
    if (!cells->has_empty_rows) {
        find_rows(&s, &header);
    }
    const row labels = header.labels;
    header.width = labels.width > 0 ? labels.width : usual_width(cells, header.first);
    header.named = schema_match(schema, labels, header.column) > 0 &&
                   schema_missing_field(schema, header.column) < 0;
    take_chosen(&s, &header);
    /* Row numbers are no field, unless they are the only ids. */
    const bool indexed = is_read_as(cells->file, "row-names") ||
                         (labels.width > 0 && is_index_heading(row_cell(labels, 0)));
    const int left = indexed && (schema->ids != 1 || header.column[0] > 0);
    header.left_over = header.chosen < schema->required || !header.chosen
                           ? schema_fill(schema, labels, left, header.width, header.column)
                           : 0;
    /* Words are no coordinate. */
    for (int field = schema->required; field < schema->fields; field++) {
        const int place = header.column[field];
        header.column[field] =
            !header.named && !count_cells(cells, header.first, place, looks_numeric) ? NO_COLUMN
                                                                                     : place;
    }
    return header;
}
