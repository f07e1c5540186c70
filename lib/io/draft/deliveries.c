/* Delivery ratios: the mean of each link's samples. */
#include "base/sort.h"
#include "io/draft/samples.h"

typedef struct {
    double sum;
    int count;
} total;

/* The mean over the channels of each one's mean, where one without a sample delivers nothing.
 * `totals` is scratch, with a place for each channel and one before them for samples of all. */
static double mean_delivery(const statement *samples, int count, int channels, total *totals) {
    memset(totals, 0, (size_t)(channels + 1) * sizeof *totals);
    for (int k = 0; k < count; k++) {
        totals[samples[k].channel].sum += samples[k].value;
        totals[samples[k].channel].count++;
    }
    double sum = 0;
    for (int k = 1; k <= channels; k++) {
        sum += (totals[k].sum + totals[0].sum) / max_int(totals[k].count + totals[0].count, 1);
    }
    return sum / channels;
}

delivery_set average_deliveries(draft *log, int channels) {
    log->listing = ONCE_A_SAMPLE;
    draft_finish(log);
    const network graph = log->graph;
    const delivery_set links = {graph, log->ids, SCRATCH(double, network_arcs(&graph)),
                                SCRATCH(int, network_arcs(&graph)), channels > 0};
    const owned *mark = scratch_mark();
    const arc_groups groups = draft_group(log, true);
    total *totals = SCRATCH(total, channels + 2);
    bool repeats = false;
    for (int i = 0; i < graph.agents; i++) {
        for (int arc = graph.start[i]; arc < graph.start[i + 1]; arc++) {
            const bool mirrored = !links.is_trace && groups.start[arc] == groups.start[arc + 1];
            const int listed = mirrored ? network_arc(&graph, graph.neighbour[arc], i) : arc;
            const statement *samples = groups.items + groups.start[listed];
            const int count = groups.start[listed + 1] - groups.start[listed];
            links.ratio[arc] = mean_delivery(samples, count, max_int(channels, 1), totals);
            links.line[arc] = count > 0 ? samples->line : 0;
            repeats |= count > 1;
        }
    }
    if (repeats && !links.is_trace) {
        remark_at(log->file, 0, "repeated ratios of a link are averaged");
    }
    scratch_release(mark);
    return links;
}
