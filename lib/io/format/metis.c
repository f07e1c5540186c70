/* The graph files of METIS and Chaco. Below a line of `agents links [format [weights]]`, line i
 * lists the neighbours of agent i, counted from 1, and is blank if there are none. Scripts also
 * write them counted from 0, or without the first line. */
#include "base/limits.h"
#include "base/memory.h"
#include "io/format/formats.h"
#include "io/format/symmetry.h"

typedef struct {
    bool headed;
    int first_id;
} dialect;

static const dialect dialects[] = {{true, 1}, {true, 0}, {false, 1}, {false, 0}};

typedef struct {
    const table *rows;
    dialect form;
    draft *net; /* NULL while the file is only being judged */
    dcg_error *error;
    int line, agents, links;
    int skipped; /* numbers that open each row: the agent's size and weights */
    int stride;  /* 2 if a weight follows each neighbour */
    int64_t arcs;
    symmetry_test symmetry;
} metis;

#define REFUSE(m, line, ...) FAIL_AT((m)->rows->file, line, (m)->error, __VA_ARGS__)

static bool read_header(metis *m) {
    const cell_store *cells = &m->rows->cells;
    const int first = m->rows->header.first;
    if (!m->form.headed) {
        m->agents = cells->count - first;
        m->stride = 1;
        return true;
    }
    const int width = width_at(cells, first);
    const int format = width > 2 ? index_at(cells, first, 2) : 0;
    const int agent_weights = width > 3 ? index_at(cells, first, 3) : 1;
    const int sizes = format / 100;
    const int weighed = format / 10 % 10;
    m->line = cells->rows[first].line;
    m->agents = index_at(cells, first, 0);
    m->links = index_at(cells, first, 1);
    m->stride = 1 + format % 10;
    if (width > 4 || m->agents < 1 || m->links < 0 || format < 0 || sizes > 1 || weighed > 1 ||
        m->stride > 2 || agent_weights < 0 || agent_weights > MAX_AGENTS) {
        return REFUSE(m, m->line, "this line is not `agents links [format [weights]]`");
    }
    m->skipped = sizes + weighed * agent_weights;
    return true;
}

static bool read_neighbours(metis *m, int k, int agent) {
    const cell_store *cells = &m->rows->cells;
    const int line = cells->rows[k].line;
    const int width = width_at(cells, k);
    if (width < m->skipped || (width - m->skipped) % m->stride != 0) {
        return REFUSE(m, line, "a weight is missing, by the format on line %d", m->line);
    }
    for (int place = m->skipped; place < width; place += m->stride) {
        const int neighbour = index_at(cells, k, place) - m->form.first_id;
        if (neighbour < 0 || neighbour >= m->agents || neighbour == agent) {
            return REFUSE(m, line, "\"%s\" cannot be a neighbour of agent %d among 1 to %d",
                          SHOWN(cell_at(cells, k, place)), agent + 1, m->agents);
        }
        m->arcs++;
        symmetry_add(&m->symmetry, (uint32_t)agent, (uint32_t)neighbour);
        const char *weight = m->stride == 2 ? cell_at(cells, k, place + 1) : NULL;
        if (m->net && !draft_join(m->net, line, (link_ends){agent, neighbour}, weight, m->error)) {
            return false;
        }
    }
    return true;
}

/* Where there is a row for each agent, blank lines are only spacing. */
static bool read_rows(metis *m) {
    const cell_store *cells = &m->rows->cells;
    const int top = m->rows->header.first + m->form.headed;
    bool ok = true;
    for (int k = top, agent = 0; ok && k < cells->count; k++, agent++) {
        agent += cells->count - top != m->agents ? row_at(cells, k).blanks : 0;
        ok = agent < m->agents
                 ? read_neighbours(m, k, agent)
                 : REFUSE(m, row_at(cells, k).line, "more rows than the %d agents on line %d",
                          m->agents, m->line);
    }
    return ok;
}

static bool check_totals(const metis *m) {
    if (m->form.headed && m->arcs != 2 * (int64_t)m->links) {
        return REFUSE(m, m->line,
                      "%d links need twice as many neighbours, but %lld are listed; the file may "
                      "be cut short",
                      m->links, (long long)m->arcs);
    }
    return is_symmetric(m->symmetry) ||
           REFUSE(m, 0, "some link is listed at only one of its ends; list it at both");
}

/* The dialect in which every link is listed at both its ends, or NULL. */
static const dialect *find_dialect(const table *rows) {
    const int count = rows->cells.count - rows->header.first;
    for (int k = 0; k < COUNT_OF(dialects) && count >= (k == 0 ? 3 : 4); k++) {
        dcg_error ignored;
        metis m = {.rows = rows, .form = dialects[k], .error = &ignored};
        if (read_header(&m) && read_rows(&m) && check_totals(&m)) {
            return &dialects[k];
        }
    }
    return NULL;
}

static fit judge_metis(table *rows) {
    const dialect *form = find_dialect(rows);
    const width_range widths = widths_from(&rows->cells, rows->header.first + 1);
    if (form) { /* the neighbours on a ring would do as links */
        return form->headed || widths.least != 2 || widths.most != 2 ? FITS_ALONE : FITS;
    }
    dcg_error ignored;
    metis m = {.rows = rows, .form = dialects[0], .error = &ignored};
    const int count = rows->cells.count - rows->header.first - 1;
    if (count < 2 || !read_header(&m) || count > m.agents) {
        return FITS_NOT;
    }
    const bool in_range = read_rows(&m);
    if (widths.least == widths.most && widths.most <= 3) {
        return FITS_NOT;
    }
    return count > 3 && (count == m.agents || in_range) && m.links >= m.agents - 1 &&
                   widths.most > 2
               ? in_range && count == m.agents && m.links != count ? FITS_WELL : FITS_BADLY
               : FITS_NOT;
}

static bool read_metis(table *rows, void *into, dcg_error *error) {
    const dialect *form = find_dialect(rows);
    metis m = {.rows = rows, .form = form ? *form : dialects[0], .net = into, .error = error};
    m.net->listing = FROM_BOTH_ENDS;
    if (!table_take_cells(rows, rows->header.first, error) || !read_header(&m)) {
        return false;
    }
    if (m.skipped > 0) {
        remark_at(rows->file, m.line, "the agents' own sizes and weights are ignored");
    }
    return check_declared_size(rows->file, m.line, m.agents, m.agents, (int64_t)rows->cells.used,
                               error) &&
           draft_number(m.net, m.line, m.form.first_id, m.agents, error) && read_rows(&m) &&
           check_totals(&m);
}

const table_format metis_format = {"metis", "a METIS graph", .judge = judge_metis,
                                   .read = read_metis};
