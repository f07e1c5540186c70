#include "io/table/ends.h"

#include "base/ascii.h"
#include "base/sort.h"
#include "io/table/look.h"

/* What most of a column's cells are like. */
typedef struct {
    bool spare;      /* no heading says what it is */
    bool hinted;     /* though a word in it suggests the measure */
    bool numbers;    /* or attempts at them */
    bool never_id;   /* dates such as 2024-05-01T12:00:00, or arrows */
    bool stamped;    /* dates or Unix times */
    bool unmeasured; /* those, signal strengths, or a count that rises by like steps */
    bool sorted;     /* it never falls */
    bool holds_ids;
} column_kind;

typedef struct {
    table *rows;
    const cell_store *cells;
    int first, width;
    int named[MAX_FIELDS]; /* the columns that the header or the user has settled */
    column_kind kind[OPENING];
} column_survey;

/* Far more rows than OPENING, because in its first rows a sorted edge list may share no id. */
static int end_of_sample(const column_survey *s) {
    enum { SAMPLE = 200000 };
    return s->rows->schema->is_log ? s->cells->count : min_int(s->cells->count, s->first + SAMPLE);
}

static column_kind kind_of(const column_survey *s, int column) {
    enum { ENOUGH_TO_COUNT = 8 };
    const table_schema *schema = s->rows->schema;
    const row header = s->rows->header.kind == HEADER_NONE ? (row){0} : s->rows->header.labels;
    const char *heading = row_cell(header, column);
    const column_look look = look_at_column(s->cells, s->first, end_of_sample(s), column);
    const int half = look.cells / 2;
    const bool sorted = look.falls == 0 && look.rises > 0;
    /* A t that never falls is the time, and any other may be a target. Without a measure to fill
     * the third column, a count may be the children of a tree. */
    const bool clock = sorted && reads_as(heading, "t");
    const bool counting = clock || (schema->is_log && sorted && look.cells >= ENOUGH_TO_COUNT &&
                                    look.rises >= look.cells - 1 - look.cells / 5);
    const bool steady = clock || (counting && 2 * look.least_rise * look.rises >= look.total_rise);
    column_kind kind = {.spare = column >= header.width ||
                                 schema_is_spare(schema, header, s->named, column),
                        .hinted = schema->is_log && schema_hints_at(schema, MEASURE, heading),
                        .numbers = look.numeric > half,
                        .never_id = look.dates > half || look.symbols > half,
                        .stamped = look.dates > half || (look.cells > 2 && look.unix_times > half),
                        .sorted = sorted};
    kind.unmeasured = kind.stamped || look.negatives > half || steady;
    kind.holds_ids = !kind.unmeasured && !kind.never_id && !counting && look.fractions <= half / 2;
    return kind;
}

/* The first column from `from` on that can be an end, or NO_COLUMN. */
static int next_end(const column_survey *s, int from) {
    while (from < s->width && !(s->kind[from].spare && s->kind[from].holds_ids)) {
        from++;
    }
    return from < s->width ? from : NO_COLUMN;
}

/* Whether two columns have a cell in common, as the ends of links do. */
static bool share_ids(const column_survey *s, int a, int b) {
    names *seen[] = {names_new(), names_new()};
    dcg_error error = {.kind = seen[0] && seen[1] ? DCG_BAD_INPUT : DCG_NO_RESOURCES};
    bool ok = seen[0] && seen[1];
    bool shared = false;
    for (int i = s->first, index = 0; ok && !shared && i < end_of_sample(s); i++) {
        const char *one = cell_at(s->cells, i, a);
        const char *other = cell_at(s->cells, i, b);
        ok = names_add(seen[0], one, &index, &error) && names_add(seen[1], other, &index, &error);
        shared =
            (*one && names_find(seen[1], one) >= 0) || (*other && names_find(seen[0], other) >= 0);
    }
    s->rows->out_of_memory |= error.kind == DCG_NO_RESOURCES;
    names_free(seen[0]);
    names_free(seen[1]);
    return shared;
}

/* A cell that differs from the column's first, or NULL. */
static const char *second_value(const column_survey *s, int column) {
    for (int i = s->first; i < s->cells->count; i++) {
        if (strcmp(cell_at(s->cells, i, column), cell_at(s->cells, s->first, column)) != 0) {
            return cell_at(s->cells, i, column);
        }
    }
    return NULL;
}

static bool has_same_ends(const table *rows, const int *column) {
    return memcmp(column, rows->header.column, MEASURE * sizeof *column) == 0;
}

