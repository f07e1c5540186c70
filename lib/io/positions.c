#include "base/ascii.h"
#include "base/memory.h"
#include "io/format/formats.h"
#include "io/read.h"

#include <math.h>
#include <stdlib.h>

enum { ID, X, Y, Z };

/* x1, x2 and x3 are the headings of a solution file. */
static const char *const x_headings[] = {"x", "x1", "posx", "xpos", "easting", NULL};
static const char *const y_headings[] = {"y", "x2", "posy", "ypos", "northing", NULL};
/* A bare h or alt is too vague, but not h_m. */
static const char *const z_headings[] = {"z",         "x3",       "posz", "zpos", "height",
                                         "elevation", "altitude", "hm",   "altm", "elevm",
                                         "upm",       "depthm",   NULL};

static const table_schema position_schema = {
    .pattern = "id x y [z]",
    .ids = 1,
    .fields = 4,
    .required = 3,
    .headings = {id_headings, x_headings, y_headings, z_headings},
    .units = length_units,
};

static const table_schema point_schema = {
    .pattern = "x y [z]",
    .fields = 3,
    .required = 2,
    .headings = {x_headings, y_headings, z_headings},
    .units = length_units,
};

/* Into the first unit that a heading names. */
static bool take_coordinate(table *rows, int field, position_set *points, double *value,
                            dcg_error *error) {
    const char *cell = table_field(rows, field);
    points->unit = points->unit ? points->unit : rows->unit[field];
    if (!table_number(rows, cell, value, error)) {
        return false;
    }
    *value = unit_convert(*value, rows->unit[field], points->unit);
    return isfinite(*value) ||
           FAIL_AT(rows->file, rows->current.line, error, "%s is too large to convert into %s",
                   SHOWN(cell), points->unit->name);
}

static bool take_position(table *rows, void *context, dcg_error *error) {
    position_set *points = context;
    const int line = rows->current.line;
    const int known = names_count(points->ids);
    const int x_field = rows->schema->ids;
    const id_text number = id_from_number(known + 1);
    const char *id = x_field == X ? table_field(rows, ID) : number.text;
    int index = 0;
    if (!ids_add(points->ids, rows->file, line, id, &index, error)) {
        return false;
    }
    if (index < known) {
        return FAIL_AT(rows->file, line, error,
                       "\"%s\" already has a position; give each agent one row, with its own id",
                       SHOWN(id));
    }
    if (is_word(id, "total")) {
        remark_at(rows->file, line, "read \"%s\" as an agent; if it is a row of sums, remove it",
                  id);
    }
    bool ok = true;
    for (int axis = 0; ok && axis < points->dimension; axis++) {
        double *value = &points->coordinates[index * points->dimension + axis];
        ok = take_coordinate(rows, x_field + axis, points, value, error);
    }
    return ok;
}

static bool read_rows(table *rows, void *into, dcg_error *error) {
    position_set *points = into;
    points->dimension = table_has(rows, rows->schema->ids + Z - X) ? 3 : 2;
    points->coordinates = NEW(double, (size_t)rows->cells.count *(size_t)points->dimension);
    return (points->coordinates || OUT_OF_MEMORY(error)) &&
           table_read(rows, take_position, points, error);
}

static bool expect_no_ids(table *rows, dcg_error *error) {
    (void)error;
    rows->schema = &point_schema;
    table_start_at(rows, 0);
    return true;
}

/* How much the column that would hold the ids looks like one more coordinate. */
static fit judge_id_column(table *rows) {
    const cell_store *cells = &rows->cells;
    const int first = rows->header.first;
    const int *column = rows->header.column;
    const int count = cells->count - first;
    const column_look ids = look_at_column(cells, first, cells->count, column[ID]);
    const column_look x = look_at_column(cells, first, cells->count, column[X]);
    if (ids.numbers < count) {
        return FITS_NOT;
    }
    if (ids.fractions > 0) { /* rooms may be numbered 1.1, 1.2, 2.1 */
        const bool like_rooms =
            ids.marked == count && ids.rises == count - 1 && ids.least >= 1 && ids.decimals < 3;
        return like_rooms && ids.decimals != x.decimals ? FITS : FITS_WELL;
    }
    if (!table_is_distinct(rows, first, column[ID])) { /* as a lattice's coordinates mostly are */
        const int repeats = count_repeats(cells, first, column[ID], column[ID]);
        const int opening = end_of_opening(cells, first) - first;
        return repeats > 1 && 3 * repeats >= opening ? FITS_WELL : FITS_BADLY;
    }
    if (ids.most - ids.least == count - 1 || ids.decimals != x.decimals || rows->header.width > 3) {
        return FITS_NOT;
    }
    return ids.least < 0 ? FITS_WELL : FITS;
}

static fit judge_without_ids(table *rows) {
    if (table_has_headings(rows)) {
        return FITS_NOT;
    }
    const int first = rows->header.first;
    const table_header bare = header_find(&rows->cells, 0, &point_schema, NULL);
    const width_range widths = widths_from(&rows->cells, first);
    const int axes = bare.column[Z - X] == NO_COLUMN ? 2 : 3;
    if (bare.kind >= HEADER_NAMED && widths.most == bare.width &&
        (bare.width == axes || !table_is_distinct(rows, first, rows->header.column[ID]))) {
        return bare.width == axes ? FITS_ALONE : FITS_WELL;
    }
    if (widths.most > 2) {
        return table_has(rows, ID) ? judge_id_column(rows) : FITS_NOT;
    }
    if (!rows->matrix.numeric || rows->matrix.columns != 2 || rows->matrix.left) {
        return FITS_NOT;
    }
    /* Rows of `id x` have lost a column, and unknown headings may be those of degrees. */
    return bare.kind != HEADER_NONE || column_counts_up(&rows->cells, first, 0) ? FITS_BADLY
                                                                                : FITS_ALONE;
}

static fit judge_with_ids(table *rows) {
    return widths_from(&rows->cells, rows->header.first).most > 2 ? FITS : FITS_NOT;
}

static const table_format with_ids = {"with-ids", "positions with ids", judge_with_ids,
                                      .read = read_rows, .plain = true};
static const table_format without_ids = {"without-ids", "positions without ids", judge_without_ids,
                                         .prepare = expect_no_ids};

void position_set_free(position_set *points) {
    names_free(points->ids);
    free(points->coordinates);
    *points = (position_set){0};
}

bool read_positions(const source *file, bool need_ids, position_set *points, dcg_error *error) {
    const table_format *const formats[] = {&with_ids, &row_names_format,
                                           need_ids ? NULL : &without_ids, NULL};
    *points = (position_set){.ids = names_new()};
    const bool ok =
        (points->ids || OUT_OF_MEMORY(error)) &&
        read_table_file(file, "rows of `id x y [z]`", &position_schema, formats, points, error) &&
        ids_remark_on_twins(points->ids, file, error);
    if (!ok) {
        position_set_free(points);
    }
    return ok;
}
