/* Measured distances, as a row for each reading or as a matrix. */
#include "io/format/formats.h"
#include "io/read.h"
#include "io/table/ends.h"

#include <math.h>
#include <stdlib.h>

static const char *const distance_headings[] = {
    "distance", "dist", "range", "length", "d", "measureddistance", "measuredrange", NULL};

/* A range has no direction, so these go to the two ends in the order of their columns. */
static const char *const end_headings[] = {
    "tag",         "tagid",     "anchor",      "anchorid", "beacon",   "beaconid", "initiator",
    "initiatorid", "responder", "responderid", "sender",   "senderid", "receiver", "receiverid",
    "transmitter", "txid",      "rxid",        "nodea",    "nodeb",    NULL};

static const char *const other_headings[] = {LOG_OTHER_HEADINGS, NULL};

static const table_schema range_schema = {
    .pattern = "id id distance",
    .ids = 2,
    .fields = 3,
    .required = 3,
    .is_log = true,
    .may_fail = true,
    .headings = {source_headings, target_headings, distance_headings},
    .end_headings = end_headings,
    .other_headings = other_headings,
    .units = length_units,
};

static bool take_range(table *rows, void *context, dcg_error *error) {
    readings *log = context;
    const char *cell = table_field(rows, MEASURE);
    double value = NAN;
    log->unit = rows->unit[MEASURE];
    return (is_missing(cell) || table_number(rows, cell, &value, error)) &&
           readings_add(log, rows->current.line, table_field(rows, SOURCE),
                        table_field(rows, TARGET), value, error);
}

static bool read_rows(table *rows, void *into, dcg_error *error) {
    return table_find_ends(rows, error) && table_read(rows, take_range, into, error);
}

static const table_format plain = {"edges", "rows of `id id distance`", .read = read_rows,
                                   .plain = true, .has_links = true};
static const table_format *const range_formats[] = {&plain, &row_names_format,
                                                    &distance_matrix_format, NULL};

bool read_ranges(const source *file, range_set *ranges, dcg_error *error) {
    *ranges = (range_set){0};
    readings log = {0};
    const bool ok =
        draft_start(&log.net, file, NULL, error) &&
        read_table_file(file, plain.description, &range_schema, range_formats, &log, error) &&
        readings_finish(&log, ranges, error);
    readings_free(&log);
    if (!ok) {
        range_set_free(ranges);
    }
    return ok;
}
