/* Which format a network's file is in. */
#include "base/ascii.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

static void parse_table(char *text, draft *net) {
    static const table_format *const formats[] = {&edge_list_format,        &metis_format,
                                                  &adjacency_matrix_format, &counted_edges_format,
                                                  &adjacency_list_format,   NULL};
    read_table(table_open(net->file, text, &edge_schema), formats, net);
}

static void parse_market(char *text, draft *net) {
    remark_at(net->file, 0, "read as an adjacency matrix in Matrix Market");
    const listed_matrix list = parse_matrix_market(net->file, text, ANY_SIZE);
    draft_from_matrix(net, &list);
}

/* An edge list alone cannot put its agents in every order, so `export` declares them. */
static void declare_agents(const char *text, draft *net) {
    for (int line = 1; opens_comment(text); line++, text = next_line(text)) {
        if (starts_with(text, AGENT_COMMENT)) {
            const char *id = text + strlen(AGENT_COMMENT);
            draft_declare(net, line, id_from(id, strcspn(id, "\n")).text);
        }
    }
}

static void parse_file(draft *net) {
    static void (*const parsers[])(char *text, draft *net) = {
        [TABLE] = parse_table,     [K7] = parse_k7_network, [MATRIX_MARKET] = parse_market,
        [GRAPHML] = parse_graphml, [GML] = parse_gml,       [DIMACS] = parse_dimacs};
    const source *file = net->file;
    char *text = read_text(file);
    declare_agents(text, net);
    const text_format format =
        net->declares_nodes ? TABLE
                            : recognize(file, text, "an edge list, GraphML, GML or Matrix Market");
    if (file->min_delivery_is_set && format != K7) {
        remark_at(file, 0, "--min-delivery is ignored, since this is not a K7 trace");
    }
    if (format != TABLE) {
        refuse_chosen_columns(file);
    }
    parsers[format](text, net);
}

named_network read_network(source *file, bool weighted, bool one_way) {
    const owned *mark = scratch_mark();
    draft net = draft_new(file);
    net.weighted = weighted;
    net.one_way = one_way;
    if (file->array) {
        const listed_matrix list = list_array(file->array);
        draft_from_matrix(&net, &list);
    } else {
        parse_file(&net);
    }
    draft_finish(&net);
    double *weight = weighted ? draft_weights(&net) : NULL;
    const named_network found = {network_keep(net.graph), task_keep(net.ids), task_keep(weight),
                                 task_keep(net.missing)};
    scratch_release(mark);
    return found;
}
