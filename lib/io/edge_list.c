#include "base/ascii.h"
#include "io/formats.h"
#include "io/table.h"

enum { SOURCE, TARGET };

static const table_form edge_form = {
    .pattern = "source target",
    .ids = 2,
    .fields = 2,
    .required = 2,
    .headings = {source_headings, target_headings},
};

typedef struct {
    draft *net;
    int headless_line; /* of the first link, if only comments or titles stand above it */
} edge_reader;

static bool take_link(table *rows, void *context, dcg_error *error) {
    edge_reader *reader = context;
    const row *cells = &rows->cells;
    const header_kind header = rows->layout.header;
    if (header == HEADER_NONE || header == HEADER_COMMENTED) {
        reader->headless_line = rows->layout.data_line;
        if (cells->width > 3 && is_dictionary(cells->cell[cells->width - 1])) {
            return FAIL_AT(rows->file, cells->line, error,
                           "%d words come before the link's data; quote ids that contain spaces",
                           cells->width - 1);
        }
    }
    return draft_link(reader->net, cells->line, table_field(rows, SOURCE),
                      table_field(rows, TARGET), error);
}

/* A title or an unknown header of two words reads as a link between two names that never come back.
 */
static bool first_link_may_be_header(const draft *net) {
    const link_ends *links = net->links.items;
    bool apart = net->links.count > 1 && links[0].a != links[0].b &&
                 !(is_decimal(names_at(net->ids, 0)) && is_decimal(names_at(net->ids, 1)));
    for (size_t k = 1; apart && k < net->links.count; k++) {
        apart = links[k].a > 1 && links[k].b > 1;
    }
    return apart;
}

bool parse_edge_list(char *text, draft *net, dcg_error *error) {
    if (starts_with(text, "% bip ") || starts_with(text, "% bip\n")) {
        return FAIL_AT(net->file, 1, error,
                       "a bipartite KONECT network numbers each side from 1, so its ids clash; "
                       "give one column a prefix and remove this line");
    }
    edge_reader reader = {net, 0};
    if (!table_read(net->file, text, &edge_form, take_link, &reader, error)) {
        return false;
    }
    if (reader.headless_line > 0 && first_link_may_be_header(net)) {
        remark_at(net->file, reader.headless_line,
                  "read \"%s\" and \"%s\" as two agents; if this line is a header or a title, "
                  "start it with #",
                  SHOWN(names_at(net->ids, 0)), SHOWN(names_at(net->ids, 1)));
    }
    return true;
}
