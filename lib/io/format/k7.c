/* K7 connectivity traces: a line of JSON, then a row for each link, channel and time. */
#include "base/ascii.h"
#include "base/sort.h"
#include "io/draft/ids.h"
#include "io/format/formats.h"

#include <jansson.h>
#include <limits.h>
#include <math.h>

enum { CHANNEL = LINK_FIELDS };
enum { MAX_CHANNELS = 1000 };

static const char *const pdr_headings[] = {"pdr", NULL};
static const char *const channel_headings[] = {"channel", NULL};

static const table_schema trace_schema = {
    .pattern = "src dst pdr channel",
    .ids = 2,
    .fields = 4,
    .required = 4,
    .has_gaps = true,
    .headings = {source_headings, target_headings, pdr_headings, channel_headings},
};

typedef struct {
    size_t count;
    int first_line;
} skipped_rows;

typedef struct {
    delivery_log *log;
    int channels[MAX_CHANNELS]; /* ascending */
    skipped_rows incomplete, off_channel;
} trace_reader;

static const char *skip_space(const char *text) {
    return text + strspn(text, " \t\n");
}

static bool line_mentions(const char *line, const char *word) {
    while (*line && *line != '\n' && !starts_with(line, word)) {
        line++;
    }
    return starts_with(line, word);
}

bool is_k7(const char *text) {
    text = skip_space(text);
    const char *header = skip_space(next_line(text));
    return *text == '{' && *header != '{' &&
           (line_mentions(text, "\"channels\"") ||
            (line_mentions(header, "src") && line_mentions(header, "pdr")));
}

/* -1 if it is no channel's number. */
static int channel_in(const json_t *item) {
    const double value = json_is_number(item) ? json_number_value(item) : -1;
    return json_is_string(item) ? parse_index(json_string_value(item))
           : value >= 0 && value < INT_MAX && value == trunc(value) ? (int)value
                                                                    : -1;
}

static bool take_channels(trace_reader *reader, const json_t *list) {
    const size_t listed = json_array_size(list);
    if (listed == 0 || listed > MAX_CHANNELS) {
        return false;
    }
    int *channels = reader->channels;
    for (size_t k = 0; k < listed; k++) {
        channels[k] = channel_in(json_array_get(list, k));
    }
    sort_ascending(channels, (int)listed);
    int distinct = 1;
    for (size_t k = 1; k < listed; k++) {
        if (channels[k] != channels[distinct - 1]) {
            channels[distinct++] = channels[k];
        }
    }
    reader->log->channels = distinct;
    return channels[0] >= 0;
}

/* Blanks the line, which leaves a table with its line numbers. */
static bool read_first_line(trace_reader *reader, char *text, dcg_error *error) {
    const source *file = reader->log->net.file;
    char *start = text + (skip_space(text) - text);
    const size_t length = strcspn(start, "\n");
    const int line = 1 + count_line_ends(text, start);
    json_error_t fault;
    json_t *header = json_loadb(start, length, 0, &fault);
    if (!header) {
        return FAIL_AT(file, line, error, "a K7 trace opens with one line of JSON, but here: %s",
                       fault.text);
    }
    const bool ok = take_channels(reader, json_object_get(header, "channels"));
    json_decref(header);
    memset(start, ' ', length);
    return ok || FAIL_AT(file, line, error,
                         "a K7 trace lists from 1 to %d channels on this line, as in "
                         "\"channels\": [11, 12]",
                         MAX_CHANNELS);
}

/* pandas writes 18 as 18.0 once a column has an empty cell. */
static id_text id_in(const char *cell) {
    const size_t digits = strspn(cell, DIGITS);
    return id_from(cell, digits > 0 && strcmp(cell + digits, ".0") == 0 ? digits : strlen(cell));
}

static bool skip(skipped_rows *skipped, int line) {
    skipped->first_line = skipped->count++ > 0 ? skipped->first_line : line;
    return true;
}

