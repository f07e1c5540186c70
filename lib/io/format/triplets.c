/* A matrix as rows of `row column value`, as MATLAB and SciPy list one. */
#include "base/sort.h"
#include "io/format/formats.h"

enum { ROW, COLUMN, VALUE };

const table_schema triplet_schema = {
    .pattern = "row column value",
    .ids = 2,
    .fields = 3,
    .required = 3,
    .headings = {"row|rows|i|rowindex", "column|col|cols|j|colindex|columnindex",
                 "value|values|val|v|x|data"},
};

/* A matrix that can be solved has an entry in nearly every row and column, which the first two
 * columns of a dense one seldom imply. An experiment's design may, but it has neither mirrored
 * values, nor a full diagonal with much empty room beside it. */
static evidence judge_triplets(const table *rows) {
    enum { DIAGONAL = 2, LARGE = 8 };
    const int count = row_count(rows);
    const int left = rows->header.column[ROW];
    const int width = rows->header.width - left;
    if (rows->header.named || width < 3 || width > 4 || (count == 3 && rows->matrix.symmetric)) {
        return rows->header.named ? PROOF : NO_EVIDENCE;
    }
    bool(*seen)[3] = task_allocate((size_t)count + 2, sizeof *seen, false);
    int64_t used[3] = {0};
    int last[2] = {0};
    symmetry_test symmetry = 0;
    for (int k = rows->header.first; k < rows->cells.count; k++) {
        const int at[2] = {index_at(&rows->cells, k, left), index_at(&rows->cells, k, left + 1)};
        if (min_int(at[ROW], at[COLUMN]) < 0 || max_int(at[ROW], at[COLUMN]) > count + 1) {
            return NO_EVIDENCE;
        }
        for (int axis = 0; axis < (at[ROW] == at[COLUMN] ? 3 : 2); axis++) {
            used[axis] += !seen[at[axis % 2]][axis];
            seen[at[axis % 2]][axis] = true;
            last[axis % 2] = max_int(last[axis % 2], at[axis % 2]);
        }
        const uint64_t value = hash_of(cell_at(&rows->cells, k, left + VALUE));
        symmetry_add(&symmetry, value + (uint64_t)at[ROW], value + (uint64_t)at[COLUMN]);
    }
    const int from_zero = seen[0][ROW] || seen[0][COLUMN];
    const int64_t height = last[ROW] + from_zero;
    const int64_t places = height * (last[COLUMN] + from_zero);
    const int64_t sides = height + last[COLUMN] + from_zero;
    const bool diagonal = 2 * used[DIAGONAL] == sides && count > 1 && count <= places;
    const bool reaches_all = used[ROW] > 1 && used[COLUMN] > 1 && count <= 2 * places &&
                             10 * (used[ROW] + used[COLUMN]) >= 9 * sides;
    if (table_has_header(rows) && (is_all_words(rows->header.labels) || width > 3)) {
        return width == 3 && (diagonal || (reaches_all && count >= 2 * height && height >= LARGE))
                   ? EVIDENCE
                   : NO_EVIDENCE;
    }
    return diagonal &&
                   (symmetry == 0 || (width == 4 && count < places) || 4LL * count <= 3 * places)
               ? PROOF
           : width == 3 && reaches_all ? EVIDENCE
                                       : NO_EVIDENCE;
}

static int read_index(const table *rows, int field) {
    const int index = parse_index(table_field(rows, field));
    ENSURE_AT(index >= 0, rows->file, rows->current.line,
              "the %s is \"%s\"; it must be a whole number, counted from 1 or 0",
              schema_field_name(rows->schema, field).text, SHOWN(table_field(rows, field)));
    return index;
}

static void read_triplets(table *rows, void *into) {
    const source *file = rows->file;
    listed_matrix *list = into;
    const bool is_counted = list->rows > 0;
    ENSURE_AT(
        rows->header.width != 4 || table_has_header(rows), file,
        row_at(&rows->cells, rows->header.first).line,
        "a fourth column is an imaginary part, and complex matrices are not supported; give an "
        "equivalent real system");
    int base = 1;
    entry last = {0};
    for (table_begin(rows); table_next(rows);) {
        const int i = read_index(rows, ROW);
        const int j = read_index(rows, COLUMN);
        /* A zero counts here: MATLAB states a matrix's size with one in its last corner. */
        base = min_int(base, min_int(i, j));
        last = (entry){max_int(last.row, i), max_int(last.column, j), 0};
        list_entry(rows->current.line, list,
                   (entry){i, j, table_number(rows, table_field(rows, VALUE))});
    }
    list->rows = max_int(list->rows, last.row + 1 - base);
    list->columns = max_int(list->columns, last.column + 1 - base);
    bool above = false;
    bool below = false;
    for (size_t k = 0; k < list->entries.count; k++) {
        entry *item = &list->entries.items[k];
        *item = (entry){item->row - base, item->column - base, item->value};
        above |= item->row < item->column;
        below |= item->row > item->column;
    }
    if (base == 0) {
        remark_at(file, 0, "an index is 0, so rows and columns are counted from 0");
    }
    check_declared_size(file, 0, list->rows, list->columns, row_count(rows));
    ENSURE_AT(above == below || list->rows != list->columns || file->read_as, file, 0,
              "the entries fill only a triangle. If it is half of a symmetric matrix, list both "
              "halves. If it is the whole matrix, add %s %s",
              file->format_flag, is_counted ? "counted" : "triplets");
}

const table_format triplets_format = {"triplets", "triplets of `row column value`", read_triplets,
                                      judge_triplets, false};
