/* Right-hand sides. */
#include "base/ascii.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

enum { ID };

static const table_schema column_schema = {.pattern = "number [number ...]",
                                           .ids = 1,
                                           .fields = 1,
                                           .is_open = true,
                                           .headings = {ID_HEADINGS}};

static bool may_be_split_decimal(const table *rows) {
    const char *whole = row_cell(rows->current, 0);
    const char *fraction = row_cell(rows->current, 1);
    return rows->cells.separator == ',' && !table_has_header(rows) && rows->current.width == 2 &&
           is_integer(whole) && is_digit(*fraction) && !strchr(fraction, '.') &&
           fraction == whole + strlen(whole) + 1; /* no space between */
}

/* Ids are under an id's heading, or are words. The only column of numbers is data, even if it is
 * headed `label`. Returns 1 if pandas has written its index beside other ids, or else 0. */
static int find_ids(table *rows) {
    const cell_store *cells = &rows->cells;
    table_header *header = &rows->header;
    const bool indexed = table_has_header(rows) && is_index_heading(row_cell(header->labels, 0));
    const bool has_room = header->width > 1 + indexed;
    const bool words = count_cells(cells, header->first, indexed, is_decimal) == 0 &&
                       count_cells(cells, header->first, indexed, is_missing) == 0;
    int *id = &header->column[ID];
    if (!has_room || *id == NO_COLUMN || count_cells(cells, header->first, *id, is_fraction) > 0) {
        *id = has_room && words                               ? indexed
              : indexed || is_read_as(rows->file, "with-ids") ? 0
                                                              : NO_COLUMN;
    }
    return indexed && *id > 0;
}

/* With an unknown heading or none, a first column that has each agent's number may be ids. */
static bool may_open_with_ids(const table *rows, agent_ids agents) {
    const char *heading = row_cell(rows->header.labels, 0);
    const id_index index = index_agents(agents);
    bool all = !is_heading(heading, "b1") && !is_heading(heading, "x1");
    const bool counts = all && column_counts_up(&rows->cells, rows->header.first, 0);
    for (int i = rows->header.first; all && i < rows->cells.count; i++) {
        all = find_agent(&index, cell_at(&rows->cells, i, 0)) >= 0;
    }
    return counts || (all && is_distinct(&rows->cells, rows->header.first, 0));
}

static double *read_rows(table *rows, agent_ids agents, int *width) {
    const source *file = rows->file;
    table_header *header = &rows->header;
    const int wanted = agents.count;
    /* Without its index, pandas still heads the columns 0, 1, 2 ... */
    const row top = row_at(&rows->cells, header->first);
    if (!table_has_header(rows) && row_count(rows) == wanted + 1 &&
        strcmp(row_cell(top, 0), "0") == 0 && row_counts_up(top, 0) &&
        !is_integer(cell_at(&rows->cells, header->first + 1, 0))) {
        header->labels = top;
        header->first++;
    }
    const int left = find_ids(rows);
    const int columns = *width = header->width - left - table_has(rows, ID);
    table_begin(rows);
    ENSURE_AT(row_count(rows) == wanted, file, 0,
              "%d row%s, but the problem has %d; give a line for each", row_count(rows),
              plural((size_t)row_count(rows)), wanted);
    ENSURE_AT(!rows->cells.has_empty_rows, file, 0, "a row has only empty cells; fill it in");
    ENSURE_AT(columns >= 1 && columns <= most_columns_of(file), file, 0,
              "%d columns of numbers, but the problem takes from 1 to %d", columns,
              most_columns_of(file));
    double *values = KEPT(double, (size_t)wanted *(size_t)columns);
    const int *about = match_rows(rows, header->column[ID], agents);
    bool may_be_split = !file->read_as;
    while (table_next(rows)) {
        double *value = values + (size_t)about[rows->next - 1 - header->first] * (size_t)columns;
        may_be_split &= may_be_split_decimal(rows);
        for (int k = left; k < header->width; k++) {
            if (k != header->column[ID]) {
                *value++ = table_number(rows, row_cell(rows->current, k));
            }
        }
    }
    ENSURE_AT(
        !may_be_split, file, 0,
        "rows like 1,5 may be two columns or one with a decimal comma; add a header (`b1,b2` or "
        "`b`), or separate columns with spaces");
    ENSURE_AT(
        table_has(rows, ID) || columns == 1 || wanted <= 2 || file->read_as ||
            !may_open_with_ids(rows, agents),
        file, 0,
        file->format_flag
            ? "the first column may hold ids, or be a right-hand side. For ids, head it id or add "
              "--read-as with-ids. For data, head it b1 or add --read-as without-ids"
            : "the first column may hold ids, or be part of x. For ids, head it id. For data, head "
              "it x1");
    check_decimal_mark(file);
    return values;
}

static double *spread_rows(const sparse *matrix, int *width) {
    const size_t columns = (size_t)(*width = matrix->columns);
    double *values = KEPT(double, (size_t)matrix->rows *columns);
    for (int i = 0; i < matrix->rows; i++) {
        for (int k = matrix->start[i]; k < matrix->start[i + 1]; k++) {
            values[(size_t)i * columns + (size_t)matrix->column[k]] = matrix->value[k];
        }
    }
    return values;
}

double *read_rhs(source *file, agent_ids agents, int *columns) {
    if (file->array) {
        check_rhs_size(file, 0, file->array->rows, file->array->columns, agents.count);
        return spread_rows(file->array, columns);
    }
    const owned *mark = scratch_mark();
    char *text = read_text(file);
    double *values = NULL;
    if (recognize(file, text, "Matrix Market or rows of numbers") == MATRIX_MARKET) {
        const listed_matrix list = parse_matrix_market(file, text, agents.count);
        const sparse matrix = compress_entries(file, &list);
        values = spread_rows(&matrix, columns);
        sparse_release(&matrix);
    } else {
        values = read_rows(table_open(file, text, &column_schema), agents, columns);
    }
    scratch_release(mark);
    return values;
}
