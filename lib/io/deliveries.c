/* Delivery ratios, as a row for each link or as a K7 trace. */
#include "io/draft/ids.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/table/ends.h"
#include "io/text/text.h"

#include <stdlib.h>
#include <string.h>

static const char *const delivery_headings[] = {"delivery",
                                                "deliveryratio",
                                                "deliveryrate",
                                                "packetdeliveryratio",
                                                "pdr",
                                                "prr",
                                                "packetreceptionratio",
                                                "successrate",
                                                "success",
                                                "reliability",
                                                NULL};
static const char *const sender_headings[] = {
    SOURCE_HEADINGS, "sender", "senderid", "transmitter", "tx", "txid", "txnode", NULL};
static const char *const receiver_headings[] = {TARGET_HEADINGS, "receiver", "receiverid", "rx",
                                                "rxid",          "rxnode",   NULL};

/* A chance of loss looks just like a delivery ratio, and means the opposite. */
#define LOSS_WORDS "per", "plr", "ber", "fer", "bler", "pe", "pout", "etx"
#define LOSS_STEMS                                                                                 \
    "*loss", "*lost", "*drop", "*fail", "^err", "^perr", "*error", "^miss", "*outage", "*erasure", \
        "*collision", "*corrupt", "^retr", "^undeliver", "^notdeliver", "^nondeliver"
static const char *const other_headings[] = {LOSS_WORDS, LOSS_STEMS,         "*dist", "sent",
                                             "received", LOG_OTHER_HEADINGS, NULL};

static const named_unit per_cent[] = {{"%", 1},   {"percent", 1}, {"percentage", 1},
                                      {"pct", 1}, {"cent", 1},    {NULL, 0}};

static const table_schema delivery_schema = {
    .pattern = "source target delivery",
    .ids = 2,
    .fields = 3,
    .required = 3,
    .is_log = true,
    .headings = {sender_headings, receiver_headings, delivery_headings},
    .other_headings = other_headings,
    .units = per_cent,
};

static bool take_delivery(table *rows, void *context, dcg_error *error) {
    const char *cell = table_field(rows, MEASURE);
    size_t length = strlen(cell);
    const bool has_sign = length > 1 && cell[length - 1] == '%';
    if (has_sign) {
        length -= cell[length - 2] == ' ' ? 2 : 1;
    }
    const bool in_per_cent = has_sign || rows->unit[MEASURE];
    delivery_sample sample = {.channel = EVERY_CHANNEL, .line = rows->current.line};
    if (!table_number(rows, id_from(cell, length).text, &sample.ratio, error)) {
        return false;
    }
    sample.ratio /= in_per_cent ? 100 : 1;
    if (sample.ratio < 0 || sample.ratio > 1) {
        return FAIL_AT(rows->file, sample.line, error, "a delivery is from 0 to %s, not %s%s",
                       in_per_cent ? "100%" : "1", SHOWN(cell),
                       !in_per_cent && sample.ratio > 1 && sample.ratio <= 100
                           ? "; if these are per cent, head their column delivery(%)"
                           : "");
    }
    return delivery_log_add(context, table_field(rows, SOURCE), table_field(rows, TARGET), sample,
                            error);
}

/* Square, with nothing or only ones on its diagonal. */
static bool is_matrix(const table *rows) {
    const grid *matrix = &rows->matrix;
    bool square = matrix->numeric && matrix->rows == matrix->columns && matrix->rows > 2;
    for (int i = 0; square && i < matrix->rows; i++) {
        const char *own = grid_cell(matrix, i, i);
        square = (parse_index(own) == 0 || parse_index(own) == 1 || is_missing(own)) &&
                 strcmp(own, grid_cell(matrix, 0, 0)) == 0;
        for (int j = 0; square && j < matrix->columns; j++) {
            square =
                matrix->columns > LINK_FIELDS || !(decimal_or_nan(grid_cell(matrix, i, j)) > 1);
        }
    }
    return square && !table_has_headings(rows);
}

/* True of link_per, and false of "received per sent". */
static bool speaks_of_losses(const char *heading) {
    static const char *const words[] = {LOSS_WORDS, NULL};
    static const char *const stems[] = {LOSS_STEMS, NULL};
    static const char *const ratios[] = {"^deliver", "^rec", "^succ", "^cent", "pdr", NULL};
    return is_heading(heading, stems) || (has_word(heading, words) && !is_heading(heading, ratios));
}

/* Nothing but a heading says whether 0.1 is delivered or lost. */
static bool read_rows(table *rows, void *into, dcg_error *error) {
    if (is_matrix(rows)) {
        return FAIL_AT(rows->file, 0, error,
                       "this looks like a matrix; give a row of `source target delivery` to each "
                       "link, below that header");
    }
    if (!table_find_ends(rows, error) || !table_read(rows, take_delivery, into, error)) {
        return false;
    }
    const int column = rows->header.column[MEASURE];
    const row comment = row_of(&rows->cells, rows->cells.comment);
    const bool commented = rows->header.kind == HEADER_NONE && comment.width == rows->header.width;
    const row labels = commented ? comment : rows->header.labels;
    if (find_heading(labels, delivery_headings, per_cent) != column) {
        if (speaks_of_losses(row_cell(labels, column))) {
            return FAIL_AT(
                rows->file, labels.line, error,
                "the header has no delivery column; if \"%s\" is the share that is lost, "
                "give 1 minus it, and head the column delivery",
                SHOWN(row_cell(labels, column)));
        }
        remark_at(rows->file, 0,
                  "took column %d as the share of frames that are delivered; if it is the share "
                  "that is lost, give 1 minus it, and head the column delivery",
                  column + 1);
    }
    return true;
}

bool read_deliveries(const source *file, delivery_set *links, dcg_error *error) {
    static const table_format plain = {"edges", "rows of `source target delivery`",
                                       .read = read_rows, .plain = true};
    static const table_format *const formats[] = {&plain, &row_names_format, NULL};
    *links = (delivery_set){0};
    delivery_log log = {0};
    char *text = text_read(file, error);
    bool ok = text && draft_start(&log.net, file, NULL, error) &&
              (is_k7(text) ? parse_k7(text, &log, error)
                           : refuse_foreign(file, text, plain.description, error) &&
                                 read_table(file, text, &delivery_schema, formats, &log, error));
    free(text);
    ok = ok && delivery_log_finish(&log, links, error);
    delivery_log_free(&log);
    if (!ok) {
        delivery_set_free(links);
    }
    return ok;
}
