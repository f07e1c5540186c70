/* Right-hand sides. */
#include "base/ascii.h"
#include "base/limits.h"
#include "base/memory.h"
#include "base/sort.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

#include <stdlib.h>

enum { ID };

static const table_schema column_schema = {
    .pattern = "number [number ...]",
    .ids = 1,
    .fields = 1,
    .rest_are_numbers = true,
    .headings = {id_headings},
};

typedef struct {
    agent_ids agents;
    int rows, columns;
    int left; /* 1 if the first column is pandas' index, beside other ids */
    double *values;
    const int *agent_of; /* by row; NULL if the rows are in the agents' order */
    int split_decimals;  /* rows that would do as one number with a decimal comma */
} rhs_reader;

static bool may_be_split_decimal(const table *rows) {
    const char *whole = row_cell(rows->current, 0);
    const char *fraction = row_cell(rows->current, 1);
    return rows->cells.separator == ',' && rows->header.kind == HEADER_NONE &&
           rows->current.width == 2 && is_integer(whole) && is_digit(*fraction) &&
           !strchr(fraction, '.') && fraction == whole + strlen(whole) + 1; /* no space between */
}

static bool take_values(table *rows, void *context, dcg_error *error) {
    rhs_reader *reader = context;
    if (reader->rows == reader->agents.count) {
        return FAIL_AT(rows->file, rows->current.line, error,
                       "more than the %d rows that the problem has; remove the rest", reader->rows);
    }
    const int agent = reader->agent_of ? reader->agent_of[reader->rows] : reader->rows;
    double *value = reader->values + (size_t)agent * (size_t)reader->columns;
    reader->rows++;
    reader->split_decimals += may_be_split_decimal(rows);
    bool ok = true;
    for (int k = reader->left; ok && k < rows->header.width; k++) {
        ok = k == rows->header.column[ID] ||
             table_number(rows, row_cell(rows->current, k), value++, error);
    }
    return ok;
}

/* Ids that name only some agents are an index of another kind, unless they put a named agent in
 * another row. Sets agent_of[row] if they name every agent. */
static bool match_rows(table *rows, rhs_reader *reader, int *agent_of, dcg_error *error) {
    const table_header *header = &rows->header;
    const agent_ids agents = reader->agents;
    names *listed = table_distinct(rows, header->first, header->column[ID]);
    id_match match = {.strangers = agents.count};
    bool ok = !listed || ids_match(listed, agents, rows->file, &match, error);
    bool moved = false;
    for (int agent = 0; ok && listed && agent < agents.count; agent++) {
        if (match.listed_as[agent] >= 0) {
            agent_of[match.listed_as[agent]] = agent;
            moved |= match.listed_as[agent] != agent;
        }
    }
    const bool doubtful = header->kind == HEADER_NONE ||
                          (agents.named && moved &&
                           !column_counts_up(&rows->cells, header->first, header->column[ID]));
    if (ok && match.strangers == 0) {
        reader->agent_of = agent_of;
    } else if (ok && doubtful && listed) {
        ok = FAIL_AT(rows->file, 0, error,
                     "\"%s\" is no agent's id; the network has ids such as \"%s\". Use those, or "
                     "remove the column to take the rows in order",
                     SHOWN(match.stranger), SHOWN(agent_id(agents, match.like).text));
    } else if (ok && !listed && agents.named &&
               names_find(agents.named, cell_at(&rows->cells, header->first, header->column[ID])) >=
                   0) {
        ok = FAIL_AT(rows->file, 0, error, "an id comes twice; give each agent one row");
    } else if (ok) {
        remark_at(rows->file, header->labels.line,
                  "the id column does not name each of the problem's rows once, so rows are taken "
                  "in the order of the file");
    }
    free(match.listed_as);
    names_free(listed);
    return ok;
}

/* Under an unknown heading or none, ids that are numbers cannot be told from data. */
static void remark_on_likely_ids(table *rows, agent_ids agents) {
    const int first = rows->header.first;
    names *listed = is_integer(cell_at(&rows->cells, first, 0)) && agents.count > 2
                        ? table_distinct(rows, first, 0)
                        : NULL;
    id_match match = {0};
    dcg_error ignored;
    if (listed && ids_match(listed, agents, rows->file, &match, &ignored) && !match.stranger) {
        remark_at(rows->file, 0,
                  "took column 1 as a right-hand side; if it holds the agents' ids, head it id");
    }
    free(match.listed_as);
    names_free(listed);
}

/* pandas writes its index under an empty heading, even where another column holds the ids. Returns
 * whether one does. */
