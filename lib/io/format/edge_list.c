/* A row for each link, with or without its weight. */
#include "base/ascii.h"
#include "base/sort.h"
#include "io/draft/ids.h"
#include "io/format/formats.h"
#include "io/table/ends.h"

static const char *const weight_headings[] = {"weight", "weights",     "w",
                                              "value",  "conductance", NULL};

const table_schema edge_schema = {
    .pattern = "source target",
    .ids = 2,
    .fields = 2,
    .required = 2,
    .headings = {source_headings, target_headings},
    .other_headings = weight_headings,
};

/* The column under a weight's heading, or else the only one left; with no header, the next. */
static bool find_weights(table *rows, dcg_error *error) {
    const row header = table_has_header_row(rows) ? rows->header.labels : (row){0};
    int *column = rows->header.column;
    column[MEASURE] = find_heading(rows->header.labels, weight_headings, NULL);
    if (column[MEASURE] != NO_COLUMN &&
        schema_field_at(rows->schema, column, column[MEASURE]) < 0) {
        return true;
    }
    int spare = 0;
    for (int k = header.width - 1; k >= rows->explained; k--) {
        if (schema_field_at(rows->schema, column, k) < 0 &&
            !is_heading(row_cell(header, k), id_headings)) {
            column[MEASURE] = k;
            spare++;
        }
    }
    if (spare == 1) {
        remark_at(rows->file, header.line, "took \"%s\" as the weight",
                  SHOWN(row_cell(header, column[MEASURE])));
    } else if (spare == 0 && rows->current.width > header.width) {
        column[MEASURE] = max_int(header.width, max_int(column[SOURCE], column[TARGET]) + 1);
    } else {
        return FAIL_AT(rows->file, header.line, error,
                       "the header has no weight column; name one, choose one with --use-columns "
                       "A,B,C, or leave out --weighted");
    }
    return true;
}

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

/* What stands between the ends: an arrow, or the relation in Cytoscape's SIF. */
static bool take_relation(const table *rows, draft *net, dcg_error *error) {
    const row cells = rows->current;
    const int *column = rows->header.column;
    const int target = max_int(column[SOURCE], column[TARGET]);
    const char *between = row_cell(cells, target - 1);
    if (target != min_int(column[SOURCE], column[TARGET]) + 2) {
        return true;
    }
    net->directed |= is_arrow(between) && !strchr(between, '<') != !strchr(between, '>');
    const bool weighted = is_arrow(between) && is_decimal(row_cell(cells, target + 1));
    return !rows->by_values || looks_numeric(between) || cells.width <= target + 1 + weighted ||
           FAIL_AT(rows->file, cells.line, error,
                   "more than one target; give each link a row, or if the rest of the row is no "
                   "target, add --use-columns %d,%d",
                   target - 1, target + 1);
}

/* An arrow between the ends outranks their order, where links go one way. */
static bool follow_arrow(const table *rows, draft *net, dcg_error *error) {
    const int *column = rows->header.column;
    const char *between = row_cell(rows->current, min_int(column[SOURCE], column[TARGET]) + 1);
    if (!net->missing || !is_arrow(between) || strcmp(between, "-") == 0) {
        return true;
    }
    link_ends *last = &net->links.items[net->links.count - 1];
    const link_ends back = {last->b, last->a};
    const bool forward = strchr(between, column[SOURCE] < column[TARGET] ? '>' : '<');
    const bool backward = strchr(between, column[SOURCE] < column[TARGET] ? '<' : '>');
    *last = backward && !forward ? back : *last;
    return forward != backward ||
           draft_join(net, rows->current.line, back, table_field(rows, MEASURE), error);
}

