/* Links or triplets below a line of counts: `N M`, `N N M`, `N`, or N and M on a line each. */
#include "base/hash.h"
#include "base/sort.h"
#include "io/format/formats.h"

enum { NOT_COUNTED = -2 };

typedef struct {
    int rows, columns; /* both the number of agents, in a network */
    int entries;       /* or links; may be NOT_COUNTED */
    int top, listed;   /* the first row of the list, and its length */
    int line, width;   /* of the counts */
} counts;

static bool find_counts(const table *rows, counts *found) {
    const cell_store *cells = &rows->cells;
    const int first = rows->header.first;
    const int width = width_at(cells, first);
    const int top = first + 1 + (width == 1 && width_at(cells, first + 1) == 1);
    const int entries =
        width > 1 || top > first + 1 ? index_at(cells, top - 1, width - 1) : NOT_COUNTED;
    *found = (counts){index_at(cells, first, 0), index_at(cells, first, width == 3), entries, top,
                      cells->count - top,        row_at(cells, first).line,          width};
    return width <= 3 && found->rows > 0 && found->columns > 0 && entries != -1;
}

/* Starts the table below the counts. A network may list each link from both ends. */
static counts read_counts(table *rows, bool may_double) {
    counts size;
    table_take_cells(rows);
    ENSURE_AT(find_counts(rows, &size), rows->file, size.line,
              "this is not a line of counts, such as `6 8`");
    ENSURE_AT(size.entries == NOT_COUNTED || size.entries == size.listed ||
                  (may_double && 2 * (int64_t)size.entries == size.listed),
              rows->file, size.line,
              "the line of counts promises %d rows, but %d follow; correct it, or see whether the "
              "file is cut short",
              size.entries, size.listed);
    check_declared_size(rows->file, size.line, size.rows, size.columns, size.listed);
    rows->header = header_find(&rows->cells, size.top, rows->schema);
    return size;
}

/* Finds the largest index in the list, or -1 for words. False if one is past the counts. */
static bool survey_list(const table *rows, const counts *size, int *most, symmetry_test *symmetry) {
    bool within = size->listed > 0;
    for (int k = size->top; within && k < rows->cells.count; k++) {
        const row link = row_at(&rows->cells, k);
        const int a = parse_index(row_cell(link, 0));
        const int b = parse_index(row_cell(link, 1));
        *most = max_int(*most, max_int(a, b));
        within = a <= size->rows && b <= size->columns && link.width >= 2 && link.width <= 3;
        symmetry_add(symmetry, hash_of(row_cell(link, 0)), hash_of(row_cell(link, 1)));
    }
    return within;
}

/* `7 6` may be a tree's counts, or its first link. `6 8` above ids up to 6 would leave a gap. */
static evidence judge_links(const table *rows) {
    counts size;
    int most = -1;
    symmetry_test symmetry = 0;
    if ((rows->header.named && !rows->header.commented) || !find_counts(rows, &size) ||
        size.rows != size.columns || size.rows < 2 || !survey_list(rows, &size, &most, &symmetry)) {
        return NO_EVIDENCE;
    }
    const width_range widths = widths_from(&rows->cells, size.top);
    const bool tallies =
        size.entries == size.listed || (2 * (int64_t)size.entries == size.listed && symmetry == 0);
    const bool reached = 2 * most >= size.rows - 1;
    const bool unlike_a_link =
        size.width < widths.least || size.entries == size.rows || size.entries > size.rows + 1;
    if (size.width == 1 || size.width > widths.most ||
        (tallies && (most < 0 || size.width == 3 || (reached && unlike_a_link)))) {
        return PROOF;
    }
    const bool cut_short =
        size.width == 2 && size.entries > size.rows + 1 && most >= size.rows - 1 && size.listed > 3;
    return (tallies && reached) || cut_short ? EVIDENCE : NO_EVIDENCE;
}

/* Agents that are counted but never named have no links. */
static void read_links(table *rows, void *into) {
    draft *net = into;
    const counts size = read_counts(rows, true);
    edge_list_format.read(rows, net);
    const int named = names_count(net->ids);
    draft_number(net, size.line, names_find(net->ids, "0") < 0, named < size.rows ? size.rows : 0);
    ENSURE_AT(
        names_count(net->ids) == size.rows, net->file, size.line,
        "the line of counts promises %d agents, which does not fit the %d ids below; correct it "
        "or remove it",
        size.rows, named);
}

const table_format counted_edges_format = {"counted", "an edge list below a line of counts",
                                           read_links, judge_links, true};

/* A first line that does not tally may be the diagonal's last entry, but then the next is near. */
static evidence judge_triplets(const table *rows) {
    counts size;
    int most = -1;
    const width_range widths = widths_from(&rows->cells, rows->header.first + 1);
    if (table_has_header(rows) || widths.least != 3 || widths.most != 3 ||
        !find_counts(rows, &size) || !survey_list(rows, &size, &most, &(symmetry_test){0}) ||
        count_cells(&rows->cells, size.top, 0, is_fraction) > 0 ||
        count_cells(&rows->cells, size.top, 1, is_fraction) > 0 ||
        most < max_int(size.rows, size.columns) - 1) {
        return NO_EVIDENCE;
    }
    if (size.entries == size.listed) {
        return size.listed > 2 || size.width < 3 ? PROOF : NO_EVIDENCE;
    }
    return size.rows == size.columns && size.entries >= size.rows && size.listed >= size.rows &&
                   2 * index_at(&rows->cells, size.top, 0) < size.rows
               ? EVIDENCE
               : NO_EVIDENCE;
}

static void read_triplets(table *rows, void *into) {
    listed_matrix *list = into;
    const counts size = read_counts(rows, false);
    *list = (listed_matrix){.rows = size.rows, .columns = size.columns};
    triplets_format.read(rows, list);
    ENSURE_AT(list->rows == size.rows && list->columns == size.columns, rows->file, size.line,
              "the size is %d by %d, but the entries reach %d by %d; correct this line", size.rows,
              size.columns, list->rows, list->columns);
}

const table_format counted_triplets_format = {"counted", "triplets below a size line",
                                              read_triplets, judge_triplets, false};
