#include "io/table/header.h"

#include "base/ascii.h"
#include "io/table/look.h"

#include <stdlib.h>

typedef struct {
    const cell_store *cells;
    int top, end; /* of the opening rows */
    const table_schema *schema;
    const char *use_columns;
    table_header found;
} search;

/* ---- Which rows are data ---- */

static bool only_weights_follow(row cells) {
    bool weights = true;
    for (int k = MEASURE; weights && k < cells.width; k++) {
        weights = is_decimal(row_cell(cells, k)) || is_dictionary(row_cell(cells, k));
    }
    return weights;
}

bool header_allows_width(const table_header *header, char separator, row cells) {
    if (header->kind != HEADER_NONE && separator != ' ') {
        return cells.width <= header->width;
    }
    return cells.width == header->width ||
           (header->optional_weights && abs(cells.width - header->width) == 1 &&
            only_weights_follow(cells));
}

static bool fits(const search *s, row cells) {
    const table_schema *schema = s->schema;
    const int *column = s->found.column;
    bool ok = cells.is_sound && header_allows_width(&s->found, s->cells->separator, cells);
    for (int field = 0; ok && field < schema->fields; field++) {
        const char *cell = row_cell(cells, column[field]);
        ok = column[field] == NO_COLUMN || schema_may_lack(schema, field) ||
             (*cell &&
              (field < schema->ids || is_decimal(cell) || (schema->may_fail && is_missing(cell))));
    }
    for (int k = 0; ok && schema->rest_are_numbers && k < cells.width; k++) {
        ok = schema_field_at(schema, column, k) >= 0 || is_decimal(row_cell(cells, k));
    }
    return ok;
}

/* The commonest width from row `first` on. A tie goes to the row further from any title. */
static int usual_width(const search *s, int first) {
    int usual = 0;
    for (int i = first, most = 0; i < s->end; i++) {
        int votes = 0;
        for (int k = first; k <= i; k++) {
            votes += width_at(s->cells, k) == width_at(s->cells, i);
        }
        usual = votes >= most ? width_at(s->cells, i) : usual;
        most = votes >= most ? votes : most;
    }
    return usual;
}

static int count_numbers(const search *s, int first, int column) {
    return look_at_column(s->cells, first, s->end, column).numbers;
}

/* Whether a row of words is a link, because a cell of it comes back from row `below` on. */
static bool is_link(const search *s, row cells, int below) {
    const int *ends = s->found.chosen ? s->found.column : (const int[]){0, 1};
    for (int i = below; schema_is_all_ids(s->schema) && i < s->end; i++) {
        const char *a = cell_at(s->cells, i, ends[0]);
        const char *b = cell_at(s->cells, i, ends[1]);
        const bool repeats =
            strcmp(a, row_cell(cells, ends[0])) == 0 && strcmp(b, row_cell(cells, ends[1])) == 0;
        for (int k = 0; !repeats && k < cells.width; k++) {
            const char *cell = row_cell(cells, k);
            if (*cell && (strcmp(cell, a) == 0 || strcmp(cell, b) == 0)) {
                return true;
            }
        }
    }
    return false;
}

/* ---- Columns that the user chooses ---- */

/* A heading may be typed in either case, but the same case is preferred. */
static int find_chosen(row header, const char *name, size_t length) {
    if (strspn(name, DIGITS) >= length) {
        return length > 0 && length < 10 ? (int)strtol(name, NULL, 10) - 1 : NO_COLUMN;
    }
    int found = NO_COLUMN;
    for (int k = 0; k < header.width; k++) {
        const char *cell = row_cell(header, k);
        size_t same = 0;
        while (same < length && to_lower(cell[same]) == to_lower(name[same])) {
            same++;
        }
        if (same == length && !cell[length] && (found < 0 || strncmp(cell, name, length) == 0)) {
            found = k;
        }
    }
    return found;
}

