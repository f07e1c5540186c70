#include "report/pens.h"

#include "results/record.h"
#include "system/memory.h"

#include <string.h>

/* The seven solvers that are most often compared have Okabe and Ito's colour-blind-safe set. */
static const struct {
    const char *solver, *colour;
} built_in[] = {
    {"dcg", "#0072b2"},        {"jacobi", "#e69f00"},   {"gauss-seidel", "#009e73"},
    {"richardson", "#d55e00"}, {"dcg-tree", "#56b4e9"}, {"dcg-poly", "#000000"},
    {"chebyshev", "#cc79a7"},  {"sor", "#882255"},      {"ssor", "#999933"},
    {"aor", "#332288"},        {"saor", "#888888"},
};

static const char *const spare_colours[] = {"#aa33cc", "#8c510a", "#ee3377", "#225555", "#66aa00"};
static const char *const dashes[] = {NULL,  "6 3", "2 2",         "8 2 2 2",  "12 3",
                                     "2 5", "4 6", "8 2 2 2 2 2", "12 3 5 3", "2 2 2 7"};
static const mark dots[] = {MARK_DOT, MARK_SQUARE, MARK_DIAMOND};

static const char *colour_of(const char *solver) {
    for (size_t k = 0; k < COUNT_OF(built_in); k++) {
        if (strcmp(solver, built_in[k].solver) == 0) {
            return built_in[k].colour;
        }
    }
    size_t hash = 0;
    for (; *solver; solver++) {
        hash = hash * 33 + (unsigned char)*solver;
    }
    return spare_colours[hash % COUNT_OF(spare_colours)];
}

static void add_if_new(pen_set *set, const char *variant, const char *colour) {
    size_t alike = 0;
    for (const pen *other = set->pens; other < set->pens + set->count; other++) {
        if (strcmp(other->variant, variant) == 0) {
            return;
        }
        alike += strcmp(other->line.colour, colour) == 0;
    }
    if (set->count == MOST_PENS) {
        set->overflowed = true;
        return;
    }
    /* The first is drawn underneath, and must still show where another follows it exactly. */
    const double width = set->count == 0 ? 2.8 : 1.5;
    set->pens[set->count++] = (pen){
        variant, {colour, width, dashes[alike % COUNT_OF(dashes)]}, dots[alike % COUNT_OF(dots)]};
}

pen_set pens_for(const json_t *runs) {
    pen_set set = {0};
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        add_if_new(&set, record_variant(run), colour_of(text_at(run, "solver")));
    }
    return set;
}

const json_t *pen_run(const pen *with, const json_t *runs) {
    return records_find_variant(runs, with->variant);
}
