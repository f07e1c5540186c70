/* Measured distances, as a row for each reading or as a matrix. */
#include "io/format/formats.h"
#include "io/read.h"

#include <math.h>

#define DISTANCE_HEADINGS "distance|dist|range|length|d|measureddistance|measuredrange"

static const table_schema range_schema = {
    .pattern = "id id distance",
    .ids = 2,
    .fields = 3,
    .required = 3,
    .may_fail = true,
    .headings = {SOURCE_HEADINGS, TARGET_HEADINGS, DISTANCE_HEADINGS},
    /* A range has no direction, so these go to the two ends in the order of their columns. */
    .end_headings =
        "tag|tagid|anchor|anchorid|beacon|beaconid|initiator|initiatorid|responder|"
        "responderid|sender|senderid|receiver|receiverid|transmitter|txid|rxid|nodea|nodeb",
    .other_headings = LOG_OTHER_HEADINGS,
    .units = length_units,
};

static void read_rows(table *rows, void *into) {
    readings *log = into;
    if (rows->header.left_over > 0 && table_has_header(rows)) {
        ADD_TEXT(rows->file->advice, ". If it is a matrix of distances, add --read-as matrix");
    }
    for (table_begin(rows); table_next(rows);) {
        const char *cell = table_field(rows, MEASURE);
        add_reading(log, rows->current.line, table_field(rows, SOURCE), table_field(rows, TARGET),
                    is_missing(cell) ? (double)NAN : table_number(rows, cell));
    }
    log->unit = rows->unit[MEASURE];
}

range_set read_ranges(source *file) {
    static const table_format plain = {"edges", "rows of `id id distance`", .read = read_rows,
                                       .has_links = true};
    static const table_format *const formats[] = {&plain, &distance_matrix_format, NULL};
    const owned *mark = scratch_mark();
    readings log = {.net = draft_new(file)};
    read_table(open_table_file(file, &range_schema, plain.description), formats, &log);
    const range_set ranges = average_readings(&log);
    network_keep(ranges.graph);
    task_keep(ranges.ids);
    task_keep(ranges.distance);
    scratch_release(mark);
    return ranges;
}
