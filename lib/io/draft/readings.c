/* Ranges: the mean of each pair's readings, without its spikes. */
#include "base/sort.h"
#include "io/draft/samples.h"

#include <math.h>

/* A spike lies further from its pair's median than each of these. */
static const double SPIKE_DEVIATIONS = 12; /* median ones, or 8 standard ones of normal noise */
static const double SPIKE_FRACTION = 0.03; /* of the median */
static const double SPIKE_STEPS = 3;       /* of the last digit that the file writes */

/* Something moved if a pair's readings scatter by this part of the typical one, or less so with a
 * trend. */
static const double WILD_SCATTER = 0.15;

static void list_pair(pair_list *list, const char *a, const char *b, int count) {
    char pair[2 * sizeof(excerpt) + 16];
    snprintf(pair, sizeof pair, "\"%s\" and \"%s\"", SHOWN(a), SHOWN(b));
    list->readings += (size_t)count;
    if (list->more || strstr(list->text, pair)) {
        return;
    }
    const bool is_first = !*list->text;
    list->more = strlen(list->text) > sizeof list->text - sizeof pair - sizeof ", ";
    ADD_TEXT(list->text, "%s%s", is_first ? "" : ", ", list->more ? "and others" : pair);
}

void add_reading(readings *log, int line, const char *a, const char *b, double value) {
    if (value >= 0) {
        draft_link(&log->net, line, a, b, value);
        return;
    }
    pair_list *failed = value < 0 ? &log->negative : &log->missing;
    const bool in_order = strcmp(a, b) < 0;
    failed->line = failed->line ? failed->line : line;
    list_pair(failed, in_order ? a : b, in_order ? b : a, 1);
}

/* The readings by pair, each pair's in file order at the arc from its lower agent. */
typedef struct {
    int *start; /* by arc */
    double *values;
    double *scratch; /* as long as `values` */

    /* A few repeats say little about their own noise, so the whole file is asked too. */
    double deviation;          /* the median distance of a reading from its pair's median */
    double relative_deviation; /* the same, as a part of that median */
    double step;               /* of the last digit */
    double typical;            /* the median reading */
} repeats;

/* Writes each reading's distance from the pair's median, and returns how many it wrote. It skips
 * the middle reading, and the zeros that devices write for a failure. */
static int deviations(const repeats *all, int arc, double *out, double *median) {
    int count = 0;
    for (int k = all->start[arc]; k < all->start[arc + 1]; k++) {
        out[count] = all->values[k];
        count += all->values[k] > 0;
    }
    *median = median_of(out, count);
    int written = 0;
    for (int k = 0; k < count; k++) {
        if (2 * k + 1 != count) {
            out[written++] = fabs(out[k] - *median);
        }
    }
    return written;
}

/* The lower median. Three readings have two deviations, and the larger may be a spike's. */
static double middle_deviation(double *values, int count) {
    sort_reals(values, count);
    return count == 0 ? 0 : values[(count - 1) / 2];
}

static double usual_deviation(const repeats *all, int arcs, bool relative) {
    int count = 0;
    for (int arc = 0; arc < arcs; arc++) {
        double median = 0;
        const int end = count + deviations(all, arc, all->scratch + count, &median);
        for (; count < end; count++) {
            all->scratch[count] /= relative && median > 0 ? median : 1;
        }
    }
    return middle_deviation(all->scratch, count);
}

static double last_digit(const double *values, int count) {
    double scale = 1;
    for (int k = 0; k < count; k++) {
        while (scale < 1e9 && fabs(values[k] * scale - round(values[k] * scale)) > 1e-6) {
            scale *= 10;
        }
    }
    return 1 / scale;
}

typedef struct {
    double mean, squares; /* of the readings kept, and of their distances from it */
    int kept, spikes;
    bool torn; /* two readings, of which either may be a spike */
    bool moved;
} average;

/* Noise differs from one reading to the next by about as much as from the mean. A move differs
 * little, and a lasting one leaves a run of spikes. */
static bool shows_a_move(const repeats *all, int arc, double median, double limit) {
    enum { ENOUGH_FOR_A_TREND = 8, LASTING = 3 };
    double sum = 0;
    double squares = 0;
    double steps = 0;
    double previous = NAN;
    int count = 0;
    int run = 0;
    for (int k = all->start[arc]; k < all->start[arc + 1] && run < LASTING; k++) {
        const double offset = all->values[k] - median;
        if (all->values[k] > 0) {
            run = fabs(offset) <= limit ? 0 : fabs(offset - previous) <= limit ? run + 1 : 1;
            steps += count++ > 0 ? (offset - previous) * (offset - previous) : 0;
            sum += offset;
            squares += offset * offset;
            previous = offset;
        }
    }
    const double spread = squares - sum * sum / max_int(count, 1);
    const double least = fmax(SPIKE_FRACTION * all->typical, SPIKE_STEPS * all->step);
    return run == LASTING ||
           (count >= ENOUGH_FOR_A_TREND && steps < 0.2 * spread && spread > count * least * least);
}

