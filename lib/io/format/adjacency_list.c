/* A row for each agent: its id, perhaps a colon or its degree, and the ids of its neighbours. */
#include "base/ascii.h"
#include "io/draft/ids.h"
#include "io/format/formats.h"
#include "io/format/symmetry.h"

#define PACKING " ,;|']}"

static bool ends_in(const char *cell, char last) {
    return *cell && cell[strlen(cell) - 1] == last;
}

/* As in "4: 2, 7", where commas part the cells. */
static bool has_colon_inside(const char *cell) {
    const size_t digits = strspn(cell, DIGITS);
    return digits > 0 && cell[digits] == ':' && is_blank(cell[digits + 1]);
}

static bool all_have_colons(const cell_store *cells, int first) {
    bool all = true;
    for (int k = first; all && k < cells->count; k++) {
        const char *head = cell_at(cells, k, 0);
        all = (ends_in(head, ':') && strchr(head, ':')[1] == '\0') || has_colon_inside(head) ||
              strcmp(cell_at(cells, k, 1), ":") == 0;
    }
    return all;
}

/* Rows that are all as long would leave a link's target the same in each. */
static bool all_give_degrees(const cell_store *cells, int first) {
    const width_range widths = widths_from(cells, first);
    bool all = cells->count - first > 3 && (widths.least != widths.most || widths.most > 3);
    for (int k = first; all && k < cells->count; k++) {
        all = index_at(cells, k, 1) == width_at(cells, k) - 2;
    }
    return all;
}

/* Whether most rows pack their neighbours into one cell, as in 4,"2,7". */
static bool is_packed(const cell_store *cells, int first, const names *heads) {
    int packed = 0;
    for (int k = first; k < cells->count && width_at(cells, k) <= 2; k++) {
        const char *cell = cell_at(cells, k, 1);
        const char *list = cell + strspn(cell, "[{'");
        packed += names_find(heads, cell) < 0 &&
                  names_find(heads, id_from(list, strcspn(list, PACKING)).text) >= 0;
    }
    return 2 * packed > cells->count - first;
}

typedef struct {
    int strangers, loops; /* a stranger has no row of its own */
    symmetry_test symmetry;
} list_survey;

static list_survey survey_lists(const cell_store *cells, int first, const names *heads) {
    const int left = 1 + all_give_degrees(cells, first);
    list_survey found = {0};
    for (int k = first; k < cells->count; k++) {
        for (int place = left; place < width_at(cells, k); place++) {
            const int neighbour = names_find(heads, cell_at(cells, k, place));
            found.strangers += neighbour < 0;
            found.loops += neighbour == k - first;
            symmetry_add(&found.symmetry, (uint32_t)(k - first), (uint32_t)neighbour);
        }
    }
    return found;
}

/* A first row with more cells than most would be a title in an edge list. */
static int first_list(const table *rows) {
    const cell_store *cells = &rows->cells;
    for (int title = 0; title < rows->header.first; title++) {
        const char *last = cell_at(cells, title, width_at(cells, title) - 1);
        const size_t length = strlen(last);
        for (int k = title + 1; k < cells->count; k++) {
            const char *head = cell_at(cells, k, 0);
            if (strncmp(head, last, length) == 0 && (!head[length] || head[length] == ':')) {
                return title;
            }
        }
    }
    return rows->header.first;
}

static fit judge_adjacency_list(table *rows) {
    const cell_store *cells = &rows->cells;
    const int first = first_list(rows);
    names *heads = table_distinct(rows, first, 0);
    if (!heads || names_find(heads, "") >= 0) {
        names_free(heads);
        return FITS_NOT;
    }
    const width_range widths = widths_from(cells, first);
    const bool ragged = widths.least != widths.most;
    const list_survey found = ragged || widths.most > 2 ? survey_lists(cells, first, heads)
                                                        : (list_survey){.strangers = 1};
    const bool packed = is_packed(cells, first, heads);
    names_free(heads);
    if (packed || all_have_colons(cells, first)) {
        return FITS_ALONE;
    }
    if (found.strangers > 0) {
        return ragged ? FITS_BADLY : FITS_NOT;
    }
    /* With three rows, weights may well name the third agent by chance. */
    if (is_symmetric(found.symmetry) && found.loops == 0 && cells->count - first > 3) {
        return FITS_ALONE;
    }
    if (widths.least == 1 || widths.most - widths.least > 1) {
        return FITS_WELL;
    }
    return found.loops == 0 ? FITS : FITS_NOT;
}

static bool read_list(const cell_store *cells, int k, bool colons, bool degrees, draft *net,
                      dcg_error *error) {
    const int line = cells->rows[k].line;
    const char *first = cell_at(cells, k, 0);
    const size_t length = colons ? strcspn(first, ":") : strlen(first);
    const id_text head = id_from(first, length);
    const char *joined = first + length + strspn(first + length, ": \t");
    int index = 0;
    bool ok = draft_mention(net, line, head.text, &index, error);
    for (int place = degrees ? 2 : 0; ok && place < width_at(cells, k); place++) {
        const char *cell = place == 0 ? joined : cell_at(cells, k, place);
        const id_text neighbour = id_from(cell, strlen(cell) - (colons && ends_in(cell, ',')));
        const char *id = neighbour.text;
        if (colons && strpbrk(id, " ,[]{}()")) {
            return FAIL_AT(net->file, line, error,
                           "\"%s\" is not one id; list the neighbours with spaces between, and no "
                           "brackets",
                           SHOWN(id));
        }
        ok = !*id || (colons && strcmp(id, ":") == 0) ||
             draft_link(net, line, head.text, id, NULL, error);
    }
    return ok;
}

static bool read_adjacency_list(table *rows, void *into, dcg_error *error) {
    const int first = first_list(rows);
    const bool colons = all_have_colons(&rows->cells, first);
    draft *net = into;
    net->listing = FROM_EITHER_END;
    const bool degrees = !colons && all_give_degrees(&rows->cells, first);
    names *heads = table_distinct(rows, first, 0);
    const bool packed = heads && !colons && is_packed(&rows->cells, first, heads);
    names_free(heads);
    if (packed) {
        return FAIL_AT(rows->file, rows->cells.rows[first].line, error,
                       "a cell holds several neighbours; give each a cell of its own");
    }
    if (degrees) {
        remark_at(rows->file, 0, "took the second column as the number of neighbours");
    }
    bool ok = table_take_cells(rows, first, error);
    for (int k = first; ok && k < rows->cells.count; k++) {
        ok = read_list(&rows->cells, k, colons, degrees, net, error);
    }
    return ok;
}

const table_format adjacency_list_format = {"adjacency-list", "an adjacency list",
                                            .judge = judge_adjacency_list,
                                            .read = read_adjacency_list};