/* ---- Labels ---- */

typedef enum { IS_END, MAY_BE_LABEL, IS_LABEL, MIXED_KEYWORDS } column_role;

/* Row numbers are ids too, and a tree of `child parent weight` counts up in the same way. */
static column_role judge_row_numbers(const column_survey *s, int label, int a, int b) {
    enum { TOO_MANY_FOR_CHANCE = 6 };
    const int rows = s->cells->count - s->first;
    if (rows < 3 || !column_counts_up(s->cells, s->first, label) ||
        count_repeats(s->cells, s->first, a, b) > 0) {
        return IS_END;
    }
    bool rising = second_value(s, a) != NULL;
    int loops = 0;
    for (int i = s->first; i < end_of_opening(s->cells, s->first); i++) {
        rising &=
            index_at(s->cells, i, a) < index_at(s->cells, i, b) && index_at(s->cells, i, b) <= rows;
        loops += index_at(s->cells, i, a) == index_at(s->cells, i, label);
    }
    /* In a wide table of a tree's agents, the root may be its own parent. */
    const bool wide = s->width > b + 2;
    const bool telling = (!wide && row_is_quoted(row_at(s->cells, s->first), label)) ||
                         2 * loops > rows ||
                         (rows >= TOO_MANY_FOR_CHANCE && (rising || loops > wide));
    return telling ? IS_LABEL : loops ? MAY_BE_LABEL : IS_END;
}

/* Whether each agent in column `a` has a row, and column `b` gives its parent in one tree or the
 * next in a ring. A star's weights seldom do. */
static bool is_tree_or_ring(const column_survey *s, int a, int b) {
    names *children = table_distinct(s->rows, s->first, a);
    const char *root = NULL;
    bool fits = children != NULL;
    for (int i = s->first; fits && i < s->cells->count; i++) {
        const char *parent = cell_at(s->cells, i, b);
        const int place = names_find(children, parent);
        root = root || place >= 0 ? root : parent;
        fits = place >= 0 ? place != i - s->first : strcmp(parent, root) == 0;
    }
    names_free(children);
    return fits && (root || table_is_distinct(s->rows, s->first, b));
}

/* `label` and `end` are the ends so far, and `next` is the column that would take over. */
static column_role judge_label(const column_survey *s, int label, int end, int next) {
    const int opening = end_of_opening(s->cells, s->first) - s->first;
    const int wasted = count_repeats(s->cells, s->first, label, end);
    const bool is_word = !s->kind[label].numbers;
    const int wasted_next = count_repeats(s->cells, s->first, end, next);
    if (opening < 2 || (label > end && !is_word) || wasted_next > wasted + opening / 8) {
        return IS_END;
    }
    if (s->kind[end].numbers != s->kind[next].numbers) { /* a circuit has both `out` and 0 */
        return share_ids(s, end, next) && !share_ids(s, label, end) ? MAY_BE_LABEL : IS_END;
    }
    if (!share_ids(s, end, next)) { /* as in a star, or between gateways and sensors */
        const bool words = !s->kind[next].numbers;
        const bool keyword =
            is_word && !second_value(s, label) && (wasted > 0 || !second_value(s, next));
        const bool name =
            (words || is_word) && label < end && table_is_distinct(s->rows, s->first, label);
        return wasted_next > 0 || !(keyword || name) || share_ids(s, label, end) ? IS_END
               : keyword && words && 2 * wasted >= opening && opening > 3        ? IS_LABEL
                                                                                 : MAY_BE_LABEL;
    }
    if (share_ids(s, label, end)) {
        return judge_row_numbers(s, label, end, next);
    }
    if (!s->kind[next].numbers) {
        return IS_LABEL;
    }
    /* The next column may be weights, of a star or of links between two kinds of agent. */
    if (!second_value(s, label)) {
        const bool star =
            table_is_distinct(s->rows, s->first, end) &&
            (label > end || s->width <= LINK_FIELDS || !is_tree_or_ring(s, end, next));
        return is_word && !star ? IS_LABEL : MAY_BE_LABEL;
    }
    if (label < end && second_value(s, end) && table_is_distinct(s->rows, s->first, label) &&
        (is_word || column_counts_up(s->cells, s->first, label))) {
        return IS_LABEL;
    }
    return is_word && 4 * wasted >= opening ? MIXED_KEYWORDS : MAY_BE_LABEL;
}

