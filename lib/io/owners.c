/* The agent that holds each row of a matrix. */
#include "base/memory.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

#include <stdlib.h>
#include <string.h>

enum { OWNER };

static const char *const owner_headings[] = {"owner",  "ownerid", "agent", "agentid", "node",
                                             "nodeid", "block",   "part",  "site",    NULL};

static const table_schema owner_schema = {
    .pattern = "owner", .ids = 1, .fields = 1, .required = 1, .headings = {owner_headings}};

typedef struct {
    agent_ids agents;
    int rows;
    int *owner;
    names *ids;
} owner_reader;

/* With no known heading, the owners are the only column, or the one beside the rows' numbers. One
 * spare row is then a header, unless it is like the others. */
static bool find_column(table *rows, int wanted, int *column, int *first, dcg_error *error) {
    const cell_store *cells = &rows->cells;
    const bool named = table_has_headings(rows);
    const int width = widths_from(cells, rows->header.first).most;
    *column = named ? rows->header.column[OWNER] : width - 1;
    *first = rows->header.first;
    const char *top = cell_at(cells, *first, *column);
    bool comes_again = false;
    for (int i = *first + 1; i < cells->count; i++) {
        comes_again |= strcmp(top, cell_at(cells, i, *column)) == 0;
    }
    if (rows->header.kind == HEADER_NONE && cells->count - *first == wanted + 1 && !comes_again &&
        !looks_numeric(top)) {
        remark_at(rows->file, row_at(cells, (*first)++).line, "took this line as a header");
    }
    const int numbers = named ? find_heading(rows->header.labels,
                                             (const char *const[]){"row", "index", "", NULL}, NULL)
                              : width - 2;
    return ((named || width <= 2) && (numbers < 0 || column_counts_up(cells, *first, numbers))) ||
           FAIL_AT(rows->file, 0, error,
                   "give each row of the matrix a line, in the matrix's order, with its agent's id "
                   "alone or under the heading `owner`");
}

/* Turns places among reader->ids into agents. */
static bool match_owners(const table *rows, int first, const owner_reader *reader,
                         dcg_error *error) {
    id_match match;
    int *agent_of = NEW(int, names_count(reader->ids));
    bool ok = ids_match(reader->ids, reader->agents, rows->file, &match, error) &&
              (agent_of || OUT_OF_MEMORY(error));
    for (int agent = 0; ok && agent < reader->agents.count; agent++) {
        if (match.listed_as[agent] >= 0) {
            agent_of[match.listed_as[agent]] = agent;
        }
    }
    for (int k = 0; ok && k < reader->rows; k++) {
        ok = names_at(reader->ids, reader->owner[k]) != match.stranger ||
             FAIL_AT(rows->file, row_at(&rows->cells, first + k).line, error,
                     "the owner \"%s\" is no agent; the network's ids run from \"%s\" to \"%s\"",
                     SHOWN(match.stranger), SHOWN(agent_id(reader->agents, 0).text),
                     SHOWN(agent_id(reader->agents, reader->agents.count - 1).text));
        reader->owner[k] = agent_of[reader->owner[k]];
    }
    free(match.listed_as);
    free(agent_of);
    return ok;
}

static bool read_rows(table *rows, void *into, dcg_error *error) {
    const owner_reader *reader = into;
    int column = 0;
    int first = 0;
    if (!table_take_cells(rows, rows->header.titles, error) ||
        !find_column(rows, reader->rows, &column, &first, error)) {
        return false;
    }
    const int count = rows->cells.count - first;
    bool ok = count == reader->rows ||
              FAIL_AT(rows->file, 0, error,
                      "%d owner%s, but the matrix has %d rows; give a line for each, and head the "
                      "column `owner` if it has a header",
                      count, plural((size_t)count), reader->rows);
    for (int k = 0; ok && k < count; k++) {
        const row cells = row_at(&rows->cells, first + k);
        ok = ids_add(reader->ids, rows->file, cells.line, row_cell(cells, column),
                     &reader->owner[k], error);
    }
    return ok && match_owners(rows, first, reader, error);
}

bool read_owners(source *file, agent_ids agents, int rows, int *owner, dcg_error *error) {
    static const table_format plain = {"plain", "a column of ids", .read = read_rows,
                                       .plain = true};
    static const table_format *const formats[] = {&plain, &row_names_format, NULL};
    owner_reader reader = {agents, rows, owner, names_new()};
    char *text = text_read(file, error);
    const bool ok = text && (reader.ids || OUT_OF_MEMORY(error)) &&
                    refuse_foreign(file, text, plain.description, error) &&
                    read_table(file, text, &owner_schema, formats, &reader, error);
    free(text);
    names_free(reader.ids);
    return ok;
}
