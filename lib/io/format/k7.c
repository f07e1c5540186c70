/* K7 connectivity traces: a line of JSON, then a row for each link, channel and time. */
#include "base/ascii.h"
#include "base/sort.h"
#include "io/format/formats.h"

#include <jansson.h>
#include <limits.h>
#include <math.h>

enum { CHANNEL = LINK_FIELDS };
enum { MAX_CHANNELS = 1000 };

static const table_schema trace_schema = {
    .pattern = "src dst pdr channel",
    .ids = 2,
    .fields = 4,
    .required = 4,
    .is_open = true,
    .may_lack = 1U << SOURCE | 1U << TARGET | 1U << MEASURE | 1U << CHANNEL,
    .headings = {SOURCE_HEADINGS, TARGET_HEADINGS, "pdr", "channel"},
};

typedef struct {
    size_t count;
    int first_line;
} skipped_rows;

typedef struct {
    draft *log;
    int channels[MAX_CHANNELS], count; /* ascending */
    skipped_rows incomplete, off_channel;
} trace_reader;

/* -1 if it is no channel's number. */
static int channel_in(const json_t *item) {
    const double value = json_is_number(item) ? json_number_value(item) : -1;
    return json_is_string(item) ? parse_index(json_string_value(item))
           : value >= 0 && value < INT_MAX && value == trunc(value) ? (int)value
                                                                    : -1;
}

/* Blanks the line, which leaves a table with its line numbers. */
static void read_channels(const source *file, char *text, trace_reader *reader) {
    char *start = strchr(text, '{');
    const size_t length = strcspn(start, "\n");
    const int line = 1 + count_line_ends(text, start);
    json_error_t fault;
    json_t *header = json_loadb(start, length, 0, &fault);
    ENSURE_AT(header, file, line, "a K7 trace opens with one line of JSON, but here: %s",
              fault.text);
    const json_t *list = json_object_get(header, "channels");
    const int listed = json_array_size(list) <= MAX_CHANNELS ? (int)json_array_size(list) : 0;
    int *channels = reader->channels;
    for (int k = 0; k < listed; k++) {
        channels[k] = channel_in(json_array_get(list, (size_t)k));
    }
    json_decref(header);
    sort_ascending(channels, listed);
    ENSURE_AT(listed > 0 && channels[0] >= 0, file, line,
              "a K7 trace lists from 1 to %d channels on this line, as in \"channels\": [11, 12]",
              MAX_CHANNELS);
    for (int k = 0; k < listed; k++) {
        if (k == 0 || channels[k] != channels[reader->count - 1]) {
            channels[reader->count++] = channels[k];
        }
    }
    memset(start, ' ', length);
}

/* pandas writes 18 as 18.0 once a column has an empty cell. */
static int mention(draft *log, int line, const char *cell) {
    const size_t digits = strspn(cell, DIGITS);
    const bool pointed = digits > 0 && strcmp(cell + digits, ".0") == 0;
    return draft_mention(log, line, pointed ? id_from(cell, digits).text : cell);
}

static void skip(skipped_rows *skipped, int line) {
    skipped->first_line = skipped->count++ > 0 ? skipped->first_line : line;
}

static void take_sample(const table *rows, trace_reader *reader) {
    const int line = rows->current.line;
    const char *pdr = table_field(rows, MEASURE);
    const char *channel = table_field(rows, CHANNEL);
    if (is_missing(table_field(rows, SOURCE)) || is_missing(table_field(rows, TARGET)) ||
        is_missing(pdr)) {
        skip(&reader->incomplete, line);
        return;
    }
    const double ratio = table_number(rows, pdr);
    const int number = parse_index(channel);
    ENSURE_AT(ratio >= 0 && ratio <= 1, rows->file, line, "a pdr is from 0 to 1, not %s",
              SHOWN(pdr));
    ENSURE_AT(number >= 0 || is_missing(channel), rows->file, line,
              "a channel is one whole number, or empty for all of them, not \"%s\"",
              SHOWN(channel));
    const int from = mention(reader->log, line, table_field(rows, SOURCE));
    const link_ends ends = {from, mention(reader->log, line, table_field(rows, TARGET))};
    const int place = lower_bound(reader->channels, reader->count, number + 1);
    if (number < 0 || (place > 0 && reader->channels[place - 1] == number)) {
        draft_join(reader->log, line, ends, ratio)->channel = (short)place;
    } else {
        skip(&reader->off_channel, line);
    }
}

static void remark_on_skipped(const source *file, skipped_rows skipped, const char *why) {
    if (skipped.count > 0) {
        remark_at(file, skipped.first_line, "skipped %zu row%s %s", skipped.count,
                  plural(skipped.count), why);
    }
}

int parse_k7(char *text, draft *log) {
    source *file = log->file;
    trace_reader reader = {.log = log};
    read_channels(file, text, &reader);
    table *rows = table_open(file, text, &trace_schema);
    ENSURE_AT(schema_match(&trace_schema, rows->header.labels, rows->header.column) ==
                  trace_schema.fields,
              file, row_at(&rows->cells, 0).line,
              "a K7 trace has a header here that names src, dst, channel and pdr");
    for (table_begin(rows); table_next(rows);) {
        take_sample(rows, &reader);
    }
    remark_on_skipped(file, reader.incomplete, "with no src, dst or pdr");
    remark_on_skipped(file, reader.off_channel, "on channels that the first line does not list");
    ENSURE_AT(log->links.count > 0, file, row_at(&rows->cells, rows->header.first).line,
              "no row has a src, a dst and a pdr on a channel that the first line lists");
    return reader.count;
}

void parse_k7_network(char *text, draft *net) {
    source *file = net->file;
    ENSURE_AT(!net->weighted, file, 0, "a K7 trace has no link weights; leave out --weighted");
    ENSURE_AT(!net->one_way, file, 0,
              "a K7 trace links the pairs that deliver both ways; leave out --directed");
    draft log = draft_new(file);
    const delivery_set trace = average_deliveries(&log, parse_k7(text, &log));
    const network *graph = &trace.graph;
    double best = 0;
    for (int i = 0; i < graph->agents; i++) {
        draft_mention(net, 0, names_at(trace.ids, i));
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const double worse = fmin(trace.ratio[arc], trace.ratio[network_arc(graph, j, i)]);
            best = fmax(best, worse);
            /* The mean of sixteen times 0.7 may be a rounding short of it. */
            if (j < i && worse >= file->min_delivery * (1 - 1e-12)) {
                draft_join(net, 0, (link_ends){j, i}, NAN);
            }
        }
    }
    ENSURE_AT(best > 0, file, 0, "no pair delivers both ways, so there are no links");
    ENSURE_AT(net->links.count > 0, file, 0,
              "no pair delivers %g both ways; lower --min-delivery below the best, %g",
              file->min_delivery, best);
    remark_at(file, 0, "read as a K7 trace, with a link where both directions deliver at least %g",
              file->min_delivery);
}
