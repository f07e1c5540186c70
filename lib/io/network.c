/* Which format a network's file is in. */
#include "base/ascii.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

#include <stdlib.h>

static const table_format *const network_formats[] = {
    &edge_list_format,      &row_names_format, &counted_edges_format,
    &numbered_format,       &relations_format, &adjacency_matrix_format,
    &adjacency_list_format, &metis_format,     NULL};

static bool parse_market_network(char *text, draft *net, dcg_error *error) {
    listed_matrix list = {0};
    remark_at(net->file, 0,
              "read as an adjacency matrix in Matrix Market; to solve with the matrix itself, use "
              "--matrix");
    const bool ok = parse_matrix_market(net->file, text, ANY_SIZE, &list, error) &&
                    draft_from_matrix(net, &list, error);
    listed_free(&list);
    return ok;
}

/* An edge list alone cannot put its agents in every order, so `export` declares them. */
static bool declare_agents(const char *text, draft *net, dcg_error *error) {
    bool ok = true;
    for (int line = 1; ok && opens_comment(text); line++, text = next_line(text)) {
        if (starts_with(text, AGENT_COMMENT)) {
            const char *id = text + strlen(AGENT_COMMENT);
            ok = draft_declare(net, line, id_from(id, strcspn(id, "\n")).text, error);
            net->declares_nodes = true;
        }
    }
    return ok;
}

static bool parse_network(char *text, draft *net, dcg_error *error) {
    const source *file = net->file;
    if (!declare_agents(text, net, error)) {
        return false;
    }
    /* DIMACS is told by a line or two, which a table might have by chance. */
    const bool is_table =
        net->declares_nodes || (!is_k7(text) && !is_matrix_market(text) && !is_xml(text) &&
                                !is_gml(text) && (file->read_as || !is_dimacs(text)));
    if (file->min_delivery_is_set && !is_k7(text)) {
        remark_at(file, 0, "--min-delivery is ignored, since this is not a K7 trace");
    }
    if (net->missing && is_k7(text)) {
        return FAIL_AT(file, 0, error,
                       "a K7 trace links the pairs that deliver both ways; leave out --directed");
    }
    if (is_table) {
        return (net->declares_nodes ||
                refuse_foreign(file, text, "an edge list, GraphML, GML or Matrix Market", error)) &&
               read_table(file, text, &edge_schema, network_formats, net, error);
    }
    return refuse_chosen_columns(file, error) &&
           (is_k7(text)              ? parse_k7_network(text, net, error)
            : is_matrix_market(text) ? parse_market_network(text, net, error)
            : is_xml(text)           ? parse_graphml(text, net, error)
            : is_gml(text)           ? parse_gml(text, net, error)
                                     : parse_dimacs(text, net, error));
}

bool read_network(const source *file, network *graph, names **ids, double **weight, bool **missing,
                  dcg_error *error) {
    *graph = (network){0};
    *ids = NULL;
    draft net = {0};
    char *text = text_read(file, error);
    bool ok = text && draft_start(&net, file, weight, error);
    net.missing = missing;
    ok = ok && parse_network(text, &net, error);
    free(text);
    ok = ok && draft_finish(&net, graph, ids, error);
    draft_free(&net);
    return ok;
}
