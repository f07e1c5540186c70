/* Graph specs, and the generators on whatever small spec gets through. */
#include "network/spec.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    graph_spec spec;
    dcg_error error;
    network graph;
    double *positions = NULL;
    if (text && graph_spec_parse(&spec, text, &error) && spec.agents <= 40 &&
        graph_generate(&spec, size, &graph, &positions, NULL, &error)) {
        if (graph.agents != spec.agents || network_arcs(&graph) < 2 * (graph.agents - 1)) {
            abort();
        }
        network_free(&graph);
        free(positions);
    }
    free(text);
    return 0;
}