/* Two labels in front, as in `link e1 4 7`, look just like a star with two columns of data. */
static bool may_be_two_labels(const column_survey *s, const int *column, int next, int last) {
    bool labels = last != NO_COLUMN && s->cells->count - s->first > 2;
    for (int field = SOURCE; labels && field <= TARGET; field++) {
        labels =
            !second_value(s, column[field]) || table_is_distinct(s->rows, s->first, column[field]);
    }
    return labels && !share_ids(s, column[SOURCE], column[TARGET]) && share_ids(s, next, last);
}

static bool pass_over_label(const column_survey *s, int *column, dcg_error *error) {
    const table *rows = s->rows;
    const int next = next_end(s, column[TARGET] + 1);
    const int line = row_at(s->cells, s->first).line;
    if (next == NO_COLUMN || s->width <= rows->schema->fields) {
        return true;
    }
    const int last = next_end(s, next + 1);
    /* Ends stand side by side, or beside an arrow. Numbers further on share ids by chance. */
    const bool is_near = next == column[TARGET] + 1 || !s->kind[next].numbers ||
                         is_arrow(cell_at(s->cells, s->first, next - 1));
    int doubtful = NO_COLUMN;
    int rival[] = {next, last};
    for (int field = SOURCE; field <= TARGET; field++) {
        const int label = column[field];
        const int end = column[TARGET - field];
        const column_role found = judge_label(s, label, end, next);
        if (found == MIXED_KEYWORDS) {
            return FAIL_AT(rows->file, line, error,
                           "column %d may hold keywords, such as \"%s\" and \"%s\". If so, remove "
                           "any rows that are not links, and add --use-columns %d,%d. If it holds "
                           "agents, add --use-columns %d,%d",
                           label + 1, SHOWN(cell_at(s->cells, s->first, label)),
                           SHOWN(second_value(s, label)), end + 1, next + 1, column[SOURCE] + 1,
                           column[TARGET] + 1);
        }
        if (found == IS_LABEL && (is_near || rows->schema->is_log)) {
            column[SOURCE] = end;
            column[TARGET] = next;
            return pass_over_label(s, column, error);
        }
        if (found != IS_END && doubtful == NO_COLUMN) {
            doubtful = label;
            rival[SOURCE] = end;
            rival[TARGET] = next;
        }
    }
    if (!rows->schema->is_log && (doubtful >= 0 || may_be_two_labels(s, column, next, last))) {
        doubtful = max_int(doubtful, column[SOURCE]);
        remark_at(rows->file, line,
                  "read \"%s\" as an agent, but column %d may be a keyword or a label; settle it "
                  "with --use-columns %d,%d or --use-columns %d,%d",
                  SHOWN(cell_at(s->cells, s->first, doubtful)), doubtful + 1, column[SOURCE] + 1,
                  column[TARGET] + 1, rival[SOURCE] + 1, rival[TARGET] + 1);
    }
    return true;
}

/* ---- A log's measure ---- */

/* The column that was taken in order, if it suits. Else the first that is left over after the ends,
 * unless a heading hints at another. Returns how many columns would do. */
static int find_measure(const column_survey *s, int *column) {
    const int in_order = has_same_ends(s->rows, column) ? s->rows->header.column[MEASURE] : -1;
    int candidates = 0;
    for (int k = 1; k < s->width; k++) {
        const int next = (column[TARGET] + k) % s->width;
        const column_kind *kind = &s->kind[next];
        const bool clock = kind->sorted && next < column[TARGET] && next != in_order;
        if (kind->spare && next != column[SOURCE] && kind->numbers && !kind->unmeasured && !clock &&
            (candidates++ == 0 || next == in_order ||
             (kind->hinted && !s->kind[column[MEASURE]].hinted))) {
            column[MEASURE] = next;
        }
    }
    return candidates;
}

/* Serial numbers and room numbers may look like anything, but a date is no id. */
static bool refuse_time_stamps(const column_survey *s, dcg_error *error) {
    const table_schema *schema = s->rows->schema;
    for (int field = 0; schema->is_log && field < LINK_FIELDS; field++) {
        const int k = s->rows->header.column[field];
        if (s->named[field] == NO_COLUMN && k != NO_COLUMN && k < s->width && s->kind[k].stamped &&
            (field == MEASURE || s->kind[k].never_id)) {
            return FAIL_AT(s->rows->file, row_at(s->cells, s->first).line, error,
                           "column %d holds time stamps where the %s belongs; give the table a "
                           "header that names its source, target and %s",
                           k + 1, schema->headings[field][0], schema->headings[MEASURE][0]);
        }
    }
    return true;
}

