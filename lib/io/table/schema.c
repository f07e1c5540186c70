#include "io/table/schema.h"

#include "base/ascii.h"

int find_heading(row header, const char *headings, const named_unit *units) {
    for (; headings; headings = next_heading(headings)) {
        for (int k = 0; k < (units ? 2 : 1) * header.width; k++) {
            const char *cell = row_cell(header, k % header.width);
            if (k < header.width ? is_first_heading(cell, headings)
                                 : !!unit_after(cell, headings, units)) {
                return k % header.width;
            }
        }
    }
    return NO_COLUMN;
}

static const named_unit *units_of(const table_schema *schema, int field) {
    return field >= schema->ids ? schema->units : NULL;
}

int schema_match(const table_schema *schema, row header, int *column) {
    int ends[2] = {0};
    int found = 0;
    for (int place = 0; found < 2 && place < header.width; place++) {
        ends[found] = place;
        found += is_heading(row_cell(header, place), schema->end_headings);
    }
    for (int field = 0; field < schema->fields; field++) {
        column[field] = find_heading(header, schema->headings[field], units_of(schema, field));
    }
    /* The headings of ends count only in pairs, since one "tag" or "anchor" may be a label. */
    if (found == 2 && (column[SOURCE] == NO_COLUMN || column[TARGET] == NO_COLUMN)) {
        memcpy(column, ends, sizeof ends);
    }
    int named = 0;
    for (int field = 0; field < schema->fields; field++) {
        named += column[field] != NO_COLUMN;
    }
    return named;
}

const named_unit *schema_unit(const table_schema *schema, int field, const char *cell) {
    const named_unit *units = units_of(schema, field);
    const named_unit *found = units ? unit_among_words(cell, units) : NULL;
    for (const char *name = schema->headings[field]; units && !found && name;
         name = next_heading(name)) {
        found = unit_after(cell, name, units);
    }
    return found;
}

bool is_index_heading(const char *cell) {
    return !*cell || starts_with(cell, "unnamed: ");
}

bool schema_is_spare(const table_schema *schema, row header, const int *column, int place) {
    return schema_field_at(schema, column, place) < 0 &&
           !is_heading(row_cell(header, place), schema->other_headings);
}

static bool hints_at(const table_schema *schema, int field, const char *cell) {
    return has_word(cell, schema->headings[field]) &&
           !has_word(cell, "true|truth|gt|actual|real|ref|max|min|sigma|std|err");
}

/* A spare column after "east, north" is likely z; one after "x, y" would have said so. */
int schema_fill(const table_schema *schema, row header, int left, int width, int *column) {
    const bool is_last_named = schema->required == 0 || column[schema->required - 1] != NO_COLUMN;
    const int fields = is_last_named ? schema->required : schema->fields;
    for (int field = fields - 1; field >= (schema->ids == 2 ? 0 : schema->ids); field--) {
        for (int place = left; column[field] == NO_COLUMN && place < width; place++) {
            const bool hinted = schema_is_spare(schema, header, column, place) &&
                                hints_at(schema, field, row_cell(header, place));
            column[field] = hinted ? place : NO_COLUMN;
        }
    }
    int field = 0;
    int left_over = 0;
    bool last_in_order = false;
    for (int place = left; place < width; place++) {
        while (field < fields && column[field] != NO_COLUMN) {
            field++;
        }
        if (schema_is_spare(schema, header, column, place) && field < fields) {
            column[field] = place;
            last_in_order = true;
        } else {
            left_over += last_in_order && schema_is_spare(schema, header, column, place);
        }
    }
    return left_over;
}

excerpt schema_field_name(const table_schema *schema, int field) {
    excerpt name = excerpt_of(schema->headings[field]);
    name.text[strcspn(name.text, "|")] = '\0';
    return name;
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
