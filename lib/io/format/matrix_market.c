#include "base/ascii.h"
#include "base/limits.h"
#include "base/number.h"
#include "io/format/formats.h"

#include <inttypes.h>
#include <math.h>

/* The banner's words, in the order of their enumerations. */
enum { MATRIX, VECTOR };
enum { COORDINATE, ARRAY };
enum { REAL, DOUBLE, INTEGER, UNSIGNED, PATTERN, COMPLEX };
enum { GENERAL, SYMMETRIC, SKEW_SYMMETRIC, HERMITIAN };
static const char *const objects[] = {"matrix", "vector", NULL};
static const char *const formats[] = {"coordinate", "array", NULL};
static const char *const fields[] = {"real",    "double",  "integer", "unsigned-integer",
                                     "pattern", "complex", NULL};
static const char *const symmetries[] = {"general", "symmetric", "skew-symmetric", "hermitian",
                                         NULL};

typedef struct {
    const source *file;
    dcg_error *error;
    cell_store all;
    int next; /* of its rows */
    row cells;
    decimal_marks marks;
    int object, format, field, symmetry;
    int rows, columns, size_line;
    int64_t promised; /* lines of entries */
    listed_matrix *list;
    bool above_diagonal, below_diagonal;
} market;

#define REFUSE(m, ...) FAIL_AT((m)->file, (m)->cells.line, (m)->error, __VA_ARGS__)

static const char *skip_to_banner(const char *text) {
    text += strspn(text, " \t\n");
    const size_t marks = strspn(text, "%");
    return marks > 0 && starts_with(text + marks, "matrixmarket") ? text + marks : NULL;
}

bool is_matrix_market(const char *text) {
    for (text += strspn(text, " \t\n"); opens_comment(text); text += strspn(text, " \t\n")) {
        const char *second_word = text + strcspn(text, " \n");
        if (skip_to_banner(text) ||
            (starts_with(text, "%%") && (starts_with(second_word, " matrix coordinate ") ||
                                         starts_with(second_word, " matrix array ")))) {
            return true;
        }
        text = next_line(text);
    }
    return false;
}

static bool next_row(market *m) {
    const bool more = m->next < m->all.count;
    m->cells = more ? row_at(&m->all, m->next++) : m->cells;
    return more;
}

static bool read_word(market *m, int place, const char *const *words, const char *choices,
                      int *choice) {
    const char *word = row_cell(m->cells, place);
    for (*choice = 0; words[*choice]; ++*choice) {
        if (is_word(word, words[*choice])) {
            return true;
        }
    }
    return REFUSE(m, "the banner has \"%s\" where it needs %s", SHOWN(word), choices);
}

static bool read_banner(market *m, char *text) {
    const char *banner = skip_to_banner(text);
    if (!banner) {
        return FAIL_AT(m->file, 1, m->error,
                       "the banner is damaged or not on the first line; start the file like "
                       "`%%%%MatrixMarket matrix coordinate real general`");
    }
    char *marks = strchr(text, '%');
    memset(marks, ' ', (size_t)(banner - marks));
    if (!cells_cut(&m->all, text, m->error) || !next_row(m) ||
        !read_word(m, 1, objects, "matrix or vector", &m->object) ||
        !read_word(m, 2, formats, "coordinate or array", &m->format) ||
        !read_word(m, 3, fields, "real, integer or pattern", &m->field) ||
        !read_word(m, 4, symmetries, "general, symmetric or skew-symmetric", &m->symmetry)) {
        return false;
    }
    if (m->field == COMPLEX) {
        return REFUSE(m, "complex matrices are not supported; give an equivalent real system");
    }
    if (m->format == ARRAY && m->field == PATTERN) {
        return REFUSE(m, "an array has values, so it cannot be a pattern; call it real or integer");
    }
    return true;
}

static bool expect_width(market *m, int width, const char *what) {
    return cells_check_row(&m->all, m->next - 1, m->file, m->error) &&
           (m->cells.width == width ||
            REFUSE(m, "%s has %d number%s under this banner, but this line has %d", what, width,
                   plural((size_t)width), m->cells.width));
}

static bool read_between(market *m, int place, const char *what, int least, int most, int *value) {
    int64_t number = 0;
    if (!parse_integer(row_cell(m->cells, place), &number) || number < least || number > most) {
        return REFUSE(m, "the %s is \"%s\"; it must be a whole number from %d to %d", what,
                      SHOWN(row_cell(m->cells, place)), least, most);
    }
    *value = (int)number;
    return true;
}

static int64_t array_length(const market *m) {
    const int64_t n = m->rows;
    if (m->symmetry == GENERAL) {
        return n * m->columns;
    }
    return m->symmetry == SKEW_SYMMETRIC ? n * (n - 1) / 2 : n * (n + 1) / 2;
}

