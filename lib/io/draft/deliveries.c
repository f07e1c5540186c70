#include "io/draft/deliveries.h"

#include "base/memory.h"
#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

bool delivery_log_add(delivery_log *log, const char *from, const char *to, delivery_sample sample,
                      dcg_error *error) {
    const size_t count = log->net.links.count;
    delivery_sample *samples = grow(log->samples, &log->capacity, count + 1, sizeof *samples);
    if (!samples) {
        return OUT_OF_MEMORY(error);
    }
    log->samples = samples;
    samples[count] = sample;
    return draft_link(&log->net, sample.line, from, to, NULL, error);
}

void delivery_log_free(delivery_log *log) {
    draft_free(&log->net);
    free(log->samples);
}

typedef struct {
    double sum;
    int count;
} total;

/* The mean over the channels of each one's mean, where one without a sample delivers nothing.
 * `totals` is scratch, with a place for each channel and one before them for EVERY_CHANNEL. */
static double mean_delivery(const delivery_log *log, const int *samples, int count, total *totals) {
    const int channels = max_int(log->channels, 1);
    memset(totals, 0, (size_t)(channels + 1) * sizeof *totals);
    for (int k = 0; k < count; k++) {
        const delivery_sample *sample = &log->samples[samples[k]];
        totals[sample->channel + 1].sum += sample->ratio;
        totals[sample->channel + 1].count++;
    }
    double sum = 0;
    for (int k = 1; k <= channels; k++) {
        sum += (totals[k].sum + totals[0].sum) / max_int(totals[k].count + totals[0].count, 1);
    }
    return sum / channels;
}

static void average_arcs(const delivery_log *log, arc_groups groups, total *totals,
                         delivery_set *links) {
    bool repeats = false;
    for (int arc = 0; arc < network_arcs(&links->graph); arc++) {
        const int *samples = groups.items + groups.start[arc];
        const int count = groups.start[arc + 1] - groups.start[arc];
        links->ratio[arc] = mean_delivery(log, samples, count, totals);
        links->line[arc] = count > 0 ? log->samples[*samples].line : 0;
        repeats |= count > 1;
    }
    if (repeats && !links->is_trace) {
        remark_at(log->net.file, 0, "repeated ratios of a link are averaged");
    }
}

static void mirror_missing_directions(delivery_set *links) {
    const network *graph = &links->graph;
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (links->line[arc] == 0) {
                const int back = network_arc(graph, graph->neighbour[arc], i);
                links->ratio[arc] = links->ratio[back];
                links->line[arc] = links->line[back];
            }
        }
    }
}

bool delivery_log_finish(delivery_log *log, delivery_set *links, dcg_error *error) {
    links->is_trace = log->channels > 0;
    log->net.listing = ONCE_A_SAMPLE;
    if (!draft_finish(&log->net, &links->graph, &links->ids, error)) {
        return false;
    }
    arc_groups groups;
    total *totals = NEW(total, log->channels + 2);
    links->ratio = NEW(double, network_arcs(&links->graph));
    links->line = NEW(int, network_arcs(&links->graph));
    const bool ok = draft_group(&log->net, &links->graph, true, &groups, error) &&
                    ((totals && links->ratio && links->line) || OUT_OF_MEMORY(error));
    if (ok) {
        average_arcs(log, groups, totals, links);
    }
    if (ok && !links->is_trace) {
        mirror_missing_directions(links);
    }
    free(groups.start);
    free(groups.items);
    free(totals);
    return ok;
}

void delivery_set_free(delivery_set *links) {
    network_free(&links->graph);
    names_free(links->ids);
    free(links->ratio);
    free(links->line);
    *links = (delivery_set){0};
}
