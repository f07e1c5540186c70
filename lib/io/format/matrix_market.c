#include "base/ascii.h"
#include "base/limits.h"
#include "base/number.h"
#include "io/format/formats.h"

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

enum { MOST_WORDS = 5 };

/* The format has none of a table's syntax, so its lines are split here, one at a time. */
typedef struct {
    source *file;
    char *unread;
    int line, width;
    const char *words[MOST_WORDS];
    int axes, format, field, symmetry;
    listed_matrix list;
} market;

/* Passes over blank lines and comments. False at the end of the file. */
static bool split_line(market *m) {
    char *at = m->unread;
    int width = 0;
    for (char stop = *at; stop && width == 0; m->line++) {
        do {
            const char *start = at += *at == '%' || *at == '#' ? strcspn(at, "\n") : 0;
            while ((unsigned char)*at > ' ') {
                at++;
            }
            if (at > start && width++ < MOST_WORDS) {
                m->words[width - 1] = start;
            }
            stop = *at;
            *at = '\0';
            at += stop != '\0';
        } while (is_blank(stop));
    }
    m->unread = at;
    return (m->width = width) > 0;
}

static int read_word(const market *m, int place, const char *const *words, const char *choices) {
    const char *word = place < m->width ? m->words[place] : "";
    for (int k = 0; words[k]; k++) {
        if (is_word(word, words[k])) {
            return k;
        }
    }
    REFUSE_AT(m->file, m->line, "the banner has \"%s\" where it needs %s", SHOWN(word), choices);
}

static void read_banner(market *m) {
    char *marks = m->unread + strspn(m->unread, " \t\n");
    ENSURE_AT(starts_with(marks + strspn(marks, "%"), "matrixmarket"), m->file, 1,
              "the banner is damaged or not on the first line; start the file like "
              "`%%%%MatrixMarket matrix coordinate real general`");
    memset(marks, ' ', strspn(marks, "%"));
    split_line(m);
    m->axes = read_word(m, 1, objects, "matrix or vector") == MATRIX ? 2 : 1;
    m->format = read_word(m, 2, formats, "coordinate or array");
    m->field = read_word(m, 3, fields, "real, integer or pattern");
    m->symmetry = read_word(m, 4, symmetries, "general, symmetric or skew-symmetric");
    ENSURE_AT(m->field != COMPLEX, m->file, m->line,
              "complex matrices are not supported; give an equivalent real system");
    ENSURE_AT(m->format != ARRAY || m->field != PATTERN, m->file, m->line,
              "an array has values, so it cannot be a pattern; call it real or integer");
}

static bool next_row(market *m, int width, const char *what) {
    ENSURE_AT(!split_line(m) || m->width == width, m->file, m->line,
              "%s has %d number%s under this banner, but this line has %d", what, width,
              plural((size_t)width), m->width);
    return m->width > 0;
}

static int read_between(const market *m, int place, const char *what, int least, int most) {
    int64_t number = 0;
    ENSURE_AT(parse_integer(m->words[place], &number) && number >= least && number <= most, m->file,
              m->line, "the %s is \"%s\"; it must be a whole number from %d to %d", what,
              SHOWN(m->words[place]), least, most);
    return (int)number;
}

/* Returns how many lines of entries it promises. */
static int64_t read_size(market *m, int rhs_rows) {
    ENSURE_AT(next_row(m, m->axes + (m->format == COORDINATE), "the size line"), m->file, 1,
              "the file ends before its size line; it may be cut short");
    const int rows = m->list.rows = read_between(m, 0, "row count", 0, MAX_AGENTS);
    const int columns = m->list.columns =
        m->axes == 2 ? read_between(m, 1, "column count", 0, MAX_AGENTS) : 1;
    const int64_t promised =
        m->format == COORDINATE ? read_between(m, m->axes, "entry count", 0, 2 * MAX_LINKS)
        : m->symmetry == GENERAL
            ? (int64_t)rows * columns
            : (int64_t)rows * (rows + (m->symmetry == SKEW_SYMMETRIC ? -1 : 1)) / 2;
    ENSURE_AT(m->symmetry == GENERAL || rows == columns, m->file, m->line,
              "a %s matrix is square, but this is %d by %d; correct the size or the banner",
              symmetries[m->symmetry], rows, columns);
    if (rhs_rows != ANY_SIZE) {
        check_rhs_size(m->file, m->line, rows, columns, rhs_rows);
    }
    check_declared_size(m->file, m->line, rhs_rows == ANY_SIZE ? rows : 0, columns, promised);
    return promised;
}

/* Arrays run down each column, from the first row that symmetry does not imply. */
static int top_row(const market *m, int column) {
    return m->symmetry == GENERAL ? 0 : column + (m->symmetry == SKEW_SYMMETRIC);
}

static entry read_entry(const market *m, entry before) {
    entry item = {before.row + 1, before.column, 1};
    if (m->format == COORDINATE) {
        item.row = read_between(m, 0, "row", 1, m->list.rows) - 1;
        item.column = m->axes == 2 ? read_between(m, 1, "column", 1, m->list.columns) - 1 : 0;
    } else if (item.row == m->list.rows) {
        item.row = top_row(m, ++item.column);
    }
    const char *cell = m->words[m->width - 1];
    item.value = m->field == PATTERN ? 1 : read_decimal(m->file, m->line, cell, "");
    ENSURE_AT(m->field != UNSIGNED || item.value >= 0, m->file, m->line,
              "%s is negative; change the banner's field to integer", SHOWN(cell));
    ENSURE_AT(m->field < INTEGER || item.value == trunc(item.value), m->file, m->line,
              "%s is not an integer; change the banner's field to real", SHOWN(cell));
    ENSURE_AT(m->symmetry != SKEW_SYMMETRIC || item.row != item.column || item.value == 0, m->file,
              m->line, "a skew-symmetric matrix has a zero diagonal; remove this entry");
    return item;
}

listed_matrix parse_matrix_market(source *file, char *text, int rhs_rows) {
    market m = {file, .unread = text};
    file->marks.is_fortran = true;
    read_banner(&m);
    const long long promised = read_size(&m, rhs_rows);
    const int size_line = m.line;
    const int width = (m.format == ARRAY ? 0 : m.axes) + (m.field != PATTERN);
    entry item = {top_row(&m, 0) - 1, 0, 0};
    bool above = false;
    bool below = false;
    int listed = 0;
    for (; next_row(&m, width, "an entry"); listed++) {
        ENSURE_AT(listed < promised, file, m.line,
                  "more entries than the %lld that line %d promises; correct that line", promised,
                  size_line);
        item = read_entry(&m, item);
        list_entry(m.line, &m.list, item);
        if (m.symmetry != GENERAL && item.row != item.column && item.value != 0) {
            const double image = m.symmetry == SKEW_SYMMETRIC ? -item.value : item.value;
            list_entry(m.line, &m.list, (entry){item.column, item.row, image});
            above |= item.row < item.column;
            below |= item.row > item.column;
        }
    }
    ENSURE_AT(
        listed == promised, file, size_line,
        "the size line promises %lld entries, but the file ends after %d; it may be cut short",
        promised, listed);
    check_decimal_mark(file);
    task_release(text);
    m.list.pattern = m.field == PATTERN;
    m.list.both_halves = above && below;
    return m.list;
}