static bool take_link(table *rows, void *context, dcg_error *error) {
    draft *net = context;
    const row cells = rows->current;
    const int target = rows->header.column[TARGET];
    if (!table_has_header_row(rows) && !rows->header.chosen && cells.width > target + 2 &&
        is_dictionary(row_cell(cells, cells.width - 1))) {
        return FAIL_AT(rows->file, cells.line, error,
                       "%d words come before the link's data; quote ids that contain spaces",
                       cells.width - 1);
    }
    if (is_dictionary(row_cell(cells, target)) && !row_is_quoted(cells, target)) {
        return FAIL_AT(rows->file, cells.line, error,
                       "link data where the target belongs, as in a multi-line adjacency list; "
                       "write the network as an edge list");
    }
    if (!take_relation(rows, net, error) ||
        (net->weight && !table_has(rows, MEASURE) && !find_weights(rows, error))) {
        return false;
    }
    const char *weight = table_field(rows, MEASURE);
    return draft_link(net, cells.line, table_field(rows, SOURCE), table_field(rows, TARGET),
                      is_dictionary(weight) ? weight_in_dictionary(weight).text : weight, error) &&
           follow_arrow(rows, net, error);
}

/* A title or an unknown header of two words reads as a link between two names that never come back.
 */
static bool first_link_may_be_header(const draft *net) {
    const link_ends *links = net->links.items;
    bool apart = net->links.count > 1 && links[0].a != links[0].b &&
                 !(is_decimal(names_at(net->ids, 0)) && is_decimal(names_at(net->ids, 1)));
    for (size_t k = 1; apart && k < net->links.count; k++) {
        apart = links[k].a > 1 && links[k].b > 1;
    }
    return apart;
}

/* A row of sources above a row of targets, and perhaps one of weights. */
static bool is_transposed(const table *rows) {
    const cell_store *cells = &rows->cells;
    const int count = cells->count - rows->header.first;
    const int width = width_at(cells, rows->header.first);
    bool ids = rows->header.kind == HEADER_NONE && count >= 2 && count <= 3 && width >= count + 2 &&
               widths_from(cells, rows->header.first).least == width;
    for (int place = 0; ids && place < width; place++) {
        const int a = index_at(cells, rows->header.first, place);
        const int b = index_at(cells, rows->header.first + 1, place);
        ids = a != b && min_int(a, b) >= 0 && max_int(a, b) <= width;
    }
    return ids;
}

static bool read_edge_list(table *rows, void *into, dcg_error *error) {
    draft *net = into;
    const bool is_settled = net->file->read_as || net->file->use_columns;
    if (!is_settled && is_transposed(rows)) {
        return FAIL_AT(net->file, 0, error,
                       "this may have a column for each link; transpose it, or add --read-as edges "
                       "if each row is one");
    }
    net->marks = rows->marks;
    if ((!is_settled && !table_find_ends(rows, error)) ||
        !table_read(rows, take_link, net, error)) {
        return false;
    }
    if (!table_has_header_row(rows) && !net->declares_nodes && first_link_may_be_header(net)) {
        remark_at(net->file, row_at(&rows->cells, rows->header.first).line,
                  "read \"%s\" and \"%s\" as two agents; if this line is a header or a title, "
                  "start it with #",
                  SHOWN(names_at(net->ids, 0)), SHOWN(names_at(net->ids, 1)));
    }
    return true;
}

static fit judge_edge_list(table *rows) {
    const table_header *header = &rows->header;
    const width_range widths = widths_from(&rows->cells, header->first);
    if (table_has_headings(rows) && widths.most <= header->width) {
        return rows->matrix.same_labels ? FITS : FITS_ALONE;
    }
    if (is_pandas_header(rows->schema, header->labels) && rows->matrix.rows > header->width &&
        header->width < 5) {
        return FITS_ALONE; /* too tall for a matrix */
    }
    const bool even = widths.least == widths.most ||
                      (widths.most == widths.least + 1 && header->optional_weights);
    return widths.least >= 2 && (even || header->kind != HEADER_NONE) ? FITS : FITS_NOT;
}

const table_format edge_list_format = {"edges",         "an edge list",
                                       judge_edge_list, .read = read_edge_list,
                                       .plain = true,   .has_links = true};

/* ---- Two choices of ends that --read-as can name ---- */

static bool set_ends(table *rows, dcg_error *error) {
    (void)error;
    rows->header.column[SOURCE] = strcmp(rows->file->read_as, numbered_format.name) == 0;
    rows->header.column[TARGET] = rows->explained = 2;
    rows->by_values = true;
    return true;
}

const table_format numbered_format = {"numbered", "an edge list with numbered rows",
                                      .prepare = set_ends};
const table_format relations_format = {"relations", "rows of `source relation target`",
                                       .prepare = set_ends};
