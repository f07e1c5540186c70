/* A row for each link, with or without its weight. */
#include "base/ascii.h"
#include "base/memory.h"
#include "base/sort.h"
#include "io/format/formats.h"

#include <stdlib.h>

const table_schema edge_schema = {
    .pattern = "source target",
    .ids = 2,
    .fields = 2,
    .required = 2,
    .is_open = true,
    .headings = {SOURCE_HEADINGS, TARGET_HEADINGS},
    .other_headings = "weight|weights|w|value|conductance",
};

/* ---- Which columns are the ends, where no heading says ---- */

static bool is_arrow(const char *cell) {
    return *cell && cell[strspn(cell, "<->=")] == '\0';
}

/* Whether two columns have a cell in common, as the ends of links do. */
static bool share_ids(const table *rows, int a, int b) {
    names *seen[] = {names_new(), names_new()};
    bool shared = false;
    for (int k = 2 * rows->header.first; !shared && k < 2 * rows->cells.count; k++) {
        const char *cell = cell_at(&rows->cells, k / 2, k % 2 ? b : a);
        names_add(seen[k % 2], cell);
        shared = *cell && names_find(seen[1 - k % 2], cell) >= 0;
    }
    task_release(seen[0]);
    task_release(seen[1]);
    return shared;
}

/* A tree of `child parent weight` counts up too, but has no self-loop, and its weights do not
 * follow its ids. */
static bool may_be_numbered(const table *rows, int k) {
    const cell_store *cells = &rows->cells;
    const int first = rows->header.first;
    bool rising = cells->count - first > 5;
    for (int i = first; rising && i < cells->count; i++) {
        rising = index_at(cells, i, k + 1) < index_at(cells, i, k + 2) &&
                 index_at(cells, i, k + 2) <= cells->count - first + 1;
    }
    const bool quoted =
        row_is_quoted(row_at(cells, first), k) && !row_is_quoted(row_at(cells, first), k + 1);
    return column_counts_up(cells, first, k) && count_wasted(cells, first, k + 1, k + 2) == 0 &&
           (rising || quoted || count_wasted(cells, first, k, k + 1) > 0);
}

/* A keyword, a name, a time or a relation may stand before the ends or between them. */
static void find_ends(table *rows) {
    static const int others[][2] = {{1, 2}, {0, 2}, {2, 3}};
    const cell_store *cells = &rows->cells;
    int *column = rows->header.column;
    const int first = rows->header.first;
    const int k = column[SOURCE];
    const int width = widths_from(cells, first).most;
    const int opening = end_of_opening(cells, first) - first;
    if (k + 2 >= width || is_arrow(cell_at(cells, first, k + 1))) {
        column[TARGET] += k + 2 < width;
        return;
    }
    const int wasted = count_wasted(cells, first, k, k + 1);
    const bool apart = !share_ids(rows, k, k + 1);
    char rivals[80] = "";
    for (int other = 0; other < COUNT_OF(others); other++) {
        const int a = k + others[other][0];
        const int b = k + others[other][1];
        const int label = a == k ? k + 1 : k;
        if (b >= width || !schema_is_spare(rows->schema, rows->header.labels, column, b) ||
            count_cells(cells, first, b, is_fraction) > 0) {
            continue;
        }
        const bool is_constant = count_wasted(cells, first, label, NO_COLUMN) == opening - 1;
        const bool better = (2 * wasted >= opening || (is_constant && wasted > 0)) &&
                            count_wasted(cells, first, a, b) == 0;
        const bool is_name = !looks_numeric(cell_at(cells, first, label));
        const bool joined =
            apart && (is_name || wasted > 0 || (a != k && !is_constant)) && share_ids(rows, a, b);
        if (joined && better && is_name && !*rivals) {
            remark_at(rows->file, 0, "took columns %d and %d as the ends of each link", a + 1,
                      b + 1);
            column[SOURCE] = a;
            column[TARGET] = b;
            return;
        }
        if (joined ||
            (apart && better &&
             ((is_constant && opening > 2) || !looks_numeric(cell_at(cells, first, b)))) ||
            (other == 0 && may_be_numbered(rows, k))) {
            ADD_TEXT(rivals, " or --use-columns %d,%d", a + 1, b + 1);
        }
    }
    ENSURE_AT(
        !*rivals, rows->file, row_at(cells, first).line,
        "more than one pair of columns may hold the ends of each link; add --use-columns %d,%d%s",
        k + 1, k + 2, rivals);
}

