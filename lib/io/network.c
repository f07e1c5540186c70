/* Which format a network's file is in. */
#include "base/ascii.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

typedef struct {
    network *graph;
    names **ids;
    double **weight;
    bool **missing;
} outputs;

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

static void read_any_format(const source *file, void *into) {
    const outputs *out = into;
    draft net = draft_new(file);
    net.weighted = out->weight;
    net.one_way = out->missing;
    if (file->array) {
        const listed_matrix list = list_array(file);
        draft_from_matrix(&net, &list);
    } else {
        parse_file(&net);
    }
    draft_finish(&net);
    if (net.weighted) {
        *out->weight = keep(file, draft_weights(&net));
    }
    if (net.one_way) {
        *out->missing = keep(file, net.missing);
    }
    *out->graph = *(network *)keep(file, net.graph);
    *out->ids = keep(file, net.ids);
}

bool read_network(const source *file, network *graph, names **ids, double **weight, bool **missing,
                  dcg_error *error) {
    *graph = (network){0};
    *ids = NULL;
    return run_reading(file, read_any_format, &(outputs){graph, ids, weight, missing}, error);
}
