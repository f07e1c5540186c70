/* Which mark separates a table's cells. */
#include "base/ascii.h"
#include "io/table/look.h"
#include "io/table/schema.h"

/* In the order in which to break ties, because a cell is likelier to contain the later. */
static const char separators[] = "\t;, ";

const char *separator_name(const cell_store *cells) {
    static const char *const spelt[] = {"tabs", "semicolons", "commas", "spaces"};
    return spelt[strchr(separators, cells->separator) - separators];
}

/* Whether a bare cell has signs of being several that another separator would have parted. */
static bool is_run_together(const char *cell, char separator, bool alone) {
    if (is_decimal(cell) || is_dictionary(cell) || *cell == '(') {
        return *cell == '(' && strchr(cell, ')') != cell + strlen(cell) - 1;
    }
    const char *last_space = strrchr(cell, ' ');
    const bool numbers =
        last_space && is_decimal(last_space + 1) && cell[strspn(cell, DIGITS " .,eE+-")] == '\0';
    /* "a b 0,5" is a link with a decimal comma in its weight. */
    const bool weighted = separator == ',' && last_space && last_space != strchr(cell, ' ') &&
                          is_decimal(last_space + 1);
    return numbers || weighted || strpbrk(cell, separator == ' ' || alone ? "\",;\t" : "\"\t");
}

static bool is_empty(const char *cell) {
    return !*cell;
}

/* Rows that split at all break ties, so that messages make sense. Tabs that leave a whole column
 * empty only line the cells up. */
static int score(const cell_store *trial, int least_width) {
    const int usual = usual_width(trial, 0);
    int even = 0;
    int clean = 0;
    int split = 0;
    for (int i = 0; i < trial->count; i++) {
        const row cells = row_at(trial, i);
        bool ok = !cells.defect && cells.width >= least_width;
        for (int k = 0; ok && k < cells.width && k < OPENING; k++) {
            ok = row_is_quoted(cells, k) ||
                 !is_run_together(row_cell(cells, k), trial->separator, cells.width == 1);
        }
        even += ok && cells.width == usual;
        clean += ok && cells.width > 1;
        split += cells.width > 1;
    }
    for (int k = 0; trial->separator == '\t' && k < usual && k < 3; k++) {
        split -= count_cells(trial, 0, k, is_empty) == trial->count;
    }
    const bool may_have_gaps = strchr(",;", trial->separator) && 2 * clean > trial->count;
    const row comment = row_of(trial, trial->comment);
    const bool headed = comment.width == usual &&
                        is_heading(row_cell(comment, 0), SOURCE_HEADINGS) &&
                        is_heading(row_cell(comment, 1), TARGET_HEADINGS);
    const int fitting = headed ? OPENING : may_have_gaps && least_width > 1 ? clean : even;
    return (fitting * 2 * OPENING + clean) * 2 * OPENING + split;
}

static bool has_space(const char *cell) {
    return strchr(cell, ' ') != NULL;
}

void choose_separator(cell_store *cells, int least_width) {
    const char *end = cells->text;
    for (int rows = 0; *end && rows < OPENING; end = next_line(end)) {
        end += strspn(end, " \t");
        rows += !opens_comment(end) && !strchr("\n", end[strspn(end, " \t,;")]);
    }
    const size_t size = (size_t)(end - cells->text);
    for (int k = 0, best = -1; separators[k]; k++) {
        cell_store trial = {cells->file, SCRATCH(char, size + 1), .separator = separators[k]};
        memcpy(trial.text, cells->text, size);
        cells_cut(&trial);
        if (score(&trial, least_width) > best) {
            best = score(&trial, least_width);
            cells->separator = trial.separator;
            cells->tabs_optional =
                k == 0 && least_width > 1 &&
                count_cells(&trial, 1, 0, has_space) + count_cells(&trial, 1, 1, has_space) == 0;
        }
        cells_release(&trial);
    }
}
