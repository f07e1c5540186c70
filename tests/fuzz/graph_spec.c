/* Graph specs, and the generators on whatever small spec gets through. */
#include "network/spec.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void generate(void *text) {
    const graph_spec spec = graph_spec_parse(text);
    if (spec.agents <= 40) {
        const network graph = graph_generate(&spec, strlen(text)).graph;
        if (graph.agents != spec.agents || network_arcs(&graph) < 2 * (graph.agents - 1)) {
            abort();
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    owned *kept = NULL;
    if (text) {
        run_task(generate, text, &kept, &(dcg_error){0});
    }
    owned_free(&kept);
    free(text);
    return 0;
}
