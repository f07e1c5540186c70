/* Tables of delivery ratios and K7 traces, as --loss and as --graph. */
#include "fuzz.h"

static void check_deliveries(void *file) {
    const delivery_set links = read_deliveries(file);
    for (int arc = 0; arc < network_arcs(&links.graph); arc++) {
        require(links.ratio[arc] >= 0 && links.ratio[arc] <= 1);
        require(links.line[arc] > 0 || (links.is_trace && links.ratio[arc] == 0));
    }
    check_graph(&links.graph, links.ids);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const source file = source_of(data, size);
    try_reader(check_deliveries, file);
    try_network(file);
    return 0;
}
