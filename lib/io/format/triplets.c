/* A matrix as rows of `row column value`, as MATLAB and SciPy list one. */
#include "base/memory.h"
#include "base/sort.h"
#include "io/format/counts.h"
#include "io/format/formats.h"

#include <stdlib.h>

enum { ROW, COLUMN, VALUE };

static const char *const row_headings[] = {"row", "rows", "i", "rowindex", NULL};
static const char *const column_headings[] = {"column",   "col",         "cols", "j",
                                              "colindex", "columnindex", NULL};
static const char *const value_headings[] = {"value", "values", "val", "v", "x", "data", NULL};

const table_schema triplet_schema = {
    .pattern = "row column value",
    .ids = 2,
    .fields = 3,
    .required = 3,
    .headings = {row_headings, column_headings, value_headings},
};

/* What the first two columns are like as indices. */
typedef struct {
    int strays;             /* rows where they are not indices at all */
    int zeros, ones;        /* values */
    int base;               /* 0 or 1 */
    int extent[2], used[2]; /* rows and columns: up to the last, and with an entry */
    int diagonal;           /* places on it with an entry */
} index_survey;

static index_survey survey_indices(table *rows, int top) {
    const cell_store *cells = &rows->cells;
    const int room = 2 * (cells->count - top) + 2; /* a wider matrix is mostly empty anyway */
    index_survey found = {.base = 1};
    unsigned char *marks = NEW(unsigned char, room);
    rows->out_of_memory |= !marks;
    for (int k = top; marks && k < cells->count; k++) {
        const int index[2] = {index_at(cells, k, ROW), index_at(cells, k, COLUMN)};
        if (index[ROW] < 0 || index[COLUMN] < 0) {
            found.strays++;
            continue;
        }
        const double value = decimal_or_nan(cell_at(cells, k, VALUE));
        found.zeros += value == 0;
        found.ones += value == 1;
        for (int axis = 0; axis < 2; axis++) {
            found.base = min_int(found.base, index[axis]);
            found.extent[axis] = max_int(found.extent[axis], index[axis]);
            if (index[axis] < room) {
                marks[index[axis]] |= (unsigned char)(1 << axis | (index[0] == index[1]) << 2);
            }
        }
    }
    for (int index = 0; marks && index < room; index++) {
        found.used[ROW] += marks[index] & 1;
        found.used[COLUMN] += marks[index] >> 1 & 1;
        found.diagonal += marks[index] >> 2;
    }
    free(marks);
    found.extent[ROW] += 1 - found.base;
    found.extent[COLUMN] += 1 - found.base;
    return found;
}

/* A matrix that can be solved has an entry in every row and column, which the first two columns of
 * a dense one seldom imply. */
static fit judge_triplets(table *rows) {
    if (table_has_headings(rows)) {
        return FITS_ALONE;
    }
    const int width = widths_from(&rows->cells, rows->header.first).most;
    const int count = rows->cells.count - rows->header.first;
    if ((width != 3 && width != 4) || (rows->matrix.left && rows->matrix.header != NO_ROW)) {
        return FITS_NOT;
    }
    const index_survey found = survey_indices(rows, rows->header.first);
    const int height = found.extent[ROW];
    const int columns = found.extent[COLUMN];
    const bool full_diagonal = height == columns && found.diagonal == height;
    if (10 * found.strays > count || (width == 4 && !(full_diagonal && height > 2 && count > 4))) {
        return FITS_NOT;
    }
    if (count == 1 || (full_diagonal && count == height)) {
        return FITS_ALONE; /* as a dense matrix, it would be wide or have two equal columns */
    }
    if (min_int(found.used[ROW], found.used[COLUMN]) < 2 || 2 * found.used[ROW] <= height ||
        2 * found.used[COLUMN] <= columns) {
        return FITS_BADLY;
    }
    const int empty = height - found.used[ROW] + columns - found.used[COLUMN];
    if (empty > 2 + (height + columns) / 10) {
        return FITS_LOOSELY;
    }
    /* A column of ones may be a fit's intercept. */
    const bool typical = full_diagonal || (count <= (int64_t)height * columns && found.zeros <= 1 &&
                                           found.ones < count);
    return empty == 0 && typical && count > 3 ? FITS_WELL : FITS;
}

