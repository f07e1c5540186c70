#include "base/ascii.h"
#include "io/format/formats.h"
#include "io/read.h"

#include <math.h>

enum { ID, X, Y, Z };

/* x1, x2 and x3 are the headings of a solution file. */
#define X_HEADINGS "x|x1|posx|xpos|easting"
#define Y_HEADINGS "y|x2|posy|ypos|northing"
/* A bare h or alt is too vague, but not h_m. */
#define Z_HEADINGS "z|x3|posz|zpos|height|elevation|altitude|hm|altm|elevm|upm|depthm"

static const table_schema position_schema = {
    .pattern = "id x y [z]",
    .ids = 1,
    .fields = 4,
    .required = 3,
    .headings = {ID_HEADINGS, X_HEADINGS, Y_HEADINGS, Z_HEADINGS},
    .units = length_units,
};

static const table_schema point_schema = {
    .pattern = "x y [z]",
    .fields = 3,
    .required = 2,
    .headings = {X_HEADINGS, Y_HEADINGS, Z_HEADINGS},
    .units = length_units,
};

/* Into the first unit that a heading names. */
static double read_coordinate(const table *rows, int field, position_set *points) {
    const char *cell = table_field(rows, field);
    points->unit = points->unit ? points->unit : rows->unit[field];
    const double value = unit_convert(table_number(rows, cell), rows->unit[field], points->unit);
    ENSURE_AT(isfinite(value), rows->file, rows->current.line, "%s is too large to convert",
              SHOWN(cell));
    return value;
}

static void read_rows(table *rows, void *into) {
    position_set *points = into;
    const source *file = rows->file;
    const int x_field = rows->schema->ids;
    const int dimension = points->dimension = table_has(rows, x_field + Z - X) ? 3 : 2;
    points->ids = task_keep(names_new());
    points->coordinates = KEPT(double, (size_t)dimension *(size_t)row_count(rows));
    table_begin(rows);
    for (int k = 0; table_next(rows); k++) {
        const int line = rows->current.line;
        const id_text number = id_from_number(k + 1);
        const char *id = x_field == X ? table_field(rows, ID) : number.text;
        ENSURE_AT(add_id(file, line, points->ids, id) == k, file, line,
                  "\"%s\" already has a position; give each agent one row, with its own id",
                  SHOWN(id));
        ENSURE_AT(
            !is_word(id, "total") || file->read_as, file, line,
            "if \"%s\" is a row of sums, remove it. If it is an agent, add --read-as with-ids", id);
        for (int axis = 0; axis < dimension; axis++) {
            points->coordinates[k * dimension + axis] =
                read_coordinate(rows, x_field + axis, points);
        }
    }
    remark_on_twins(file, points->ids);
}

static void read_without_ids(table *rows, void *into) {
    rows->schema = &point_schema;
    rows->header = header_find(&rows->cells, 0, &point_schema);
    read_rows(rows, into);
}

/* Ids differ from row to row, and are seldom fractions, though rooms may be numbered 1.1, 1.2, 2.1.
 * Two columns that count up, or that have unknown headings, may be `id x` or degrees. */
static evidence judge_without_ids(const table *rows) {
    const cell_store *cells = &rows->cells;
    const table_header bare = header_find(cells, 0, &point_schema);
    const int first = rows->header.first;
    const int id = rows->header.column[ID];
    const int opening = end_of_opening(cells, first) - first;
    if (rows->header.named || (bare.named && bare.width == 2 + (bare.column[Z - X] >= 0))) {
        return rows->header.named ? NO_EVIDENCE : PROOF;
    }
    if (rows->header.width == 2 && rows->matrix.numeric && !rows->matrix.left) {
        return table_has_header(rows) || column_counts_up(cells, first, 0) ? EVIDENCE : PROOF;
    }
    if (count_cells(cells, first, id, is_decimal) < opening) {
        return bare.named && !is_distinct(cells, first, id) ? PROOF : NO_EVIDENCE;
    }
    bool rising = decimal_or_nan(cell_at(cells, first, id)) >= 1;
    bool negative = false;
    for (int i = first + 1; i < first + opening; i++) {
        rising &= decimal_or_nan(cell_at(cells, i, id)) > decimal_or_nan(cell_at(cells, i - 1, id));
        negative |= *cell_at(cells, i, id) == '-';
    }
    if (count_cells(cells, first, id, is_fraction) > 0) {
        return rising && !bare.named ? EVIDENCE : PROOF;
    }
    const int repeats = count_wasted(cells, first, id, NO_COLUMN);
    return is_distinct(cells, first, id) ? (negative ? EVIDENCE : NO_EVIDENCE)
           : bare.named || (repeats > 1 && 3 * repeats >= opening) ? PROOF
                                                                   : EVIDENCE;
}

position_set read_positions(source *file, bool need_ids) {
    static const table_format with_ids = {"with-ids", "rows of `id x y [z]`", .read = read_rows};
    static const table_format without_ids = {"without-ids", "positions without ids",
                                             read_without_ids, judge_without_ids, false};
    const table_format *const formats[] = {&with_ids, need_ids ? NULL : &without_ids, NULL};
    const owned *mark = scratch_mark();
    position_set points = {0};
    read_table(open_table_file(file, &position_schema, with_ids.description), formats, &points);
    scratch_release(mark);
    return points;
}
