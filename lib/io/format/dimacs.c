/* The graphs of the DIMACS challenges: comments that open with c, a line of `p kind agents links`,
 * and a line of `e i j [weight]` or `a i j [weight]` for each link, counted from 1. */
#include "base/ascii.h"
#include "base/sort.h"
#include "io/format/formats.h"

static void read_link(row cells, int agents, draft *net) {
    const char *kind = row_cell(cells, 0);
    const int from = is_word(kind, "e") || is_word(kind, "a"); /* PACE's variants have no letter */
    const int a = parse_index(row_cell(cells, from));
    const int b = parse_index(row_cell(cells, from + 1));
    ENSURE_AT(
        !cells.defect && cells.width <= from + 3 && min_int(a, b) > 0 && max_int(a, b) <= agents,
        net->file, cells.line,
        "a DIMACS link is `e i j [weight]` or `a i j [weight]`, with i and j from 1 to %d", agents);
    net->listing = is_word(kind, "a") ? FROM_BOTH_ENDS : net->listing;
    draft_join(net, cells.line, (link_ends){a - 1, b - 1},
               draft_weight(net, cells.line, row_cell(cells, from + 2)));
}

void parse_dimacs(char *text, draft *net) {
    for (char *at = text; *at; at += next_line(at) - at) {
        at += strspn(at, " \t");
        *at = (char)(*at == 'c' && strchr(" \t\n", at[1]) ? '#' : *at);
    }
    cell_store cells = {net->file, text, .separator = ' '};
    cells_cut(&cells);
    const int line = row_at(&cells, 0).line;
    const int agents = index_at(&cells, 0, 2);
    const int64_t promised = index_at(&cells, 0, 3);
    ENSURE_AT(agents >= 0 && promised >= 0, net->file, line,
              "a DIMACS problem line is `p kind agents links`");
    remark_at(net->file, 0, "read as a DIMACS graph");
    check_declared_size(net->file, line, agents, agents, cells.count);
    draft_number(net, line, 1, agents);
    for (int i = 1; i < cells.count; i++) {
        if (!is_word(cell_at(&cells, i, 0), "n")) { /* which describes an agent */
            read_link(row_at(&cells, i), agents, net);
        }
    }
    /* Published files count a link once or twice, however often they list it. */
    const int64_t listed = (int64_t)net->links.count;
    ENSURE_AT(listed == promised || listed == 2 * promised || 2 * listed == promised, net->file,
              line,
              "the DIMACS problem line promises %d links, but %d follow; the file may be cut short",
              (int)promised, (int)listed);
}
