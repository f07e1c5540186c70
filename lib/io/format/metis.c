/* The graph files of METIS and Chaco. Below a line of `agents links [format [weights]]`, line i
 * lists the neighbours of agent i, counted from 1, and is blank if there are none. Scripts also
 * write them counted from 0, or without the first line. */
#include "base/limits.h"
#include "base/memory.h"
#include "io/format/formats.h"

typedef struct {
    bool headed;
    int first_id;
} dialect;

static const dialect dialects[] = {{true, 1}, {true, 0}, {false, 1}, {false, 0}};

typedef struct {
    const table *rows;
    dialect form;
    draft *net; /* NULL while the file is only being judged */
    int line, agents, links;
    int skipped;      /* numbers that open each row: the agent's size and weights */
    bool weighted;    /* a weight follows each neighbour */
    bool rows_are_ok; /* whatever their totals */
} metis;

static void read_header(metis *m, row cells) {
    const int format = cells.width > 2 ? parse_index(row_cell(cells, 2)) : 0;
    const int stated = cells.width > 3 ? parse_index(row_cell(cells, 3)) : 0;
    m->line = cells.line;
    m->agents = parse_index(row_cell(cells, 0));
    m->links = parse_index(row_cell(cells, 1));
    ENSURE_AT(cells.width <= 4 && m->agents > 0 && m->links >= 0 && format >= 0 &&
                  format / 100 < 2 && format / 10 % 10 < 2 && format % 10 < 2 && stated >= 0 &&
                  stated <= MAX_AGENTS,
              m->rows->file, m->line, "this line is not `agents links [format [weights]]`");
    m->weighted = format % 10;
    m->skipped = format / 100 + format / 10 % 10 * (stated ? stated : 1); /* as METIS takes a 0 */
}

static void read_graph(void *context) {
    metis *m = context;
    const source *file = m->rows->file;
    const cell_store *cells = &m->rows->cells;
    const int top = m->rows->header.first + m->form.headed;
    m->agents = cells->count - top;
    if (m->form.headed) {
        read_header(m, row_at(cells, top - 1));
    }
    if (m->net) {
        check_declared_size(file, m->line, m->agents, m->agents, (int64_t)cells->offsets.count);
        draft_number(m->net, m->line, m->form.first_id, m->agents);
    }
    symmetry_test symmetry = 0;
    long long arcs = 0;
    for (int k = top, agent = 0; k < cells->count; k++, agent++) {
        const row list = row_at(cells, k);
        /* Where there is a row for each agent, blank lines are only spacing. */
        agent += cells->count - top != m->agents ? list.blanks : 0;
        ENSURE_AT(agent < m->agents, file, list.line, "more rows than the %d agents on line %d",
                  m->agents, m->line);
        ENSURE_AT(list.width >= m->skipped && (list.width - m->skipped) % (1 + m->weighted) == 0,
                  file, list.line, "a weight is missing, by the format on line %d", m->line);
        for (int place = m->skipped; place < list.width; place += 1 + m->weighted, arcs++) {
            const int other = parse_index(row_cell(list, place)) - m->form.first_id;
            ENSURE_AT(other >= 0 && other < m->agents && other != agent, file, list.line,
                      "\"%s\" cannot be a neighbour of agent %d among 1 to %d",
                      SHOWN(row_cell(list, place)), agent + 1, m->agents);
            symmetry_add(&symmetry, (uint32_t)agent, (uint32_t)other);
            if (m->net) {
                const char *weight = m->weighted ? row_cell(list, place + 1) : "";
                draft_join(m->net, list.line, (link_ends){agent, other},
                           draft_weight(m->net, list.line, weight));
            }
        }
    }
    m->rows_are_ok = true;
    ENSURE_AT(
        !m->form.headed || arcs == 2LL * m->links, file, m->line,
        "%d links need twice as many neighbours, but %lld are listed; the file may be cut short",
        m->links, arcs);
    ENSURE_AT(symmetry == 0, file, 0,
              "some link is listed at only one of its ends; list it at both");
}

/* The dialect in which every link is listed at both its ends, or NULL. */
static const dialect *find_dialect(const table *rows) {
    for (int k = 0; k < COUNT_OF(dialects) && row_count(rows) >= (k == 0 ? 3 : 4); k++) {
        if (task_attempt(read_graph, &(metis){rows, .form = dialects[k]})) {
            return &dialects[k];
        }
    }
    return NULL;
}

/* With no first line, the neighbours on a ring would do as links. A file that lacks a neighbour may
 * pass for links too, some of them with weights. */
static evidence judge_metis(const table *rows) {
    const dialect *form = rows->header.named ? NULL : find_dialect(rows);
    const width_range widths = widths_from(&rows->cells, rows->header.first + 1);
    if (form) {
        return form->headed || widths.least != 2 || widths.most != 2 ? PROOF : EVIDENCE;
    }
    metis m = {rows, .form = dialects[0]};
    task_attempt(read_graph, &m);
    return m.rows_are_ok && m.agents > 3 && m.agents == row_count(rows) - 1 &&
                   m.links >= m.agents - 1 && widths.least != widths.most
               ? EVIDENCE
               : NO_EVIDENCE;
}

static void read_metis(table *rows, void *into) {
    const dialect *form = find_dialect(rows);
    metis m = {rows, form ? *form : dialects[0], .net = into};
    m.net->listing = FROM_BOTH_ENDS;
    table_take_cells(rows);
    read_graph(&m);
    if (m.skipped > 0) {
        remark_at(rows->file, m.line, "the agents' own sizes and weights are ignored");
    }
}

const table_format metis_format = {"metis", "a METIS graph", read_metis, judge_metis, false};
