/* A table of the rounds in which links and agents go down and come up. */
#include "base/limits.h"
#include "base/memory.h"
#include "io/format/formats.h"
#include "io/read.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROUND, FROM, TO, STATE, FIELDS };

static const char *const round_headings[] = {"round", "rounds", "step", "iteration", NULL};
static const char *const subject_headings[] = {SOURCE_HEADINGS, "agent", "node", "id", NULL};
static const char *const state_headings[] = {"state", "status", "event", "change", "action", NULL};

static const table_schema change_schema = {
    .pattern = "round source target state",
    .ids = FIELDS,
    .fields = FIELDS,
    .required = FIELDS,
    .may_lack = 1U << TO,
    .headings = {round_headings, subject_headings, target_headings, state_headings},
};

/* pandas writes 3.0 in a column with gaps and 3 in the other, so each has ids of its own. */
typedef struct {
    agent_ids agents;
    names *ids[2];
    change_list *list;
} change_reader;

static bool is_state(const char *cell) {
    return reads_as(cell, "down") || reads_as(cell, "up");
}

static bool has_target(const change_reader *reader, const char *cell) {
    const names *named = reader->agents.named;
    return !(is_missing(cell) || strcmp(cell, "-") == 0) || (named && names_find(named, cell) >= 0);
}

static bool take_change(table *rows, void *context, dcg_error *error) {
    const change_reader *reader = context;
    const char *state = table_field(rows, STATE);
    const char *target = table_field(rows, TO);
    const int line = rows->current.line;
    double round = 0;
    if (!table_number(rows, table_field(rows, ROUND), &round, error)) {
        return false;
    }
    if (round < 0 || round > (double)MAX_ROUND || round != floor(round)) {
        return FAIL_AT(rows->file, line, error,
                       "a round is a whole number from 0 to 1e15, not %s%s",
                       SHOWN(table_field(rows, ROUND)), round < 0 ? ", which is negative" : "");
    }
    if (!is_state(state)) {
        return FAIL_AT(rows->file, line, error, "the state is down or up, not \"%s\"",
                       SHOWN(state));
    }
    change_list *list = reader->list;
    listed_change *items = grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) {
        return OUT_OF_MEMORY(error);
    }
    list->items = items;
    listed_change *added = &items[list->count++];
    *added = (listed_change){(int64_t)round, {-1, -1}, line, reads_as(state, "down")};
    return ids_add(reader->ids[0], rows->file, line, table_field(rows, FROM), &added->ends.a,
                   error) &&
           (!has_target(reader, target) ||
            ids_add(reader->ids[1], rows->file, line, target, &added->ends.b, error));
}

/* Between spaces an empty cell cannot be seen, so a row may simply leave the target out. */
static bool read_rows(table *rows, void *into, dcg_error *error) {
    table_header *header = &rows->header;
    const int *column = header->column;
    header->width = header->kind == HEADER_NONE ? FIELDS : header->width;
    for (int i = header->first; table_has(rows, TO) && i < rows->cells.count; i++) {
        const char *state = cell_at(&rows->cells, i, column[STATE] - (column[STATE] > column[TO]));
        if (width_at(&rows->cells, i) == header->width - 1 && is_state(state) &&
            !cells_insert(&rows->cells, i, column[TO], error)) {
            return false;
        }
    }
    if (table_has_header_row(rows)) { /* the cells may have moved */
        header->labels = row_at(&rows->cells, header->first - 1);
    } else if (header->labels.width > 0) {
        header->labels = row_of(&rows->cells, rows->cells.comment);
    }
    return table_read(rows, take_change, into, error);
}

/* Turns one column's places among its ids into agents. */
static bool match_column(const source *file, const change_reader *reader, int end,
                         dcg_error *error) {
    const names *ids = reader->ids[end];
    id_match match;
    bool ok = ids_match(ids, reader->agents, file, &match, error);
    for (size_t k = 0; ok && k < reader->list->count; k++) {
        listed_change *item = &reader->list->items[k];
        int *place = end ? &item->ends.b : &item->ends.a;
        if (*place >= 0) {
            ok = match.agent_of[*place] >= 0 ||
                 FAIL_AT(file, item->line, error,
                         "the network has no agent \"%s\"; its ids are such as \"%s\"",
                         SHOWN(names_at(ids, *place)),
                         SHOWN(agent_id(reader->agents, match.like).text));
            *place = match.agent_of[*place];
        }
    }
    free(match.listed_as);
    return ok;
}

bool read_changes(const source *file, agent_ids agents, change_list *list, dcg_error *error) {
    static const table_format plain = {"plain", "rows of `round source target state`",
                                       .read = read_rows, .plain = true};
    static const table_format *const formats[] = {&plain, &row_names_format, NULL};
    *list = (change_list){0};
    change_reader reader = {agents, {names_new(), names_new()}, list};
    const bool ok =
        ((reader.ids[0] && reader.ids[1]) || OUT_OF_MEMORY(error)) &&
        read_table_file(file, plain.description, &change_schema, formats, &reader, error) &&
        match_column(file, &reader, 0, error) && match_column(file, &reader, 1, error);
    names_free(reader.ids[0]);
    names_free(reader.ids[1]);
    if (!ok) {
        free(list->items);
        *list = (change_list){0};
    }
    return ok;
}
