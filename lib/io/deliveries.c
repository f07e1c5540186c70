/* Delivery ratios, as a row for each link or as a K7 trace. */
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

#define SENDER_HEADINGS SOURCE_HEADINGS "|sender|senderid|transmitter|tx|txid|txnode"
#define RECEIVER_HEADINGS TARGET_HEADINGS "|receiver|receiverid|rx|rxid|rxnode"
#define DELIVERY_HEADINGS                                                                   \
    "delivery|deliveryratio|deliveryrate|packetdeliveryratio|pdr|prr|packetreceptionratio|" \
    "successrate|success|reliability"
#define LOSS_HEADINGS "*non|*loss|*lost|*drop|*fail|*err|per|plr|etx"

static const named_unit per_cent[] = {{"%", 1},   {"percent", 1}, {"percentage", 1},
                                      {"pct", 1}, {"cent", 1},    {NULL, 0}};

static const table_schema delivery_schema = {
    .pattern = "source target delivery",
    .ids = 2,
    .fields = 3,
    .required = 3,
    .headings = {SENDER_HEADINGS, RECEIVER_HEADINGS, DELIVERY_HEADINGS},
    .other_headings = LOSS_HEADINGS "|*dist|sent|received|" LOG_OTHER_HEADINGS,
    .units = per_cent,
};

static double read_ratio(const table *rows) {
    const char *cell = table_field(rows, MEASURE);
    size_t length = strlen(cell);
    const bool has_sign = length > 1 && cell[length - 1] == '%';
    length -= !has_sign ? 0 : cell[length - 2] == ' ' ? 2 : 1;
    const bool in_per_cent = has_sign || rows->unit[MEASURE];
    const double ratio = table_number(rows, id_from(cell, length).text) / (in_per_cent ? 100 : 1);
    ENSURE_AT(ratio >= 0 && ratio <= 1, rows->file, rows->current.line,
              "a delivery is from 0 to %s, not %s%s", in_per_cent ? "100%" : "1", SHOWN(cell),
              !in_per_cent && ratio > 1 && ratio <= 100
                  ? "; if these are per cent, head their column delivery(%)"
                  : "");
    return ratio;
}

/* A chance of loss looks just like a delivery ratio. So under a header, only a known word will do.
 */
static void read_rows(table *rows, draft *log) {
    const source *file = rows->file;
    const grid *matrix = &rows->matrix;
    const table_header *header = &rows->header;
    const char *heading = row_cell(header->labels, header->column[MEASURE]);
    const bool is_headed = *heading && !is_decimal(heading);
    ENSURE_AT(
        header->named || file->read_as || !matrix->numeric || matrix->rows != matrix->columns ||
            matrix->rows < 3 || !(matrix->hollow || matrix->symmetric),
        file, 0,
        "this looks like a matrix; give a row of `source target delivery` to each link, below "
        "that header");
    ENSURE_AT(
        !is_headed || has_word(heading, DELIVERY_HEADINGS) ||
            find_heading(header->labels, DELIVERY_HEADINGS, per_cent) >= 0 || file->read_as ||
            header->chosen >= LINK_FIELDS,
        file, header->labels.line,
        "\"%s\" may be the share of frames that is delivered, or the share that is lost. If it "
        "is delivered, head it delivery or add --read-as deliveries. If it is lost, give 1 "
        "minus it under that heading",
        SHOWN(heading));
    if (!is_headed) {
        remark_at(file, 0, "read as rows of `source target delivery`");
    }
    for (table_begin(rows); table_next(rows);) {
        draft_link(log, rows->current.line, table_field(rows, SOURCE), table_field(rows, TARGET),
                   read_ratio(rows));
    }
    cells_release(&rows->cells);
}

delivery_set read_deliveries(source *file) {
    static const char wanted[] = "rows of `source target delivery`";
    char *text = read_text(file);
    draft log = draft_new(file);
    const text_format format = recognize(file, text, wanted);
    ENSURE_AT(format == TABLE || format == K7, file, 0,
              "this file holds a network or a matrix; expected %s", wanted);
    if (format == TABLE) {
        read_rows(table_open(file, text, &delivery_schema), &log);
    }
    return average_deliveries(&log, format == K7 ? parse_k7(text, &log) : 0);
}