static average average_pair(const repeats *all, int arc) {
    const int count = all->start[arc + 1] - all->start[arc];
    double median = 0;
    const double own = middle_deviation(all->scratch, deviations(all, arc, all->scratch, &median));
    const double usual = fmax(all->deviation, all->relative_deviation * median);
    const double least = fmax(SPIKE_FRACTION * median, SPIKE_STEPS * all->step);
    const double limit = fmax(least, SPIKE_DEVIATIONS * fmax(own, usual));
    average pair = {.torn = count == 2 && own > fmax(least, SPIKE_DEVIATIONS * usual)};
    for (int k = all->start[arc]; k < all->start[arc + 1]; k++) {
        const double value = all->values[k];
        if (fabs(value - median) > limit) {
            pair.spikes++;
            continue;
        }
        /* A running mean cannot overflow, and is exact when the readings agree. */
        const double change = value - pair.mean;
        pair.mean += change / ++pair.kept;
        pair.squares += change * (value - pair.mean);
    }
    const double wild = fmax(WILD_SCATTER * fmax(all->typical, median), SPIKE_STEPS * all->step);
    pair.moved = (!pair.torn && pair.squares > (pair.kept - 1) * wild * wild) ||
                 shows_a_move(all, arc, median, limit);
    return pair;
}

static void average_pairs(const repeats *all, const source *file, range_set *ranges) {
    const network *graph = &ranges->graph;
    pair_list spiked = {0};
    pair_list torn = {0};
    double squares = 0;
    int freedom = 0;
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            if (j < i) {
                continue;
            }
            const average pair = average_pair(all, arc);
            ranges->distance[arc] = ranges->distance[network_arc(graph, j, i)] = pair.mean;
            squares += pair.squares;
            freedom += pair.kept - 1;
            if (pair.moved) {
                list_pair(&ranges->moved, names_at(ranges->ids, i), names_at(ranges->ids, j), 1);
            }
            if (pair.spikes > 0 || pair.torn) {
                list_pair(pair.torn ? &torn : &spiked, names_at(ranges->ids, i),
                          names_at(ranges->ids, j), max_int(pair.spikes, 1));
            }
        }
    }
    ranges->scatter = freedom > 0 && isfinite(squares) ? sqrt(squares / freedom) : 0;
    if (freedom > 0) {
        remark_at(file, 0, "repeated measurements of a pair are averaged");
    }
    if (spiked.readings > 0) {
        remark_at(file, 0, "left %zu spike%s out of the mean, between %s", spiked.readings,
                  plural(spiked.readings), spiked.text);
    }
    if (torn.readings > 0) {
        remark_at(file, 0,
                  "the two readings between %s are far apart, and both count; remove the wrong one",
                  torn.text);
    }
}

static void remark_on_failed(const source *file, const pair_list *failed, const char *kind) {
    if (failed->readings > 0) {
        remark_at(file, failed->line, "skipped %zu %s reading%s, between %s", failed->readings,
                  kind, plural(failed->readings), failed->text);
    }
}

range_set average_readings(readings *log) {
    const source *file = log->net.file;
    const size_t count = log->net.links.count;
    ENSURE_AT(count > 0 || log->negative.readings + log->missing.readings == 0, file,
              log->negative.line ? log->negative.line : log->missing.line,
              "every distance is %s, give the table a header that names its distance",
              log->negative.line ? "negative; if those are signal strengths"
                                 : "missing; if they are in another column");
    remark_on_failed(file, &log->negative, "negative");
    remark_on_failed(file, &log->missing, "failed");
    log->net.listing = ONCE_A_SAMPLE;
    draft_finish(&log->net);
    const int arcs = network_arcs(&log->net.graph);
    const arc_groups groups = draft_group(&log->net, false);
    repeats all = {groups.start, SCRATCH(double, count), .scratch = SCRATCH(double, count)};
    for (int k = 0; k < all.start[arcs]; k++) {
        all.values[k] = all.scratch[k] = groups.items[k].value;
    }
    all.typical = median_of(all.scratch, all.start[arcs]);
    all.deviation = usual_deviation(&all, arcs, false);
    all.relative_deviation = usual_deviation(&all, arcs, true);
    all.step = last_digit(all.values, all.start[arcs]);
    range_set ranges = {log->net.graph, log->net.ids, log->numbered, SCRATCH(double, arcs),
                        .unit = log->unit};
    average_pairs(&all, file, &ranges);
    return ranges;
}