/* The column under a weight's heading, or else the only other one. With no header, the next. */
static void find_weights(table *rows) {
    const row header = rows->header.labels;
    int *column = rows->header.column;
    const int left = header.width > 0 && is_index_heading(row_cell(header, 0));
    const int named = find_heading(header, edge_schema.other_headings, NULL);
    const int next = max_int(column[SOURCE], column[TARGET]) + 1;
    if (named >= 0 && schema_field_at(rows->schema, column, named) < 0) {
        column[MEASURE] = named;
    } else if (header.width == left + 3 && min_int(column[SOURCE], column[TARGET]) >= left) {
        column[MEASURE] = 3 * left + 3 - column[SOURCE] - column[TARGET];
        remark_at(rows->file, header.line, "took \"%s\" as the weight",
                  SHOWN(row_cell(header, column[MEASURE])));
    } else {
        column[MEASURE] = next;
        ENSURE_AT(
            rows->header.commented || header.width == 0 ||
                (next >= header.width && next < widths_from(&rows->cells, rows->header.first).most),
            rows->file, header.line,
            "the header has no weight column; name one, choose one with --use-columns A,B,C, "
            "or leave out --weighted");
    }
}

/* ---- The links ---- */

/* As NetworkX writes it: {'weight': 2.5}, or with NumPy's {'weight': np.float64(2.5)}. */
static id_text weight_in_dictionary(const char *text) {
    const char *key = strstr(text, "'weight':");
    key = key ? key : strstr(text, "\"weight\":");
    const char *value = key ? key + strlen("'weight':") : "";
    value += strspn(value, " ");
    if (starts_with(value, "np.") && strchr(value, '(')) {
        value = strchr(value, '(') + 1;
    }
    return id_from(value, strcspn(value, ",)}"));
}

/* An arrow between the ends outranks their order, where links go one way. */
static void follow_arrow(const table *rows, const char *arrow, draft *net) {
    const bool in_order = rows->header.column[SOURCE] < rows->header.column[TARGET];
    const bool forward = strchr(arrow, in_order ? '>' : '<') || strcmp(arrow, "-") == 0;
    const bool backward = strchr(arrow, in_order ? '<' : '>');
    net->directed |= forward != backward && strcmp(arrow, "-") != 0;
    link_ends *last = &net->links.items[net->links.count - 1];
    *last = backward && !forward ? (link_ends){last->b, last->a} : *last;
    net->stated.items[net->links.count - 1].both_ways = forward == backward;
}

static void take_link(const table *rows, draft *net) {
    const row cells = rows->current;
    const int *column = rows->header.column;
    const int last_end = max_int(column[SOURCE], column[TARGET]);
    const char *after = row_cell(cells, last_end + 1);
    const char *between =
        abs(column[SOURCE] - column[TARGET]) == 2 ? row_cell(cells, last_end - 1) : "";
    ENSURE_AT(!*after || table_has_header(rows) || rows->header.chosen || is_dictionary(after) ||
                  !(*between || is_dictionary(row_cell(cells, cells.width - 1))) ||
                  is_decimal(after),
              rows->file, cells.line,
              "more than two ids; give each link a row, and quote ids that contain spaces");
    ENSURE_AT(!is_dictionary(table_field(rows, TARGET)) || row_is_quoted(cells, column[TARGET]),
              rows->file, cells.line,
              "link data where the target belongs, as in a multi-line adjacency list; write the "
              "network as an edge list");
    const char *weight = table_field(rows, MEASURE);
    net->ignored_weights |= !net->weighted && *after && strcmp(after, "{}") != 0;
    draft_link(net, cells.line, table_field(rows, SOURCE), table_field(rows, TARGET),
               draft_weight(net, cells.line,
                            is_dictionary(weight) ? weight_in_dictionary(weight).text : weight));
    if (is_arrow(between)) {
        follow_arrow(rows, between, net);
    }
}

