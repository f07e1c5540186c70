#include "base/ascii.h"
#include "io/formats.h"
#include "io/report.h"
#include "io/text.h"

#include <stdlib.h>

/* Names a format whose lines would otherwise pass for links, or gives NULL. */
static const char *foreign_format(const char *text) {
    text += strspn(text, " \t\n");
    const size_t length = strcspn(text, "\n");
    const bool opens_block = length > 0 && text[length - 1] == '{';
    if (starts_with(text, "*vertices") || starts_with(text, "*network")) {
        return "Pajek";
    }
    if (starts_with(text, "{\"") || starts_with(text, "[{") || starts_with(text, "[[") ||
        starts_with(text, "{\n") || starts_with(text, "[\n")) {
        return "JSON";
    }
    if (opens_block && (starts_with(text, "graph") || starts_with(text, "digraph") ||
                        starts_with(text, "strict"))) {
        return "DOT";
    }
    return NULL;
}

static bool parse_network(char *text, draft *net, dcg_error *error) {
    if (is_matrix_market(text)) {
        return FAIL_AT(net->file, 0, error, "this is a Matrix Market file; pass it with --matrix");
    }
    const char *foreign = foreign_format(text);
    if (foreign) {
        return FAIL_AT(net->file, 0, error,
                       "this looks like %s; convert it to an edge list, GraphML or GML", foreign);
    }
    if (is_xml(text)) {
        return parse_graphml(text, net, error);
    }
    return is_gml(text) ? parse_gml(text, net, error) : parse_edge_list(text, net, error);
}

bool read_network(source *file, network *graph, names **ids, dcg_error *error) {
    *graph = (network){0};
    *ids = NULL;
    draft net = {0};
    char *text = text_read(file, error);
    bool ok = text && draft_start(&net, file, error) && parse_network(text, &net, error);
    free(text);
    ok = ok && draft_finish(&net, graph, ids, error);
    draft_free(&net);
    return ok;
}
