#include "run/price.h"

#include "base/sort.h"

#include <math.h>

prices prices_of(const dcg_run *run) {
    const radio *chip = &run->job.links.radio;
    if (chip->slot > 0) {
        const network *graph = &run->job.system.graph;
        int degree = 0;
        for (int i = 0; i < graph->agents; i++) {
            degree = max_int(degree, network_degree(graph, i));
        }
        /* A round is a slotframe, with a cell for every directed link. */
        return (prices){2 * (degree + 1) * chip->slot, INFINITY, chip};
    }
    const bool has_bandwidth = option_is_set(run->options, OPTION_BANDWIDTH);
    return (prices){option_real(run->options, OPTION_LATENCY, has_bandwidth ? 0 : (double)NAN),
                    option_real(run->options, OPTION_BANDWIDTH, INFINITY), NULL};
}

double modelled_seconds(const prices *model, const sample *point) {
    return (double)point->so_far.rounds * model->round_seconds +
           (double)point->largest_bytes / model->bandwidth;
}

double modelled_joules(const prices *model, const sample *point) {
    const int64_t messages = point->so_far.messages - point->air.broadcasts;
    return model->chip ? radio_joules(model->chip, messages, messages, point->air) : (double)NAN;
}