static bool read_size(market *m) {
    if (!next_row(m)) {
        return REFUSE(m, "the file ends before its size line; it may be cut short");
    }
    const int axes = m->object == MATRIX ? 2 : 1;
    int listed = 0;
    m->size_line = m->cells.line;
    m->columns = 1;
    if (!expect_width(m, axes + (m->format == COORDINATE), "the size line") ||
        !read_between(m, 0, "row count", 0, MAX_AGENTS, &m->rows) ||
        (axes == 2 && !read_between(m, 1, "column count", 0, MAX_AGENTS, &m->columns)) ||
        (m->format == COORDINATE &&
         !read_between(m, axes, "entry count", 0, 2 * MAX_LINKS, &listed))) {
        return false;
    }
    m->promised = m->format == COORDINATE ? listed : array_length(m);
    if (m->symmetry != GENERAL && m->rows != m->columns) {
        return REFUSE(m,
                      "a %s matrix is square, but this is %d by %d; correct the size or the banner",
                      symmetries[m->symmetry], m->rows, m->columns);
    }
    return true;
}

static bool check_size(market *m, int rhs_rows) {
    if (rhs_rows != ANY_SIZE) {
        return (m->rows == rhs_rows && m->columns >= 1 && m->columns <= MAX_COLUMNS) ||
               REFUSE(m,
                      "the size is %d by %d, but the right-hand side needs %d rows and from 1 to "
                      "%d columns",
                      m->rows, m->columns, rhs_rows, MAX_COLUMNS);
    }
    return check_declared_size(m->file, m->size_line, m->rows, m->columns, m->promised, m->error);
}

static bool read_value(market *m, double *value) {
    const char *cell = row_cell(m->cells, m->cells.width - 1);
    if (!decimal_read(&m->marks, m->file, m->cells.line, cell, value, m->error)) {
        return false;
    }
    if (m->field == UNSIGNED && *value < 0) {
        return REFUSE(m, "%s is negative; change the banner's field to integer", SHOWN(cell));
    }
    return (m->field != INTEGER && m->field != UNSIGNED) || *value == trunc(*value) ||
           REFUSE(m, "%s is not an integer; change the banner's field to real", SHOWN(cell));
}

static bool read_coordinate_entry(market *m, entry *item) {
    const int axes = m->object == MATRIX ? 2 : 1;
    *item = (entry){1, 1, 1};
    const bool ok = expect_width(m, axes + (m->field != PATTERN), "an entry") &&
                    read_between(m, 0, "row", 1, m->rows, &item->row) &&
                    (axes == 1 || read_between(m, 1, "column", 1, m->columns, &item->column)) &&
                    (m->field == PATTERN || read_value(m, &item->value));
    item->row--;
    item->column--;
    return ok;
}

/* Arrays run down each column, from the first row that symmetry does not imply. */
static int top_row(const market *m, int column) {
    return m->symmetry == GENERAL ? 0 : column + (m->symmetry == SKEW_SYMMETRIC);
}

/* `item` comes in as the entry before. */
static bool read_array_entry(market *m, entry *item) {
    if (++item->row == m->rows) {
        item->row = top_row(m, ++item->column);
    }
    return expect_width(m, 1, "an entry") && read_value(m, &item->value);
}

static bool store(market *m, entry item) {
    if (item.value == 0) {
        return true;
    }
    const bool skew = m->symmetry == SKEW_SYMMETRIC;
    if (skew && item.row == item.column) {
        return REFUSE(m, "a skew-symmetric matrix has a zero diagonal; remove this entry");
    }
    m->above_diagonal |= item.row < item.column;
    m->below_diagonal |= item.row > item.column;
    const bool mirrored = m->symmetry != GENERAL && item.row != item.column;
    const entry image = {item.column, item.row, skew ? -item.value : item.value};
    return listed_add(m->list, m->file, m->cells.line, item, m->error) &&
           (!mirrored || listed_add(m->list, m->file, m->cells.line, image, m->error));
}

/* Memory grows with the entries that are there, never with those that are promised. */
static bool read_entries(market *m) {
    entry item = {top_row(m, 0) - 1, 0, 0};
    for (int64_t k = 0; k < m->promised; k++) {
        if (!next_row(m)) {
            return FAIL_AT(m->file, m->size_line, m->error,
                           "the size line promises %" PRId64
                           " entries, but the file ends after %" PRId64 "; it may be cut short",
                           m->promised, k);
        }
        const bool ok =
            m->format == ARRAY ? read_array_entry(m, &item) : read_coordinate_entry(m, &item);
        if (!ok || !store(m, item)) {
            return false;
        }
    }
    if (next_row(m)) {
        return REFUSE(m,
                      "more entries than the %" PRId64 " that line %d promises; correct that line",
                      m->promised, m->size_line);
    }
    return decimal_marks_settled(&m->marks, m->file, m->error);
}

bool parse_matrix_market(const source *file, char *text, int rhs_rows, listed_matrix *list,
                         dcg_error *error) {
    market m = {.file = file, .error = error, .all.separator = ' ', .list = list};
    const bool ok =
        read_banner(&m, text) && read_size(&m) && check_size(&m, rhs_rows) && read_entries(&m);
    cells_free(&m.all);
    list->rows = m.rows;
    list->columns = m.columns;
    list->pattern = m.field == PATTERN;
    list->both_halves = m.symmetry != GENERAL && m.above_diagonal && m.below_diagonal;
    return ok;
}
