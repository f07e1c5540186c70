#include "io/table/look.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/sort.h"

#include <math.h>

bool looks_numeric(const char *cell) {
    cell = after_sign(cell);
    return is_digit(cell[*cell == '.']) || is_word(cell, "nan") || is_word(cell, "inf") ||
           is_word(cell, "infinity") || is_word(cell, "n/a") || is_formula_error(cell);
}

bool is_missing(const char *cell) {
    static const char *const marks[] = {"",     "na",   "n/a", "<na>",    "nan",
                                        "none", "null", "inf", "infinity"};
    bool missing = false;
    for (int k = 0; !missing && k < COUNT_OF(marks); k++) {
        missing = is_word(after_sign(cell), marks[k]);
    }
    return missing;
}

bool is_fraction(const char *cell) {
    return decimal_or_nan(cell) > floor(decimal_or_nan(cell));
}

bool is_all_words(row cells) {
    bool words = !cells.defect;
    for (int column = 0; words && column < cells.width; column++) {
        words = !looks_numeric(row_cell(cells, column)) && !is_dictionary(row_cell(cells, column));
    }
    return words;
}

bool row_counts_up(row cells, int left) {
    const int from = parse_index(row_cell(cells, left));
    bool counts = from == 0 || from == 1;
    for (int column = left; counts && column < cells.width; column++) {
        const char *cell = row_cell(cells, column);
        counts = is_integer(cell) && parse_index(cell) == from + column - left;
    }
    return counts;
}

bool column_counts_up(const cell_store *cells, int first, int column) {
    const int from = index_at(cells, first, column);
    bool counts = from == 0 || from == 1;
    for (int i = first; counts && i < cells->count; i++) {
        counts = index_at(cells, i, column) == from + i - first;
    }
    return counts;
}

names *distinct_cells(const cell_store *cells, int first, int column) {
    names *found = names_new();
    for (int i = first; i < cells->count; i++) {
        if (names_add(found, cell_at(cells, i, column)) != i - first) {
            task_release(found);
            return NULL;
        }
    }
    return found;
}

bool is_distinct(const cell_store *cells, int first, int column) {
    names *found = distinct_cells(cells, first, column);
    task_release(found);
    return found != NULL;
}

width_range widths_from(const cell_store *cells, int first) {
    width_range widths = {width_at(cells, first), 0};
    for (int i = first; i < cells->count; i++) {
        widths.least = min_int(widths.least, width_at(cells, i));
        widths.most = max_int(widths.most, width_at(cells, i));
    }
    return widths;
}

bool labels_rows(const cell_store *cells, int i, int left) {
    const int labels = width_at(cells, i) - left;
    bool found = labels >= 2 && labels == cells->count - i - 1 &&
                 strcmp(cell_at(cells, i + 1, 0), cell_at(cells, i + labels, 0)) != 0;
    for (int k = i + 1; found && k < end_of_opening(cells, i + 1); k++) {
        found = false;
        for (int place = left; !found && place < left + labels; place++) {
            found = strcmp(cell_at(cells, i, place), cell_at(cells, k, 0)) == 0;
        }
    }
    return found;
}

int usual_width(const cell_store *cells, int first) {
    int usual = 0;
    for (int i = first, most = 0; i < end_of_opening(cells, first); i++) {
        int votes = 0;
        for (int k = first; k <= i; k++) {
            votes += width_at(cells, k) == width_at(cells, i);
        }
        usual = votes >= most ? width_at(cells, i) : usual;
        most = max_int(most, votes);
    }
    return usual;
}

int count_cells(const cell_store *cells, int first, int column, bool (*test)(const char *cell)) {
    int count = 0;
    for (int i = first; i < end_of_opening(cells, first); i++) {
        count += test(cell_at(cells, i, column));
    }
    return count;
}

int count_wasted(const cell_store *cells, int first, int a, int b) {
    int wasted = 0;
    for (int i = first; i < end_of_opening(cells, first); i++) {
        bool again = strcmp(cell_at(cells, i, a), cell_at(cells, i, b)) == 0;
        for (int k = first; !again && k < i; k++) {
            again = strcmp(cell_at(cells, i, a), cell_at(cells, k, a)) == 0 &&
                    strcmp(cell_at(cells, i, b), cell_at(cells, k, b)) == 0;
        }
        wasted += again;
    }
    return wasted;
}
