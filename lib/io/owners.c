/* The agent that holds each row of a matrix. */
#include "base/memory.h"
#include "io/format/formats.h"
#include "io/read.h"

#include <stdlib.h>
#include <string.h>

enum { OWNER };

static const char *const owner_headings[] = {"owner",  "ownerid", "agent", "agentid", "node",
                                             "nodeid", "block",   "part",  "site",    NULL};

static const table_schema owner_schema = {
    .pattern = "owner", .ids = 1, .fields = 1, .required = 1, .headings = {owner_headings}};

/* Where the rows are a network's nodes, `node` heads their ids and not their owners. */
static const char *const block_headings[] = {"owner",     "ownerid", "block",   "blockid", "part",
                                             "partition", "agent",   "agentid", NULL};

static const table_schema block_schema = {
    .pattern = "owner", .ids = 1, .fields = 1, .required = 1, .headings = {block_headings}};

static const char *const row_headings[] = {"row",  "node",  "nodeid", "vertex", "id",
                                           "name", "label", "index",  "",       NULL};

typedef struct {
    agent_ids rows;
    const agent_ids *agents; /* NULL if the file says which there are */
    int *owner;
    names *ids; /* of the owners */
} owner_reader;

typedef struct {
    int first;      /* row of the table */
    int owner, key; /* columns; the second says which row a line is about, or is negative */
} owner_columns;

static bool refuse_columns(const table *rows, dcg_error *error) {
    return FAIL_AT(rows->file, 0, error,
                   "give each row of the matrix a line, in the matrix's order, with its agent's id "
                   "alone or under the heading `owner`");
}

/* With no known heading, the owners are the only column, or the one beside the rows' ids. One spare
 * row is then a header, unless it is like the others. */
static bool find_columns(table *rows, int wanted, owner_columns *at, dcg_error *error) {
    const cell_store *cells = &rows->cells;
    const bool named = table_has_headings(rows);
    const int width = widths_from(cells, rows->header.first).most;
    at->owner = named ? rows->header.column[OWNER] : width - 1;
    at->first = rows->header.first;
    const char *top = cell_at(cells, at->first, at->owner);
    bool comes_again = false;
    for (int i = at->first + 1; i < cells->count; i++) {
        comes_again |= strcmp(top, cell_at(cells, i, at->owner)) == 0;
    }
    if (rows->header.kind == HEADER_NONE && cells->count - at->first == wanted + 1 &&
        !comes_again && !looks_numeric(top)) {
        remark_at(rows->file, row_at(cells, at->first++).line, "took this line as a header");
    }
    at->key = named ? find_heading(rows->header.labels, row_headings, NULL) : width - 2;
    at->key = at->key == at->owner ? -1 : at->key;
    return named || width <= 2 || refuse_columns(rows, error);
}

/* Sets the line of each row: by its id if the keys name every row, and else in order. */
static bool find_lines(table *rows, owner_columns at, agent_ids wanted, int *line_of,
                       dcg_error *error) {
    names *keys = at.key < 0 ? NULL : table_distinct(rows, at.first, at.key);
    id_match match = {.strangers = 1};
    bool ok = !keys || ids_match(keys, wanted, rows->file, &match, error);
    for (int k = 0; ok && k < wanted.count; k++) {
        line_of[k] = at.first + (match.strangers ? k : match.listed_as[k]);
    }
    if (ok && at.key >= 0 && match.strangers && !column_counts_up(&rows->cells, at.first, at.key)) {
        ok = keys ? FAIL_AT(rows->file, 0, error,
                            "\"%s\" is no row's id; they run from \"%s\" to \"%s\". Use those, or "
                            "remove column %d and put the lines in the matrix's order",
                            SHOWN(match.stranger), SHOWN(agent_id(wanted, 0).text),
                            SHOWN(agent_id(wanted, wanted.count - 1).text), at.key + 1)
                  : refuse_columns(rows, error);
    }
    free(match.listed_as);
    names_free(keys);
    return ok;
}

