#include "base/ascii.h"
#include "io/ids.h"
#include "io/table.h"
#include "io/text.h"

#include <stdlib.h>

enum { ID, X, Y, Z };

/* x1, x2 and x3 are the headings of a solution file. */
static const char *const x_headings[] = {"x", "x1", "posx", "xpos", "easting", NULL};
static const char *const y_headings[] = {"y", "x2", "posy", "ypos", "northing", NULL};
static const char *const z_headings[] = {"z",      "x3",        "posz",     "zpos",
                                         "height", "elevation", "altitude", NULL};

static const table_form position_form = {
    .pattern = "id x y [z]",
    .ids = 1,
    .fields = 4,
    .required = 3,
    .headings = {id_headings, x_headings, y_headings, z_headings},
};

typedef struct {
    names *ids;
    int dimension;
    number_list coordinates;
} position_reader;

static bool take_position(table *rows, void *context, dcg_error *error) {
    position_reader *reader = context;
    const char *id = table_field(rows, ID);
    const int line = rows->cells.line;
    const int known = names_count(reader->ids);
    int index = 0;
    if (!ids_add(reader->ids, rows->file, line, id, &index, error)) {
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
    reader->dimension = table_has(rows, Z) ? 3 : 2;
    bool ok = true;
    for (int axis = 0; ok && axis < reader->dimension; axis++) {
        ok = table_add_number(rows, table_field(rows, X + axis), &reader->coordinates, error);
    }
    return ok;
}

bool read_positions(source *file, names **ids, int *dimension, double **coordinates,
                    dcg_error *error) {
    position_reader reader = {.ids = names_new()};
    char *text = text_read(file, error);
    const bool ok = text && (reader.ids || OUT_OF_MEMORY(error)) &&
                    table_read(file, text, &position_form, take_position, &reader, error);
    free(text);
    if (!ok) {
        names_free(reader.ids);
        free(reader.coordinates.items);
        reader = (position_reader){0};
    }
    *ids = reader.ids;
    *dimension = reader.dimension;
    *coordinates = reader.coordinates.items;
    return ok;
}
