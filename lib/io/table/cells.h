/* A text cut into rows of cells, before anything is known of their meaning. */
#ifndef IO_TABLE_CELLS_H
#define IO_TABLE_CELLS_H

#include "io/text/decimal.h"

/* How many rows, or columns, are enough to tell what a table is like. */
enum { OPENING = 64 };
enum { NO_COLUMN = -1 };
enum row_defect { SOUND, OPEN_QUOTE, TEXT_AFTER_QUOTE };

typedef struct {
    uint32_t start; /* of its cells in `offsets` */
    int width, line;
    unsigned blanks : 28, after_gap : 1, defect : 2;
} stored_row;

typedef struct {
    /* For the caller to set, and the rest to zero. */
    const source *file;
    char *text;         /* is cut in place */
    char separator;     /* ' ' stands for any run of spaces and tabs */
    bool tabs_optional; /* below the opening, a line without a tab is split at spaces */

    LIST_OF(uint32_t) offsets; /* of each cell in `text` */
    LIST_OF(stored_row) rows;
    int count;           /* of the rows */
    stored_row comment;  /* the last one above the rows, without its mark */
    excerpt first_line;  /* of the rows, as it was written */
    bool has_empty_rows; /* as only a bare square with nothing on its diagonal can */
} cell_store;

/* A view of one row. Empty cells at the end do not count in its width. */
typedef struct {
    const char *text;
    const uint32_t *offset;
    int width, line;
    int blanks;     /* the blank lines since the row above */
    bool after_gap; /* a blank line or a comment comes just before */
    enum row_defect defect;
} row;

/* Sets the separator that cuts most of the opening rows cleanly, into one number of cells. That
 * number is at least `least_width`. Its name is as in "separated by tabs". */
void choose_separator(cell_store *cells, int least_width);
const char *separator_name(const cell_store *cells);

/* Passes over blank lines and comments. Cells come trimmed and unquoted. */
void cells_cut(cell_store *cells);

/* Releases the text too. */
void cells_release(cell_store *cells);

/* Gives row `i` an empty cell there. Views of rows that were taken before are then invalid. */
void cells_insert(cell_store *cells, int i, int place);

static inline row row_of(const cell_store *cells, stored_row s) {
    const uint32_t *offset = s.width != 0 ? cells->offsets.items + s.start : NULL;
    return (row){cells->text, offset, s.width, s.line, (int)s.blanks, s.after_gap, s.defect};
}

/* Outside the table, rows and cells are empty. */
static inline row row_at(const cell_store *cells, int i) {
    return row_of(cells, i >= 0 && i < cells->count ? cells->rows.items[i] : (stored_row){0});
}

static inline const char *row_cell(row cells, int column) {
    return column >= 0 && column < cells.width ? cells.text + cells.offset[column] : "";
}

static inline const char *cell_at(const cell_store *cells, int i, int column) {
    return row_cell(row_at(cells, i), column);
}

static inline int width_at(const cell_store *cells, int i) {
    return row_at(cells, i).width;
}

/* -1 if the cell is not an index. */
static inline int index_at(const cell_store *cells, int i, int column) {
    return parse_index(cell_at(cells, i, column));
}

bool row_is_quoted(row cells, int column);
bool row_equals(row a, row b);

/* Whether the text opens with #N/A or the like, which a spreadsheet writes for a failed formula. */
bool is_formula_error(const char *text);

static inline bool opens_comment(const char *text) {
    return *text == '%' || (*text == '#' && !is_formula_error(text));
}

/* Whether the text opens a Python dictionary, as NetworkX writes after a link's ends. */
static inline bool is_dictionary(const char *text) {
    return text[0] == '{' && (text[1] == '}' || text[1] == '\'' || text[1] == '"');
}

#endif
