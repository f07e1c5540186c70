#include "io/table/schema.h"

/* The empty heading is how pandas and R label their row names. */
const char *const id_headings[] = {"id",     "nodeid", "node",  "agent", "sensor", "mote", "moteid",
                                   "anchor", "name",   "label", "mac",   "index",  "",     NULL};
const char *const source_headings[] = {SOURCE_HEADINGS, NULL};
const char *const target_headings[] = {TARGET_HEADINGS, NULL};

int find_heading(row header, const char *const *headings, const named_unit *units) {
    for (; headings && *headings; headings++) {
        for (int k = 0; k < (units ? 2 : 1) * header.width; k++) {
            const char *cell = row_cell(header, k % header.width);
            if (k < header.width ? reads_as(cell, *headings)
                                 : !!unit_after(cell, *headings, units)) {
                return k % header.width;
            }
        }
    }
    return NO_COLUMN;
}

static const named_unit *units_of(const table_schema *schema, int field) {
    return field >= schema->ids ? schema->units : NULL;
}

/* They count only in pairs, since one "tag" or "anchor" may be a label or a flag. */
static bool match_ends(const table_schema *schema, row header, int *column) {
    int first = NO_COLUMN;
    for (int place = 0; place < header.width; place++) {
        if (!is_heading(row_cell(header, place), schema->end_headings)) {
            continue;
        }
        if (first != NO_COLUMN) {
            column[0] = first;
            column[1] = place;
            return true;
        }
        first = place;
    }
    return false;
}

int schema_match(const table_schema *schema, row header, int *column) {
    int named = 0;
    for (int field = 0; field < schema->fields; field++) {
        column[field] = find_heading(header, schema->headings[field], units_of(schema, field));
        named += column[field] != NO_COLUMN;
    }
    if (schema->end_headings && schema->fields >= 2) {
        const int unnamed = (column[0] == NO_COLUMN) + (column[1] == NO_COLUMN);
        named += unnamed > 0 && match_ends(schema, header, column) ? unnamed : 0;
    }
    return named;
}

const named_unit *schema_unit(const table_schema *schema, int field, const char *cell) {
    const named_unit *units = units_of(schema, field);
    const named_unit *found = units ? unit_among_words(cell, units) : NULL;
    for (const char *const *name = schema->headings[field]; units && !found && *name; name++) {
        found = unit_after(cell, *name, units);
    }
    return found;
}

bool schema_is_spare(const table_schema *schema, row header, const int *column, int place) {
    return *row_cell(header, place) && schema_field_at(schema, column, place) < 0 &&
           !is_heading(row_cell(header, place), schema->other_headings);
}

bool schema_hints_at(const table_schema *schema, int field, const char *cell) {
    static const char *const unmeasured[] = {"true", "truth", "gt",  "actual", "real",
                                             "ref",  "max",   "min", NULL};
    return has_word(cell, schema->headings[field]) && !has_word(cell, unmeasured);
}

/* anchor_y is no x, whatever its place. Only a log's number may go to a column not yet taken, since
 * beside two coordinates may stand sigma_x. */
static void follow_hints(const table_schema *schema, row header, int field, int *column) {
    for (int place = 0;
         place < header.width && !schema_hints_at(schema, field, row_cell(header, column[field]));
         place++) {
        const int holder = schema_field_at(schema, column, place);
        const bool available = holder >= schema->ids ||
                               (schema->is_log && schema_is_spare(schema, header, column, place));
        if (available && schema_hints_at(schema, field, row_cell(header, place))) {
            column[holder < 0 ? field : holder] = column[field];
            column[field] = place;
        }
    }
}

void schema_fill(const table_schema *schema, row header, int *column) {
    bool filled[MAX_FIELDS] = {false};
    int place = 0;
    bool guessed = false;
    for (int field = 0; field < schema->fields; field++) {
        /* A spare column after "east, north" is likely z; one after "x, y" would have said so. */
        guessed = column[field] == NO_COLUMN && (field < schema->required || guessed);
        while (guessed && place < header.width && !schema_is_spare(schema, header, column, place)) {
            place++;
        }
        if (guessed && place < header.width) {
            column[field] = place;
            filled[field] = true;
        }
    }
    for (int field = schema->ids; field < schema->fields; field++) {
        if (filled[field]) {
            follow_hints(schema, header, field, column);
        }
    }
}

int schema_missing_field(const table_schema *schema, const int *column) {
    for (int field = 0; field < schema->required; field++) {
        if (column[field] == NO_COLUMN && !schema_may_lack(schema, field)) {
            return field;
        }
    }
    return -1;
}

int schema_field_at(const table_schema *schema, const int *column, int place) {
    for (int field = 0; field < schema->fields; field++) {
        if (column[field] == place) {
            return field;
        }
    }
    return -1;
}
