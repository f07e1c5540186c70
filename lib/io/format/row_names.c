/* R's row names, told by a header that is one cell short. */
#include "io/format/formats.h"

static bool opens_quoted(const cell_store *cells, int i) {
    return row_is_quoted(row_at(cells, i), 0);
}

/* The row that is one cell short of all those below it, or NO_ROW. */
static int find_short_header(const cell_store *cells) {
    const int width = width_at(cells, cells->count - 1);
    int header = cells->count - 1;
    while (header >= 0 && width_at(cells, header) == width) {
        header--;
    }
    const bool found =
        width > 1 && header >= 0 && header < OPENING && width_at(cells, header) == width - 1;
    return found && (opens_quoted(cells, header) || !looks_numeric(cell_at(cells, header, 0)))
               ? header
               : NO_ROW;
}

/* Bare row numbers before two ids are hard to tell from a link's first end, with a weight that the
 * header forgot. */
static fit judge_numbered_links(const cell_store *cells, int top) {
    int loops = 0;
    int steps = 0;
    int words = 0;
    for (int k = top; k < cells->count; k++) {
        const int number = index_at(cells, k, 0);
        const char *last = cell_at(cells, k, 2);
        if (is_dictionary(last) || (is_decimal(last) && index_at(cells, k, 2) < 0)) {
            return FITS_NOT;
        }
        loops += index_at(cells, k, 1) == number;
        steps += index_at(cells, k, 1) == number + 1;
        words += !is_decimal(last);
    }
    const int rows = cells->count - top;
    return loops > 0 || words > 0 ? FITS_WELL : 2 * steps > rows ? FITS_BADLY : FITS;
}

static fit judge_quoted_links(const table *rows, int top) {
    if (judge_numbered_links(&rows->cells, top) == FITS_NOT) {
        return FITS_NOT;
    }
    if (index_at(&rows->cells, top, 0) < 0) {
        return FITS;
    }
    /* R writes a matrix the same way. */
    const bool square = rows->matrix.rows == rows->matrix.columns && !table_has_headings(rows);
    return square ? FITS_WELL : FITS_ALONE;
}

static fit judge_row_names(table *rows) {
    const cell_store *cells = &rows->cells;
    const int header = find_short_header(cells);
    if (header == NO_ROW || (rows->schema->ids == 2 && width_at(cells, header) < 2) ||
        !table_is_distinct(rows, header + 1, 0)) {
        return FITS_NOT;
    }
    if (opens_quoted(cells, header) && opens_quoted(cells, header + 1)) {
        return schema_is_all_ids(rows->schema) ? judge_quoted_links(rows, header + 1) : FITS_ALONE;
    }
    if (!column_counts_up(cells, header + 1, 0) || !table_has_headings(rows)) {
        return FITS_NOT;
    }
    if (schema_is_all_ids(rows->schema)) {
        return judge_numbered_links(cells, header + 1);
    }
    /* Numbers might be ids, with the heading missing at the other end. */
    return looks_numeric(cell_at(cells, header + 1, 1)) ? FITS_NOT : FITS_ALONE;
}

/* Puts an empty heading above the names. */
static bool allow_for_row_names(table *rows, dcg_error *error) {
    const int header = find_short_header(&rows->cells);
    if (header == NO_ROW) {
        return FAIL_AT(rows->file, 0, error,
                       "no header has one cell fewer than each row below it, as row names need");
    }
    if (!cells_insert(&rows->cells, header, 0, error)) {
        return false;
    }
    table_start_at(rows, 0);
    rows->explained = 1;
    return true;
}

const table_format row_names_format = {"row-names", "a table with R's row names", judge_row_names,
                                       allow_for_row_names, .has_links = true};
