/* The agent that holds each row of a matrix. */
#include "io/format/formats.h"
#include "io/read.h"

enum { OWNER };

/* Where the rows are a network's nodes, `node` heads their ids and not their owners. */
#define BLOCK_HEADINGS "owner|ownerid|block|blockid|part|partition|agent|agentid"

#define ROW_HEADINGS "row|node|nodeid|vertex|id|name|label|index||*unnamed:"

/* With no known heading, the owners are the only column, or the one beside the rows' ids. One spare
 * row is then a header, unless it is like the others. Returns the column of those ids. */
static int find_columns(table *rows, int wanted) {
    const cell_store *cells = &rows->cells;
    table_header *header = &rows->header;
    const int width = widths_from(cells, header->first).most;
    const int owner = header->column[OWNER] = header->named ? header->column[OWNER] : width - 1;
    const char *top = cell_at(cells, header->first, owner);
    bool is_header =
        !table_has_header(rows) && row_count(rows) == wanted + 1 && !looks_numeric(top);
    for (int i = header->first + 1; is_header && i < cells->count; i++) {
        is_header = strcmp(top, cell_at(cells, i, owner)) != 0;
    }
    if (is_header) {
        remark_at(rows->file, row_at(cells, header->first++).line, "took this line as a header");
    }
    ENSURE_AT(
        row_count(rows) == wanted && width <= (header->named ? header->width : 2), rows->file, 0,
        "%d row%s of %d cell%s, but the matrix has %d rows; give a line for each, with its "
        "agent's id alone or under the heading `owner`",
        row_count(rows), plural((size_t)row_count(rows)), width, plural((size_t)width), wanted);
    const int key = header->named ? find_heading(header->labels, ROW_HEADINGS, NULL) : width - 2;
    return key == owner || rows->file->has_matrix_and_owners ||
                   count_cells(cells, header->first, key, is_fraction) > 0 ||
                   (header->width > 2 && !is_distinct(cells, header->first, key))
               ? NO_COLUMN
               : key;
}

/* A slip in one cell would make an agent of its own. */
static void remark_on_odd_owner(const source *file, const names *ids) {
    for (int k = 1; k < names_count(ids); k++) {
        if (looks_numeric(names_at(ids, k)) != looks_numeric(names_at(ids, 0))) {
            remark_at(file, 0, "took \"%s\" as an agent's id, like \"%s\"", SHOWN(names_at(ids, k)),
                      SHOWN(names_at(ids, 0)));
            return;
        }
    }
}

typedef struct {
    const char *id;
    int line;
} listed_owner;

/* By row of the matrix. */
static const listed_owner *list_owners(source *file, const char *headings, agent_ids wanted) {
    const table_schema schema = {.pattern = "owner",
                                 .ids = 1,
                                 .fields = 1,
                                 .required = 1,
                                 .is_open = true,
                                 .headings = {headings}};
    table *rows = open_table_file(file, &schema, "a column of ids");
    table_take_cells(rows);
    const int *about = match_rows(rows, find_columns(rows, wanted.count), wanted);
    listed_owner *listed = SCRATCH(listed_owner, wanted.count);
    for (int k = 0; k < wanted.count; k++) {
        const row cells = row_at(&rows->cells, rows->header.first + k);
        listed[about[k]] = (listed_owner){row_cell(cells, rows->header.column[OWNER]), cells.line};
    }
    return listed;
}

void read_owners(source *file, agent_ids agents, agent_ids rows, int *owner) {
    const owned *mark = scratch_mark();
    const listed_owner *listed = list_owners(file, OWNER_HEADINGS, rows);
    const id_index index = index_agents(agents);
    for (int k = 0; k < rows.count; k++) {
        owner[k] = require_agent(file, listed[k].line, &index, listed[k].id);
    }
    scratch_release(mark);
}

names *read_blocks(source *file, agent_ids rows, int *owner) {
    const owned *mark = scratch_mark();
    const listed_owner *listed = list_owners(file, BLOCK_HEADINGS, rows);
    names *ids = task_keep(names_new());
    for (int k = 0; k < rows.count; k++) {
        /* An id that makes a new agent must not be a gap in the data. */
        ENSURE_AT(!is_missing(listed[k].id), file, listed[k].line,
                  "this row has no owner; give it one");
        owner[k] = add_id(file, listed[k].line, ids, listed[k].id);
    }
    const int *rank = rank_ids(file, ids);
    for (int k = 0; k < rows.count; k++) {
        owner[k] = rank[owner[k]];
    }
    names_reorder(ids, rank);
    remark_on_odd_owner(file, ids);
    scratch_release(mark);
    return ids;
}
