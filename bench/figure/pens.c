#include "figure/pens.h"

#include "system/memory.h"

#include <string.h>

/* The seven solvers that are most often compared have Okabe and Ito's colour-blind-safe set. */
static const struct {
    const char *solver, *colour;
} built_in[] = {
    {"dcg", "#0072b2"},
    {"jacobi", "#e69f00"},
    {"gauss-seidel", "#009e73"},
    {"richardson", "#d55e00"},
    {"dcg-tree", "#56b4e9"},
    {"dcg-poly", "#000000"},
    {"chebyshev", "#cc79a7"},
    {"sor", "#882255"},
    {"ssor", "#999933"},
    {"aor", "#332288"},
    {"saor", "#888888"},
    {"gather", "#8c510a"},
    {"gabp", "#aa33cc"},
    {"admm", "#225555"},
    {"projection", "#ee3377"},
    {"range-fit", "#66aa00"},
    {"gmres", "#7f0f9f"},
    /* These never share a problem with the first seven, and take their colours. */
    {"shared-cg", "#e69f00"},
    {"extra", "#0072b2"},
    {"gradient-tracking", "#009e73"},
    {"nids", "#d55e00"},
    {"push-sum", "#56b4e9"},
    {"aggregate", "#000000"},
    {"consensus", "#cc79a7"},
    {"gossip", "#999933"},
    {"dgd", "#882255"},
    {"echo", "#332288"},
    {"block-cg", "#0072b2"},
    {"block-jacobi", "#e69f00"},
    {"block-gauss-seidel", "#009e73"},
};

enum { DISTINCT_COLOURS = 17 };

static const char *const spare_colours[] = {"#cc0000", "#00aaaa", "#6655ff", "#447700", "#aa7755"};

static const char *const dashes[SERIES_MARKS] = {
    NULL,    "5 2.2",    "1.3 1.8",  "7 2 1.3 2", "11 2.5", "3 3.5", "6 1.8 1.3 1.8 1.3 1.8",
    "1.3 4", "10 2 4 2", "3 1.5 3 5"};

static const char *colour_of(size_t index, const char *solver) {
    for (size_t k = 0; k < COUNT_OF(built_in); k++) {
        if (strcmp(solver, built_in[k].solver) == 0) {
            return built_in[k].colour;
        }
    }
    return spare_colours[index % COUNT_OF(spare_colours)];
}

pen pen_for(size_t index, const char *solver) {
    const char *colour =
        solver ? colour_of(index, solver) : built_in[index % DISTINCT_COLOURS].colour;
    return (pen){.line = {.colour = colour, .width = 1.3, .dashes = dashes[index % SERIES_MARKS]},
                 .dot = (mark)(MARK_DISC + (index + index / SERIES_MARKS) % SERIES_MARKS),
                 .dot_scale = 1};
}