/* Returns how many of the chosen columns are there. */
static int take_chosen(search *s, row header) {
    int there = 0;
    s->found.chosen = 0;
    for (const char *name = s->use_columns; name && s->found.chosen < MAX_FIELDS;) {
        name += strspn(name, " ");
        size_t length = strcspn(name, ",");
        const char *next = name[length] ? name + length + 1 : NULL;
        while (length > 0 && name[length - 1] == ' ') {
            length--;
        }
        const int column = find_chosen(header, name, length);
        s->found.column[s->found.chosen++] = column;
        there += column != NO_COLUMN;
        name = next;
    }
    return there;
}

/* ---- Headers that name the fields ---- */

/* `i` is NO_ROW for the comment. */
static void take_header(search *s, header_kind kind, int i) {
    s->found.kind = kind;
    s->found.labels = i == NO_ROW ? row_of(s->cells, s->cells->comment) : row_at(s->cells, i);
    s->found.width = s->found.labels.width;
    s->found.titles = i == NO_ROW ? 0 : i - s->top;
    s->found.first = i == NO_ROW ? s->top : i + 1;
    schema_match(s->schema, s->found.labels, s->found.column);
    take_chosen(s, s->found.labels);
    if (kind == HEADER_GUESSED || s->found.chosen) {
        schema_fill(s->schema, s->found.labels, s->found.column);
        take_chosen(s, s->found.labels);
    }
}

static bool has_chosen_headings(search s, row header) {
    const int numbered = take_chosen(&s, (row){0});
    const int there = take_chosen(&s, header);
    return there > numbered && there == s.found.chosen;
}

/* Whether row `i` names the fields, and no row above it is data. */
static bool is_named_header(const search *s, int i) {
    const row header = row_at(s->cells, i);
    int column[MAX_FIELDS];
    if (!is_all_words(header) || schema_match(s->schema, header, column) == 0 ||
        schema_missing_field(s->schema, column) >= 0) {
        return false;
    }
    /* An agent may be called source, but no link has the word weight for its weight. */
    const int weights = find_heading(header, s->schema->other_headings, NULL);
    if (is_link(s, header, i + 1) &&
        (weights < 0 || count_numbers(s, i + 1, weights) < s->end - i - 1)) {
        return false;
    }
    for (int k = s->top; k < i; k++) {
        const row above = row_at(s->cells, k);
        if (above.width == header.width &&
            (is_decimal(row_cell(above, 0)) || i + 1 == s->end || is_link(s, above, i + 1))) {
            return false;
        }
    }
    return true;
}

/* Prose can contain "from" and "to", so a comment counts only if it holds nothing but headings. A
 * log's counts even if it lacks the measure, so that no other column is taken for that. */
static bool is_commented_header(const search *s, row comment) {
    const table_schema *schema = s->schema;
    const row below = row_at(s->cells, s->top);
    int column[MAX_FIELDS];
    const int named = schema_match(schema, comment, column);
    bool known = schema->is_log
                     ? column[SOURCE] != NO_COLUMN && column[TARGET] != NO_COLUMN
                     : (schema->rest_are_numbers ? column[0] == 0 : named == comment.width) &&
                           schema_missing_field(schema, column) < 0;
    for (int k = 0; known && schema->is_log && k < comment.width; k++) {
        known = !schema_is_spare(schema, comment, column, k);
    }
    return (known || has_chosen_headings(*s, comment)) && comment.width >= 2 &&
           comment.width == usual_width(s, s->top) && !row_equals(comment, below) &&
           (schema_is_all_ids(schema) || !is_all_words(below));
}

/* ---- Headers of other words, and titles ---- */

bool is_pandas_header(const table_schema *schema, row cells) {
    const char *corner = row_cell(cells, 0);
    return (!*corner || (schema->rest_are_numbers && is_heading(corner, id_headings))) &&
           strcmp(row_cell(cells, 1), "0") == 0 && row_counts_up(cells, 1);
}

