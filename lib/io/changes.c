/* A table of the rounds in which links and agents go down and come up. */
#include "base/limits.h"
#include "io/format/formats.h"
#include "io/read.h"

#include <math.h>

enum { ROUND, FROM, TO, STATE, FIELDS };

static const table_schema change_schema = {
    .pattern = "round source target state",
    .ids = FIELDS,
    .fields = FIELDS,
    .required = FIELDS,
    .may_lack = 1U << TO,
    .headings = {"round|rounds|step|iteration", (SOURCE_HEADINGS "|agent|node|id"), TARGET_HEADINGS,
                 "state|status|event|change|action"},
};

static listed_change read_change(const table *rows, const id_index *agents) {
    const source *file = rows->file;
    const char *state = table_field(rows, STATE);
    const char *target = table_field(rows, TO);
    const int line = rows->current.line;
    const double round = table_number(rows, table_field(rows, ROUND));
    ENSURE_AT(round >= 0 && round <= (double)MAX_ROUND && round == floor(round), file, line,
              "a round is a whole number from 0 to 1e15, not %s%s", SHOWN(table_field(rows, ROUND)),
              round < 0 ? ", which is negative" : "");
    ENSURE_AT(is_heading(state, "down|up"), file, line, "the state is down or up, not \"%s\"",
              SHOWN(state));
    const int from = require_agent(file, line, agents, table_field(rows, FROM));
    const int to =
        is_missing(target) ? find_agent(agents, target) : require_agent(file, line, agents, target);
    return (listed_change){(int64_t)round, {from, to}, line, is_heading(state, "down")};
}

/* Between spaces an empty cell cannot be seen, so a row may simply leave the target out. */
static void insert_targets(table *rows) {
    table_header *header = &rows->header;
    const int *column = header->column;
    header->width = table_has_header(rows) ? header->width : FIELDS;
    for (int field = 0; !table_has_header(rows) && field < FIELDS; field++) {
        header->column[field] = field;
    }
    for (int i = header->first; table_has(rows, TO) && i < rows->cells.count; i++) {
        const char *state = cell_at(&rows->cells, i, column[STATE] - (column[STATE] > column[TO]));
        if (width_at(&rows->cells, i) == header->width - 1 && is_heading(state, "down|up")) {
            cells_insert(&rows->cells, i, column[TO]);
        }
    }
    if (table_has_header(rows)) { /* the cells may have moved */
        header->labels = header->commented ? row_of(&rows->cells, rows->cells.comment)
                                           : row_at(&rows->cells, header->first - 1);
    }
}

change_list read_changes(source *file, agent_ids agents) {
    const owned *mark = scratch_mark();
    table *rows = open_table_file(file, &change_schema, "rows of `round source target state`");
    insert_targets(rows);
    const id_index index = index_agents(agents);
    change_list list = {0};
    for (table_begin(rows); table_next(rows);) {
        APPEND(list, read_change(rows, &index));
    }
    check_decimal_mark(file);
    task_keep(list.items);
    scratch_release(mark);
    return list;
}
