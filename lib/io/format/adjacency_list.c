/* A row for each agent: its id, perhaps a colon or its degree, and the ids of its neighbours. */
#include "base/ascii.h"
#include "io/format/formats.h"

#include <math.h>

static bool all_have_colons(const cell_store *cells, int first) {
    bool all = true;
    for (int k = first; all && k < cells->count; k++) {
        const char *colon = strchr(cell_at(cells, k, 0), ':');
        all =
            (colon && (!colon[1] || is_blank(colon[1]))) || strcmp(cell_at(cells, k, 1), ":") == 0;
    }
    return all;
}

/* Rows that are all as long would leave a link's target the same in each. */
static bool all_give_degrees(const cell_store *cells, int first) {
    const width_range widths = widths_from(cells, first);
    bool all = cells->count - first > 3 && (widths.least != widths.most || widths.most > 3);
    for (int k = first; all && k < cells->count; k++) {
        all = index_at(cells, k, 1) == width_at(cells, k) - 2;
    }
    return all;
}

/* Each agent has one row, and each neighbour is one of them. Some tables pack the neighbours into
 * one cell, as in 4,"2,7". */
static evidence judge_adjacency_list(const table *rows) {
    const cell_store *cells = &rows->cells;
    const int first = rows->header.first;
    const int count = cells->count - first;
    if (all_have_colons(cells, first)) {
        return PROOF;
    }
    const width_range widths = widths_from(cells, first);
    const bool may_list =
        widths.most > 2 ||
        (widths.most == 2 && (widths.least < 2 || count_cells(cells, first, 1, is_integer) <
                                                      end_of_opening(cells, first) - first));
    names *heads = may_list && !(rows->header.named && widths.most <= rows->header.width)
                       ? distinct_cells(cells, first, 0)
                       : NULL;
    const int left = heads ? 1 + all_give_degrees(cells, first) : 0;
    symmetry_test symmetry = 0;
    int packed = 0;
    bool closed = heads != NULL;
    for (int k = first; heads && k < cells->count; k++) {
        for (int place = left; place < width_at(cells, k); place++) {
            const char *cell = cell_at(cells, k, place);
            const char *list = cell + strspn(cell, "[{'");
            const int neighbour = names_find(heads, cell);
            packed += neighbour < 0 && widths.most == 2 &&
                      names_find(heads, id_from(list, strcspn(list, " ,;|']}")).text) >= 0;
            closed &= neighbour >= 0 && (neighbour != k - first || widths.most - widths.least > 1);
            symmetry_add(&symmetry, (uint32_t)(k - first), (uint32_t)neighbour);
        }
    }
    task_release(heads);
    /* With three rows, weights may well name the third agent by chance. */
    const bool mirrored = symmetry == 0 && count > 3 && widths.most > 2;
    if (2 * packed > count ||
        (closed && (mirrored || widths.least == 1 || widths.most - widths.least > 1))) {
        return PROOF;
    }
    return closed && widths.least != widths.most ? EVIDENCE : NO_EVIDENCE;
}

static void read_list(row cells, bool colons, int left, draft *net) {
    const char *first = row_cell(cells, 0);
    const size_t length = colons ? strcspn(first, ":") : strlen(first);
    const int head = draft_mention(net, cells.line, id_from(first, length).text);
    for (int place = left; place < cells.width; place++) {
        const char *cell =
            place == 0 ? first + length + strspn(first + length, ": \t") : row_cell(cells, place);
        const id_text id =
            id_from(cell, strlen(cell) - (colons && *cell && cell[strlen(cell) - 1] == ','));
        ENSURE_AT(!strpbrk(id.text, colons ? " ,[]{}()" : ",;|[") || *id.text == '(', net->file,
                  cells.line,
                  "\"%s\" is not one id; give each neighbour a cell of its own, with no brackets",
                  SHOWN(id.text));
        if (*id.text && strcmp(id.text, ":") != 0) {
            draft_join(net, cells.line, (link_ends){head, draft_mention(net, cells.line, id.text)},
                       NAN);
        }
    }
}

static void read_adjacency_list(table *rows, void *into) {
    const int first = rows->header.first;
    const bool colons = all_have_colons(&rows->cells, first);
    const bool degrees = !colons && all_give_degrees(&rows->cells, first);
    draft *net = into;
    net->listing = FROM_EITHER_END;
    if (degrees) {
        remark_at(rows->file, 0, "took the second column as the number of neighbours");
    }
    table_take_cells(rows);
    for (int k = first; k < rows->cells.count; k++) {
        read_list(row_at(&rows->cells, k), colons, degrees ? 2 : 0, net);
    }
}

const table_format adjacency_list_format = {"adjacency-list", "an adjacency list",
                                            read_adjacency_list, judge_adjacency_list, false};