static bool read_index(const table *rows, int field, int *index, dcg_error *error) {
    const char *cell = table_field(rows, field);
    *index = parse_index(cell);
    return *index >= 0 ||
           FAIL_AT(rows->file, rows->current.line, error,
                   "the %s is \"%s\"; it must be a whole number, counted from 1 or 0",
                   rows->schema->headings[field][0], SHOWN(cell));
}

typedef struct {
    listed_matrix *list;
    int base, last_row, last_column, count;
} triplet_reader;

static bool take_triplet(table *rows, void *context, dcg_error *error) {
    triplet_reader *reader = context;
    const int line = rows->current.line;
    entry item = {0};
    if (!read_index(rows, ROW, &item.row, error) ||
        !read_index(rows, COLUMN, &item.column, error) ||
        !table_number(rows, table_field(rows, VALUE), &item.value, error)) {
        return false;
    }
    /* A zero counts here: MATLAB states a matrix's size with one in its last corner. */
    reader->count++;
    reader->base = min_int(reader->base, min_int(item.row, item.column));
    reader->last_row = max_int(reader->last_row, item.row);
    reader->last_column = max_int(reader->last_column, item.column);
    return listed_add(reader->list, rows->file, line, item, error);
}

static void count_from_zero(const source *file, listed_matrix *list, int base) {
    bool above = false;
    bool below = false;
    for (size_t k = 0; k < list->entries.count; k++) {
        entry *item = &list->entries.items[k];
        item->row -= base;
        item->column -= base;
        above |= item->row < item->column;
        below |= item->row > item->column;
    }
    if (base == 0) {
        remark_at(file, 0, "an index is 0, so rows and columns are counted from 0");
    }
    if (above != below && list->rows == list->columns) {
        remark_at(file, 0,
                  "the matrix is triangular; if it is half of a symmetric one, list both halves");
    }
}

static bool read_triplets(table *rows, void *into, dcg_error *error) {
    if (rows->header.width == 4 && rows->header.kind == HEADER_NONE) {
        return FAIL_AT(rows->file, row_at(&rows->cells, rows->header.first).line, error,
                       "a fourth column is an imaginary part, and complex matrices are not "
                       "supported; give an equivalent real system");
    }
    triplet_reader reader = {.list = into, .base = 1};
    if (!table_read(rows, take_triplet, &reader, error)) {
        return false;
    }
    listed_matrix *list = into;
    list->rows = max_int(list->rows, reader.last_row + 1 - reader.base);
    list->columns = max_int(list->columns, reader.last_column + 1 - reader.base);
    count_from_zero(rows->file, list, reader.base);
    return check_declared_size(rows->file, 0, list->rows, list->columns, reader.count, error);
}

const table_format triplets_format = {"triplets", "triplets of `row column value`",
                                      .judge = judge_triplets, .read = read_triplets};

/* ---- Triplets below a size line ---- */

static fit judge_counted_triplets(table *rows) {
    const cell_store *cells = &rows->cells;
    counts size;
    if (!counts_find(cells, rows->header.first, &size) || size.entries == NOT_COUNTED ||
        widths_from(cells, size.top).least != 3 || widths_from(cells, size.top).most != 3) {
        return FITS_NOT;
    }
    const index_survey found = survey_indices(rows, size.top);
    const int count = cells->count - size.top;
    if (found.strays > 0 || found.extent[ROW] > size.rows || found.extent[COLUMN] > size.columns) {
        return FITS_NOT;
    }
    if (size.entries == count) {
        return count > 2 || width_at(cells, rows->header.first) < 3 ? FITS_ALONE : FITS;
    }
    /* The line may be the last entry of the diagonal, but then the rows that follow are near it. */
    const bool jumps = 2 * index_at(cells, size.top, ROW) < size.rows;
    return jumps && count > 2 && size.entries >= size.rows ? FITS_WELL : FITS_NOT;
}

static bool read_counted_triplets(table *rows, void *into, dcg_error *error) {
    listed_matrix *list = into;
    counts size;
    if (!counts_read(rows, &size, error)) {
        return false;
    }
    list->rows = size.rows;
    list->columns = size.columns;
    return read_triplets(rows, into, error) &&
           ((list->rows == size.rows && list->columns == size.columns) ||
            FAIL_AT(rows->file, size.line, error,
                    "the size is %d by %d, but the entries reach %d by %d; correct this line",
                    size.rows, size.columns, list->rows, list->columns));
}

const table_format counted_triplets_format = {"counted", "triplets below a size line",
                                              .judge = judge_counted_triplets,
                                              .read = read_counted_triplets};