static bool take_sample(table *rows, void *context, dcg_error *error) {
    trace_reader *reader = context;
    delivery_log *log = reader->log;
    delivery_sample heard = {.channel = EVERY_CHANNEL, .line = rows->current.line};
    const char *pdr = table_field(rows, MEASURE);
    const char *channel = table_field(rows, CHANNEL);
    if (is_missing(table_field(rows, SOURCE)) || is_missing(table_field(rows, TARGET)) ||
        is_missing(pdr)) {
        return skip(&reader->incomplete, heard.line);
    }
    if (!table_number(rows, pdr, &heard.ratio, error)) {
        return false;
    }
    if (heard.ratio < 0 || heard.ratio > 1) {
        return FAIL_AT(rows->file, heard.line, error, "a pdr is from 0 to 1, not %s", SHOWN(pdr));
    }
    const id_text from = id_in(table_field(rows, SOURCE));
    const id_text to = id_in(table_field(rows, TARGET));
    if (is_missing(channel)) {
        return delivery_log_add(log, from.text, to.text, heard, error);
    }
    const int number = parse_index(channel);
    if (number < 0) {
        return FAIL_AT(rows->file, heard.line, error,
                       "a channel is one whole number, or empty for all of them, not \"%s\"",
                       SHOWN(channel));
    }
    heard.channel = lower_bound(reader->channels, log->channels, number);
    if (heard.channel < log->channels && reader->channels[heard.channel] == number) {
        return delivery_log_add(log, from.text, to.text, heard, error);
    }
    int index = 0;
    return skip(&reader->off_channel, heard.line) &&
           draft_mention(&log->net, heard.line, from.text, &index, error) &&
           draft_mention(&log->net, heard.line, to.text, &index, error);
}

static void remark_on_skipped(const source *file, skipped_rows skipped, const char *why) {
    if (skipped.count > 0) {
        remark_at(file, skipped.first_line, "skipped %zu row%s %s", skipped.count,
                  plural(skipped.count), why);
    }
}

static bool read_samples(table *rows, trace_reader *reader, dcg_error *error) {
    const source *file = rows->file;
    if (!table_has_headings(rows)) {
        return FAIL_AT(file, row_at(&rows->cells, 0).line, error,
                       "a K7 trace has a header here that names src, dst, channel and pdr");
    }
    if (!table_read(rows, take_sample, reader, error)) {
        return false;
    }
    remark_on_skipped(file, reader->incomplete, "with no src, dst or pdr");
    remark_on_skipped(file, reader->off_channel, "on channels that the first line does not list");
    return reader->log->net.links.count > 0 ||
           FAIL_AT(file, row_at(&rows->cells, rows->header.first).line, error,
                   "no row has a src, a dst and a pdr on a channel that the first line lists");
}

bool parse_k7(char *text, delivery_log *log, dcg_error *error) {
    trace_reader reader = {.log = log};
    table rows = {0};
    const bool ok = read_first_line(&reader, text, error) &&
                    table_open(&rows, log->net.file, text, &trace_schema, error) &&
                    read_samples(&rows, &reader, error);
    table_close(&rows);
    return ok;
}

static bool link_reliable_pairs(const delivery_set *trace, draft *net, dcg_error *error) {
    const network *graph = &trace->graph;
    const double least = net->file->min_delivery;
    double best = 0;
    bool ok = true;
    for (int i = 0, index = 0; ok && i < graph->agents; i++) {
        ok = draft_mention(net, 0, names_at(trace->ids, i), &index, error);
        for (int arc = graph->start[i]; ok && arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            const double worse = fmin(trace->ratio[arc], trace->ratio[network_arc(graph, j, i)]);
            best = fmax(best, worse);
            /* The mean of sixteen times 0.7 may be a rounding short of it. */
            if (j < i && worse >= least * (1 - 1e-12)) {
                ok = draft_join(net, 0, (link_ends){j, i}, NULL, error);
            }
        }
    }
    if (ok && best == 0) {
        return FAIL_AT(net->file, 0, error, "no pair delivers both ways, so there are no links");
    }
    if (ok && net->links.count == 0) {
        return FAIL_AT(net->file, 0, error,
                       "no pair delivers %g both ways; lower --min-delivery below the best, %g",
                       least, best);
    }
    return ok;
}

bool parse_k7_network(char *text, draft *net, dcg_error *error) {
    if (net->weight) {
        return FAIL_AT(net->file, 0, error, "a K7 trace has no link weights; leave out --weighted");
    }
    delivery_set trace = {0};
    delivery_log log = {0};
    const bool ok = draft_start(&log.net, net->file, NULL, error) && parse_k7(text, &log, error) &&
                    delivery_log_finish(&log, &trace, error) &&
                    link_reliable_pairs(&trace, net, error);
    delivery_log_free(&log);
    delivery_set_free(&trace);
    if (ok) {
        remark_at(net->file, 0,
                  "read as a K7 trace, with a link where both directions deliver at least %g",
                  net->file->min_delivery);
    }
    return ok;
}
