/* Which agent, or which row of the matrix, each row of a right-hand side or of owners is about. */
#include "io/format/formats.h"

/* Ids that do not name each one are left aside only where they cannot mean anything else: they
 * count the rows, or the rows have no ids of their own. */
int *match_rows(const table *rows, int column, agent_ids wanted) {
    const source *file = rows->file;
    const int first = rows->header.first;
    id_match match = {.strangers = wanted.count};
    if (column != NO_COLUMN) {
        const names *listed = distinct_cells(&rows->cells, first, column);
        ENSURE_AT(
            listed, file, 0,
            "an id comes twice in column %d; give each its one row, or give the rows in order "
            "with no ids",
            column + 1);
        match = match_ids(file, listed, wanted);
    }
    if (match.stranger) {
        const bool overlaps = match.strangers < wanted.count;
        const bool counts = column_counts_up(&rows->cells, first, column);
        ENSURE_AT(counts ? !overlaps || !wanted.are_labels : !overlaps && !wanted.named, file, 0,
                  "\"%s\" is not among the ids, which are such as \"%s\". Use those, or give the "
                  "rows in order with no ids",
                  SHOWN(match.stranger), SHOWN(AGENT_ID(wanted, match.like)));
        const bool is_default_index = counts && index_at(&rows->cells, first, column) == 0 &&
                                      table_has_header(rows) &&
                                      !*row_cell(rows->header.labels, column);
        if (!is_default_index) {
            remark_at(file, 0,
                      "took the rows in the order of the file, and left the id column aside");
        }
    }
    int *about = SCRATCH(int, wanted.count);
    for (int k = 0; k < wanted.count; k++) {
        about[match.strangers > 0 ? k : match.listed_as[k]] = k;
    }
    return about;
}