/* Whether row `i`, though it would do as a link, is words at the top of a column of numbers. */
static bool heads_numbers(const search *s, int i) {
    const row cells = row_at(s->cells, i);
    bool heads = false;
    for (int k = 0; !heads && k < cells.width && i + 1 < s->end && is_all_words(cells); k++) {
        heads = count_numbers(s, i + 1, k) == s->end - i - 1;
    }
    return heads && !is_link(s, cells, i + 1) &&
           strcmp(row_cell(cells, 0), row_cell(cells, 1)) != 0;
}

/* A log's row does not fit while a time stamp or a keyword stands in the place of a field. */
static bool is_shifted_reading(const search *s, row cells) {
    bool dated = false;
    bool measured = false;
    for (int k = 0; k < cells.width; k++) {
        dated |= is_date_or_time(row_cell(cells, k));
        measured |= is_decimal(row_cell(cells, k));
    }
    return s->schema->is_log && cells.width == s->found.width && measured &&
           (dated || cells.width > LINK_FIELDS);
}

/* The row below those that are prose and not faulty data: set off by a gap, or all words. */
static int end_of_prose(const search *s) {
    int end = s->top;
    for (int i = s->top; i + 1 < s->end; i++) {
        const row cells = row_at(s->cells, i);
        if (fits(s, cells) || looks_numeric(row_cell(cells, 0)) || is_shifted_reading(s, cells)) {
            break;
        }
        if (row_at(s->cells, i + 1).after_gap ||
            (end == i && is_all_words(cells) && !is_link(s, cells, i + 1))) {
            end = i + 1;
        }
    }
    return end + (heads_numbers(s, end) || is_pandas_header(s->schema, row_at(s->cells, end)));
}

/* A row that names most fields, and puts one elsewhere, is no title, even if the rows below fail.
 */
static void overrule_by_title(search *s) {
    for (int i = s->top; !schema_is_all_ids(s->schema) && i < s->top + s->found.titles; i++) {
        const row title = row_at(s->cells, i);
        search other = *s;
        const bool prose = s->cells->separator == ' ' && title.width > s->found.width;
        if (prose || title.width < s->found.width || row_at(s->cells, i + 1).after_gap ||
            schema_match(s->schema, title, other.found.column) < 2) {
            continue;
        }
        take_header(&other, HEADER_GUESSED, i);
        const size_t required = (size_t)s->schema->required * sizeof(int);
        *s = memcmp(other.found.column, s->found.column, required) != 0 ? other : *s;
    }
}

static void guess_header(search *s) {
    const table_schema *schema = s->schema;
    table_header *found = &s->found;
    found->width = usual_width(s, s->top);
    for (int field = 0; field < schema->fields; field++) {
        const bool present =
            field < schema->required ||
            (field >= schema->ids && field < found->width && count_numbers(s, s->top, field) > 0);
        found->column[field] = present ? field : NO_COLUMN;
    }
    take_chosen(s, (row){0});
    found->first = end_of_prose(s);
    found->titles = found->first - s->top;
    const row last = row_at(s->cells, found->first - 1);
    if (found->titles > 0 && last.width == found->width &&
        (is_all_words(last) || is_pandas_header(schema, last))) {
        take_header(s, HEADER_GUESSED, found->first - 1);
    }
    overrule_by_title(s);
    /* Words in front of a table of numbers can only be its ids. */
    if (schema->rest_are_numbers && found->width > 1 && count_numbers(s, found->first, 0) == 0) {
        found->column[0] = 0;
    }
}

static void find_header(search *s) {
    if (s->top == 0 && is_commented_header(s, row_of(s->cells, s->cells->comment))) {
        take_header(s, HEADER_COMMENTED, NO_ROW);
        return;
    }
    for (int i = s->top; i < s->end; i++) {
        if (has_chosen_headings(*s, row_at(s->cells, i)) || is_named_header(s, i)) {
            take_header(s, HEADER_NAMED, i);
            return;
        }
    }
    guess_header(s);
}

/* Where no row fits, a row that names some of the fields is the header, and what it lacks is the
 * fault. A number's place is not guessed under the heading of a column of words. */
