/* The graphs of the DIMACS challenges: comments that open with c, a line of `p kind agents links`,
 * and a line of `e i j [weight]` or `a i j [weight]` for each link, counted from 1. */
#include "base/ascii.h"
#include "base/memory.h"
#include "io/format/formats.h"

static const char *const kinds[] = {"edge", "edges", "col", "sp", "max", "min", "asn", "tw", "ds"};

static bool is_remark(const char *line) {
    return line[0] == 'c' && strchr(" \t\n", line[1]);
}

static const char *skip_comments(const char *text) {
    for (;; text = next_line(text)) {
        text += strspn(text, " \t\n");
        if (!opens_comment(text) && !is_remark(text)) {
            return text;
        }
    }
}

bool is_dimacs(const char *text) {
    text = skip_comments(text);
    if (text[0] != 'p' || !is_blank(text[1])) {
        return false;
    }
    text += 1 + strspn(text + 1, " \t");
    for (int k = 0; k < COUNT_OF(kinds); k++) {
        if (starts_with(text, kinds[k]) && is_blank(text[strlen(kinds[k])])) {
            return true;
        }
    }
    return false;
}

static bool read_link(row cells, int agents, draft *net, dcg_error *error) {
    const char *kind = row_cell(cells, 0);
    const int from =
        is_word(kind, "e") || is_word(kind, "a"); /* the PACE variants have no letter */
    const link_ends ends = {parse_index(row_cell(cells, from)) - 1,
                            parse_index(row_cell(cells, from + 1)) - 1};
    if (!cells.is_sound || cells.width > from + 3 || ends.a < 0 || ends.a >= agents || ends.b < 0 ||
        ends.b >= agents) {
        return FAIL_AT(net->file, cells.line, error,
                       "a DIMACS link is `e i j [weight]` or `a i j [weight]`, with i and j from 1 "
                       "to %d",
                       agents);
    }
    net->listing = is_word(kind, "a") ? FROM_BOTH_ENDS : net->listing;
    return draft_join(net, cells.line, ends, row_cell(cells, from + 2), error);
}

static bool read_graph(const cell_store *cells, draft *net, dcg_error *error) {
    const int line = row_at(cells, 0).line;
    const int agents = index_at(cells, 0, 2);
    const int promised = index_at(cells, 0, 3);
    if (agents < 0 || promised < 0) {
        return FAIL_AT(net->file, line, error, "a DIMACS problem line is `p kind agents links`");
    }
    remark_at(net->file, 0, "read as a DIMACS graph");
    if (!check_declared_size(net->file, line, agents, agents, cells->count, error) ||
        !draft_number(net, line, 1, agents, error)) {
        return false;
    }
    int64_t listed = 0;
    for (int i = 1; i < cells->count; i++) {
        const bool describes_agent = is_word(cell_at(cells, i, 0), "n");
        if (!describes_agent && !read_link(row_at(cells, i), agents, net, error)) {
            return false;
        }
        listed += !describes_agent;
    }
    /* Published files count a link once or twice, however often they list it. */
    return listed == promised || listed == 2 * (int64_t)promised || 2 * listed == promised ||
           FAIL_AT(net->file, line, error,
                   "the DIMACS problem line promises %d links, but %lld follow; the file may be "
                   "cut short",
                   promised, (long long)listed);
}

bool parse_dimacs(char *text, draft *net, dcg_error *error) {
    for (char *at = text; *at; at += next_line(at) - at) {
        at += strspn(at, " \t");
        *at = (char)(is_remark(at) ? '#' : *at);
    }
    cell_store cells = {.separator = ' '};
    const bool ok = cells_cut(&cells, text, error) && read_graph(&cells, net, error);
    cells_free(&cells);
    return ok;
}