/* Turns places among reader->ids into agents. */
static bool match_owners(const table *rows, const int *line_of, const owner_reader *reader,
                         dcg_error *error) {
    const agent_ids agents = *reader->agents;
    id_match match;
    bool ok = ids_match(reader->ids, agents, rows->file, &match, error);
    for (int k = 0; ok && k < reader->rows.count; k++) {
        ok = match.agent_of[reader->owner[k]] >= 0 ||
             FAIL_AT(rows->file, row_at(&rows->cells, line_of[k]).line, error,
                     "the owner \"%s\" is no agent; the network's ids run from \"%s\" to \"%s\"",
                     SHOWN(match.stranger), SHOWN(agent_id(agents, 0).text),
                     SHOWN(agent_id(agents, agents.count - 1).text));
        reader->owner[k] = match.agent_of[reader->owner[k]];
    }
    free(match.listed_as);
    return ok;
}

/* A slip in one cell would make an agent of its own. */
static void remark_on_odd_owner(const source *file, const names *ids) {
    const char *odd = NULL;
    int numbers = 0;
    for (int k = 0; k < names_count(ids); k++) {
        numbers += looks_numeric(names_at(ids, k));
        odd = looks_numeric(names_at(ids, k)) ? odd : names_at(ids, k);
    }
    if (odd && numbers > 0) {
        remark_at(file, 0, "took \"%s\" as an agent's id, although other owners are numbers",
                  SHOWN(odd));
    }
}

/* Puts reader->ids in the order of agents. */
static bool rank_owners(const source *file, owner_reader *reader, dcg_error *error) {
    remark_on_odd_owner(file, reader->ids);
    int *rank = NEW(int, names_count(reader->ids));
    names *ranked = names_new();
    const bool ok = ((rank && ranked) || OUT_OF_MEMORY(error)) &&
                    ids_rank(reader->ids, file, rank, error) &&
                    ids_remark_on_twins(reader->ids, file, error) &&
                    ids_copy_by_rank(reader->ids, rank, ranked, error);
    for (int k = 0; ok && k < reader->rows.count; k++) {
        reader->owner[k] = rank[reader->owner[k]];
    }
    names_free(reader->ids);
    reader->ids = ranked;
    free(rank);
    return ok;
}

/* An id that makes a new agent must not be a gap in the data. */
static bool take_owner(const table *rows, row cells, int column, const owner_reader *reader,
                       int *owner, dcg_error *error) {
    const char *id = row_cell(cells, column);
    return (reader->agents || !is_missing(id) ||
            FAIL_AT(rows->file, cells.line, error, "this row has no owner; give it one")) &&
           ids_add(reader->ids, rows->file, cells.line, id, owner, error);
}

static bool read_rows(table *rows, void *into, dcg_error *error) {
    owner_reader *reader = into;
    const int wanted = reader->rows.count;
    owner_columns at;
    if (!table_take_cells(rows, rows->header.titles, error) ||
        !find_columns(rows, wanted, &at, error)) {
        return false;
    }
    const int count = rows->cells.count - at.first;
    int *line_of = NEW(int, wanted);
    bool ok = (count == wanted ||
               FAIL_AT(rows->file, 0, error,
                       "%d owner%s, but the matrix has %d rows; give a line for each, and head the "
                       "column `owner` if it has a header",
                       count, plural((size_t)count), wanted)) &&
              (line_of || OUT_OF_MEMORY(error)) &&
              find_lines(rows, at, reader->rows, line_of, error);
    for (int k = 0; ok && k < count; k++) {
        ok = take_owner(rows, row_at(&rows->cells, line_of[k]), at.owner, reader, &reader->owner[k],
                        error);
    }
    ok = ok && (reader->agents ? match_owners(rows, line_of, reader, error)
                               : rank_owners(rows->file, reader, error));
    free(line_of);
    return ok;
}

static bool read_file(const source *file, const table_schema *schema, owner_reader *reader,
                      dcg_error *error) {
    static const table_format plain = {"plain", "a column of ids", .read = read_rows,
                                       .plain = true};
    static const table_format *const formats[] = {&plain, &row_names_format, NULL};
    return (reader->ids || OUT_OF_MEMORY(error)) &&
           read_table_file(file, plain.description, schema, formats, reader, error);
}

bool read_owners(const source *file, agent_ids agents, int rows, int *owner, dcg_error *error) {
    owner_reader reader = {{.first = 1, .count = rows}, &agents, owner, names_new()};
    const bool ok = read_file(file, &owner_schema, &reader, error);
    names_free(reader.ids);
    return ok;
}

bool read_blocks(const source *file, agent_ids rows, names **agents, int *owner, dcg_error *error) {
    owner_reader reader = {rows, NULL, owner, names_new()};
    const bool ok = read_file(file, &block_schema, &reader, error);
    *agents = reader.ids;
    return ok;
}