static void blame_header(search *s) {
    for (int i = s->top; i < s->found.first && i + 1 < s->end; i++) {
        int named[MAX_FIELDS] = {0};
        if (schema_match(s->schema, row_at(s->cells, i), named) == 0 ||
            width_at(s->cells, i) != usual_width(s, i + 1)) {
            continue;
        }
        take_header(s, HEADER_GUESSED, i);
        for (int field = s->schema->ids; field < s->schema->fields; field++) {
            if (named[field] == NO_COLUMN && field >= s->found.chosen &&
                !looks_numeric(cell_at(s->cells, i + 1, s->found.column[field]))) {
                s->found.column[field] = NO_COLUMN;
            }
        }
    }
}

/* ---- How well the separator does ---- */

/* Whether a bare id has signs of being several cells that another separator would have parted. */
static bool is_run_together(const char *id, char separator) {
    if (*id == '(') {
        return strchr(id, ')') != id + strlen(id) - 1;
    }
    const char *last_space = strrchr(id, ' ');
    const bool numbers = last_space && id[strspn(id, DIGITS " .")] == '\0';
    /* "a b 0,5" is a link with a decimal comma in its weight. */
    const bool weighted = separator == ',' && last_space && last_space != strchr(id, ' ') &&
                          is_decimal(last_space + 1);
    return numbers || weighted || strpbrk(id, separator == ' ' ? "\",;" : "\"\t");
}

/* Known headings already confirm the separator, so the ids are then not tested. If a row is one id,
 * any separator fits, so the id must hold no comma or semicolon. */
static bool has_clean_ids(const search *s, row cells) {
    bool clean = s->schema->required != 1 || cells.width > 1 || row_is_quoted(cells, 0) ||
                 !strpbrk(row_cell(cells, 0), ",;");
    for (int field = 0; clean && s->found.kind < HEADER_NAMED && field < s->schema->ids; field++) {
        const int k = s->found.column[field];
        clean =
            row_is_quoted(cells, k) || !is_run_together(row_cell(cells, k), s->cells->separator);
    }
    return clean;
}

/* As in a matrix. The first cell may be a label, if enough numbers show that the cut is right. */
static bool is_numbers(row cells) {
    int numbers = is_decimal(row_cell(cells, 0));
    for (int k = 1; k < cells.width; k++) {
        if (is_decimal(row_cell(cells, k))) {
            numbers++;
        } else if (*row_cell(cells, k)) {
            return false;
        }
    }
    return numbers >= 2;
}

table_header header_find(const cell_store *cells, int top, const table_schema *schema,
                         const char *use_columns) {
    search s = {cells,  top,         end_of_opening(cells, top),
                schema, use_columns, {.column = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}}};
    table_header *found = &s.found;
    find_header(&s);
    int fitting = 0;
    int clean = 0;
    int sensible = 0;
    int split = 0;
    for (int i = top; i < s.end; i++) {
        const row next = row_at(cells, i);
        const bool fit =
            i >= found->first && schema_missing_field(schema, found->column) < 0 && fits(&s, next);
        fitting += fit;
        clean += fit && has_clean_ids(&s, next);
        sensible += (fit && has_clean_ids(&s, next)) || is_numbers(next);
        split += next.width > 1;
    }
    /* Rows that split at all break ties, so that messages make sense. */
    const int headed = found->kind != HEADER_NONE && clean > 0;
    found->score = ((sensible + headed) * 2 * OPENING + clean + headed) * 2 * OPENING + split;
    if (found->kind != HEADER_NAMED && fitting == 0) {
        blame_header(&s);
    }
    /* "# id lat lon" is not a header by which to find columns, but it does say what is in them. */
    const row comment = row_of(cells, cells->comment);
    int named[MAX_FIELDS];
    if (found->kind == HEADER_NONE && comment.width == found->width && is_all_words(comment) &&
        schema_match(schema, comment, named) > 0) {
        found->labels = comment;
    }
    found->optional_weights = schema_is_all_ids(schema);
    for (int i = found->first; i < s.end; i++) {
        found->optional_weights &= only_weights_follow(row_at(cells, i));
    }
    return *found;
}
