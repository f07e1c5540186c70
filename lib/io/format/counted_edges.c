/* An edge list below a line that counts its agents and links. */
#include "base/sort.h"
#include "io/format/counts.h"
#include "io/format/formats.h"
#include "io/format/symmetry.h"

#include <limits.h>

typedef struct {
    int least, most;            /* of the ids; `least` is -1 if one is not a whole number */
    bool has_first, has_second; /* the first and the second count are ids too */
    symmetry_test symmetry;
} id_range;

static id_range survey_ids(const cell_store *cells, const counts *size, int top, int end) {
    id_range found = {.least = INT_MAX};
    for (int k = top; k < end; k++) {
        symmetry_add_ids(&found.symmetry, cell_at(cells, k, 0), cell_at(cells, k, 1));
        for (int place = 0; place < 2; place++) {
            const int id = index_at(cells, k, place);
            found.least = min_int(found.least, id);
            found.most = max_int(found.most, id);
            found.has_first |= id == size->rows;
            found.has_second |= id == size->entries;
        }
    }
    return found;
}

/* `5 4` may be the counts of a tree, or the first link of a ring that runs down from 5. */
static fit judge_counted_edge_list(table *rows) {
    const cell_store *cells = &rows->cells;
    counts size;
    if (!counts_find(cells, rows->header.first, &size) || size.rows != size.columns ||
        size.rows < 2 || size.top == cells->count) {
        return FITS_NOT;
    }
    const int listed = cells->count - size.top;
    const int width = width_at(cells, rows->header.first);
    if (size.entries != NOT_COUNTED && size.entries < size.rows - 1 && size.entries != listed &&
        2 * (int64_t)size.entries != listed) {
        return FITS_NOT; /* as most edge lists do, before the cost of a survey */
    }
    const width_range widths = widths_from(cells, size.top);
    const id_range ids = survey_ids(cells, &size, size.top, cells->count);
    const bool tallies = size.entries == NOT_COUNTED || size.entries == listed ||
                         (2 * (int64_t)size.entries == listed && is_symmetric(ids.symmetry));
    if (size.rows > 2 * (int64_t)listed + 100000 * tallies ||
        (!tallies && size.entries < size.rows - 1)) {
        return FITS_NOT;
    }
    if (widths.least < 2 || widths.most > 3 || ids.most - (ids.least > 0) >= size.rows ||
        (ids.least < 0 && ids.most > 0)) {
        return FITS_NOT;
    }
    if (width == 1 && listed == size.rows && widths.least == listed) {
        return FITS; /* or it is the size of a matrix */
    }
    if (width == 1 || (width == 3 && (tallies || widths.most == 2))) {
        return FITS_ALONE;
    }
    const bool spans = ids.least < 0 || 2 * ids.most >= size.rows - 1;
    if (!tallies) {
        return width == 2 && !ids.has_second && ids.most >= size.rows - 1 && listed > 3 ? FITS
                                                                                        : FITS_NOT;
    }
    const id_range next = survey_ids(cells, &size, size.top, size.top + 1);
    const bool runs_on = ids.has_second && (listed < 4 || next.has_first || next.has_second);
    return widths.least == 3 || (spans && listed > 1 && !runs_on) ? FITS_WELL : FITS;
}

/* Agents that are counted but never named have no links. */
static bool add_silent_agents(draft *net, int line, int agents, dcg_error *error) {
    const int named = names_count(net->ids);
    if (named < agents && !draft_number(net, line, names_find(net->ids, "0") < 0, agents, error)) {
        return false;
    }
    return names_count(net->ids) == agents ||
           FAIL_AT(net->file, line, error,
                   "the line of counts promises %d agents, which does not fit the %d ids below; "
                   "correct it or remove it",
                   agents, named);
}

static bool read_counted_edge_list(table *rows, void *into, dcg_error *error) {
    counts size;
    return counts_read(rows, &size, error) && edge_list_format.read(rows, into, error) &&
           add_silent_agents(into, size.line, size.rows, error);
}

const table_format counted_edges_format = {"counted", "an edge list below a line of counts",
                                           judge_counted_edge_list, .read = read_counted_edge_list,
                                           .has_links = true};