/* ---- Tables that may be something else ---- */

/* A title, an unknown header or a count reads as a link whose ends alone never come back. */
static bool first_link_may_be_header(const draft *net) {
    const link_ends *links = net->links.items;
    const size_t count = net->links.count;
    if (count <= 2 || (size_t)names_count(net->ids) == 2 * count) {
        return false;
    }
    const int second = links[0].b;
    bool apart = is_decimal(names_at(net->ids, 0)) && is_decimal(names_at(net->ids, second))
                     ? (size_t)parse_index(names_at(net->ids, second)) == count - 1
                     : second > 0;
    for (size_t k = 1; apart && k < count; k++) {
        apart = min_int(links[k].a, links[k].b) > second;
    }
    return apart;
}

/* A row of sources above a row of targets, and perhaps one of weights. */
static bool is_transposed(const table *rows) {
    const cell_store *cells = &rows->cells;
    const int count = row_count(rows);
    const int width = width_at(cells, rows->header.first);
    bool ids = !table_has_header(rows) && count >= 2 && count <= 3 && width >= count + 2 &&
               widths_from(cells, rows->header.first).least == width;
    for (int place = 0; ids && place < width; place++) {
        const int a = index_at(cells, rows->header.first, place);
        const int b = index_at(cells, rows->header.first + 1, place);
        ids = a != b && min_int(a, b) >= 0 && max_int(a, b) <= width;
    }
    return ids;
}

static void read_edge_list(table *rows, void *into) {
    draft *net = into;
    const table_header *header = &rows->header;
    source *file = rows->file;
    const bool is_settled = is_read_as(file, "edges") || header->chosen;
    ENSURE_AT(
        is_settled || !is_transposed(rows), file, 0,
        "this may have a column for each link; transpose it, or add --read-as edges if each row "
        "is one");
    ENSURE_AT(is_settled || !header->is_short ||
                  count_cells(&rows->cells, header->first, 2, is_fraction) ||
                  !column_counts_up(&rows->cells, header->first, 0),
              file, header->labels.line,
              "the header is one cell short. If the first column numbers the rows, add --read-as "
              "row-names. If the last holds weights, add --read-as edges");
    const width_range widths = widths_from(&rows->cells, header->first);
    if (widths.least != widths.most && !header->named && !file->read_as) {
        ADD_TEXT(file->advice, ". If each row lists an agent's neighbours, add --read-as "
                               "adjacency-list or --read-as metis");
    }
    if (!is_settled && !header->named && header->column[TARGET] == header->column[SOURCE] + 1) {
        find_ends(rows);
    }
    if (net->weighted && !table_has(rows, MEASURE)) {
        find_weights(rows);
    }
    for (table_begin(rows); table_next(rows);) {
        names_expect(net->ids, cell_at(&rows->cells, rows->next + 8, header->column[SOURCE]));
        names_expect(net->ids, cell_at(&rows->cells, rows->next + 8, header->column[TARGET]));
        take_link(rows, net);
    }
    ENSURE_AT(is_settled || table_has_header(rows) || net->declares_nodes ||
                  !first_link_may_be_header(net),
              file, row_at(&rows->cells, header->first).line,
              "\"%s\" and \"%s\" appear nowhere else. If this line is a header, a title or counts, "
              "start it with #. If it is a link, add --read-as edges",
              SHOWN(names_at(net->ids, 0)), SHOWN(names_at(net->ids, net->links.items[0].b)));
}

const table_format edge_list_format = {"edges", "an edge list", read_edge_list, .has_links = true};