static bool find_ids_beside_index(table *rows) {
    table_header *header = &rows->header;
    const char *second = cell_at(&rows->cells, header->first, 1);
    if (header->kind == HEADER_NONE || *row_cell(header->labels, 0)) {
        return false;
    }
    if (header->width == 2) {
        header->column[ID] = 0; /* the data may be headed `label` */
    } else if (header->column[ID] == 0 && !looks_numeric(second) && !is_missing(second)) {
        header->column[ID] = 1;
    }
    return header->column[ID] > 0;
}

static bool read_rows(table *rows, void *into, dcg_error *error) {
    rhs_reader *reader = into;
    table_header *header = &rows->header;
    const int wanted = reader->agents.count;
    /* Without its index, pandas still heads the columns 0, 1, 2 ... */
    const row top = row_at(&rows->cells, header->first);
    if (header->kind == HEADER_NONE && rows->cells.count - header->first == wanted + 1 &&
        strcmp(row_cell(top, 0), "0") == 0 && row_counts_up(top, 0) &&
        !is_integer(cell_at(&rows->cells, header->first + 1, 0))) {
        remark_at(rows->file, top.line, "took this line as a header, since one row is spare");
        header->first++;
    }
    reader->left = find_ids_beside_index(rows);
    reader->columns = header->width - reader->left - table_has(rows, ID);
    if (header->first < rows->cells.count &&
        (reader->columns < 1 || reader->columns > MAX_COLUMNS)) {
        return FAIL_AT(rows->file, top.line, error,
                       "%d columns of numbers; a right-hand side has a line for each row, and from "
                       "1 to %d columns",
                       reader->columns, MAX_COLUMNS);
    }
    reader->values = NEW(double, (size_t)wanted *(size_t)max_int(reader->columns, 1));
    int *agent_of = NEW(int, wanted);
    const bool has_ids = table_has(rows, ID) && rows->cells.count - header->first == wanted;
    const bool ok = ((reader->values && agent_of) || OUT_OF_MEMORY(error)) &&
                    (!has_ids || match_rows(rows, reader, agent_of, error)) &&
                    table_read(rows, take_values, reader, error);
    if (ok && !table_has(rows, ID) && reader->columns > 1) {
        remark_on_likely_ids(rows, reader->agents);
    }
    free(agent_of);
    reader->agent_of = NULL;
    return ok;
}

static bool parse_table(const source *file, char *text, rhs_reader *reader, dcg_error *error) {
    static const table_format plain = {"plain", "rows of numbers", .read = read_rows,
                                       .plain = true};
    static const table_format *const formats[] = {&plain, &row_names_format, NULL};
    if (!refuse_foreign(file, text, "Matrix Market or rows of numbers", error) ||
        !read_table(file, text, &column_schema, formats, reader, error)) {
        return false;
    }
    if (reader->rows < reader->agents.count) {
        return FAIL_AT(file, 0, error, "%d row%s, but the problem has %d; give a line for each",
                       reader->rows, plural((size_t)reader->rows), reader->agents.count);
    }
    return reader->split_decimals < reader->rows ||
           FAIL_AT(file, 0, error,
                   "rows like 1,5 may be two columns or one with a decimal comma; add a header "
                   "(`b1,b2` or `b`), or separate columns with spaces");
}

static bool parse_market(const source *file, char *text, rhs_reader *reader, dcg_error *error) {
    sparse matrix = {0};
    listed_matrix list = {0};
    const bool ok = parse_matrix_market(file, text, reader->agents.count, &list, error) &&
                    listed_to_sparse(&list, file, &matrix, error);
    listed_free(&list);
    if (!ok) {
        return false;
    }
    const size_t columns = (size_t)matrix.columns;
    double *values = NEW(double, (size_t)matrix.rows *columns);
    for (int i = 0; values && i < matrix.rows; i++) {
        for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
            values[(size_t)i * columns + (size_t)matrix.column[k]] = matrix.value[k];
        }
    }
    reader->columns = matrix.columns;
    reader->values = values;
    sparse_free(&matrix);
    return values || OUT_OF_MEMORY(error);
}

bool read_rhs(const source *file, agent_ids agents, int *columns, double **values,
              dcg_error *error) {
    rhs_reader reader = {.agents = agents};
    char *text = text_read(file, error);
    const bool ok = text && (is_matrix_market(text) ? parse_market(file, text, &reader, error)
                                                    : parse_table(file, text, &reader, error));
    free(text);
    if (!ok) {
        free(reader.values);
        reader = (rhs_reader){0};
    }
    *columns = reader.columns;
    *values = reader.values;
    return ok;
}