/* ---- The rule ---- */

/* In an edge list nothing need follow the ends, so odd ids keep their place unless others do
 * better. */
static bool keeps_odd_ids(const column_survey *s, const int *column) {
    const int *in_order = s->rows->header.column;
    return !s->rows->schema->is_log && !has_same_ends(s->rows, column) &&
           !s->kind[in_order[SOURCE]].never_id && !s->kind[in_order[TARGET]].never_id &&
           (share_ids(s, in_order[SOURCE], in_order[TARGET]) ||
            !share_ids(s, column[SOURCE], column[TARGET]));
}

static void take_columns(table *rows, const int *column) {
    const int line = row_at(&rows->cells, rows->header.first).line;
    const bool is_log = rows->schema->is_log;
    rows->by_values = !has_same_ends(rows, column) || (is_log && rows->header.width > LINK_FIELDS);
    if (rows->by_values && is_log && rows->header.kind == HEADER_NONE) {
        remark_at(rows->file, line,
                  "there is no header, so by their values took columns %d and %d as the ids and "
                  "column %d as the %s",
                  column[SOURCE] + 1, column[TARGET] + 1, column[MEASURE] + 1,
                  rows->schema->headings[MEASURE][0]);
    } else if (rows->by_values && !is_log) {
        rows->explained = column[TARGET];
        remark_at(rows->file, line,
                  "by their values, took columns %d and %d as the ends of each link; choose others "
                  "with --use-columns, as in --use-columns 1,2",
                  column[SOURCE] + 1, column[TARGET] + 1);
    }
    memcpy(rows->header.column, column, LINK_FIELDS * sizeof *column);
}

bool table_find_ends(table *rows, dcg_error *error) {
    const table_header *header = &rows->header;
    const table_schema *schema = rows->schema;
    /* Rows of `node 1` may outnumber those of `link 1 2`, or come first. */
    const int width = header->optional_weights && header->kind == HEADER_NONE
                          ? widths_from(&rows->cells, header->first).most
                          : header->width;
    column_survey s = {rows, &rows->cells, header->first, .width = min_int(width, OPENING)};
    if (table_has_headings(rows) || header->chosen >= schema->fields || s.width < LINK_FIELDS ||
        s.first >= s.cells->count || header->column[SOURCE] < 0 || header->column[TARGET] < 0 ||
        max_int(header->column[SOURCE], header->column[TARGET]) >= s.width) {
        return true;
    }
    /* Most edge lists need no survey. */
    if (!schema->is_log && !column_counts_up(s.cells, s.first, header->column[SOURCE]) &&
        share_ids(&s, header->column[SOURCE], header->column[TARGET])) {
        return true;
    }
    schema_match(schema, header->kind == HEADER_NONE ? (row){0} : header->labels, s.named);
    memcpy(s.named, header->column, (size_t)header->chosen * sizeof(int));
    for (int k = 0; k < s.width; k++) {
        s.kind[k] = kind_of(&s, k);
        s.kind[k].spare &= k != s.named[SOURCE] && k != s.named[TARGET];
    }
    int column[] = {s.named[SOURCE], s.named[TARGET],
                    schema->is_log ? s.named[MEASURE] : NO_COLUMN};
    for (int field = SOURCE, from = 0; field <= TARGET; field++) {
        if (column[field] == NO_COLUMN) {
            column[field] = next_end(&s, from);
            from = column[field] == NO_COLUMN ? s.width : column[field] + 1;
        }
    }
    if (column[SOURCE] == NO_COLUMN || column[TARGET] == NO_COLUMN || keeps_odd_ids(&s, column)) {
        return refuse_time_stamps(&s, error);
    }
    if (s.named[SOURCE] == NO_COLUMN && s.named[TARGET] == NO_COLUMN &&
        !pass_over_label(&s, column, error)) {
        return false;
    }
    const int measures = schema->is_log && column[MEASURE] < 0 ? find_measure(&s, column) : 1;
    if (measures == 0) {
        return refuse_time_stamps(&s, error);
    }
    if (measures == 1 || header->kind != HEADER_NONE) {
        take_columns(rows, column);
        return true;
    }
    return (has_same_ends(rows, column) && column[MEASURE] == MEASURE) ||
           table_refuse_spare_columns(rows, error);
}
