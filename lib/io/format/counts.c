#include "io/format/counts.h"

#include "io/draft/entries.h"

bool counts_find(const cell_store *cells, int first, counts *found) {
    const int width = width_at(cells, first);
    const int rows = index_at(cells, first, 0);
    const bool two_lines = width == 1 && width_at(cells, first + 1) == 1;
    *found = (counts){rows, width == 3 ? index_at(cells, first, 1) : rows, NOT_COUNTED,
                      first + 1 + two_lines, row_at(cells, first).line};
    if (width > 1 || two_lines) {
        found->entries = index_at(cells, found->top - 1, width - 1);
        if (found->entries < 0) {
            return false;
        }
    }
    return width <= 3 && found->rows > 0 && found->columns > 0;
}

bool counts_read(table *rows, counts *found, dcg_error *error) {
    const int first = rows->header.first;
    if (!table_take_cells(rows, first, error)) {
        return false;
    }
    const int line = rows->cells.rows[first].line;
    if (!counts_find(&rows->cells, first, found)) {
        return FAIL_AT(rows->file, line, error, "this is not a line of counts, such as `6 8`");
    }
    const int listed = rows->cells.count - found->top;
    /* A network may list each link from both ends. */
    if (found->entries != NOT_COUNTED && found->entries != listed &&
        !(schema_is_all_ids(rows->schema) && found->entries == listed / 2 && listed % 2 == 0)) {
        return FAIL_AT(rows->file, line, error,
                       "the line of counts promises %d rows, but %d follow; correct it, or see "
                       "whether the file is cut short",
                       found->entries, listed);
    }
    table_start_at(rows, found->top);
    return check_declared_size(rows->file, line, found->rows, found->columns, listed, error);
}
