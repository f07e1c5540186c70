#include "figure/wording.h"

#include "system/memory.h"

#include <string.h>

typedef struct {
    const char *column, *title, *axis_label;
} wording;

static const wording known[] = {
    {"rounds", "Rounds", "communication rounds"},
    {"bytes", "Bytes", "bytes sent"},
    {"messages", "Messages", "messages sent"},
    {"iterations", "Iterations", "iterations"},
    {"seconds", "Time", "time (seconds)"},
    {"modelled_seconds", "Modelled time", "modelled time (seconds)"},
    {"joules", "Energy", "energy (joules)"},
    {"busiest_joules", "Energy of the busiest agent", "the busiest agent's energy (joules)"},
    {"lost", "Losses", "transmissions lost"},
    {"error", "Error", "largest error"},
    {"residual", "Residual", "relative residual"},
    {"disagreement", "Disagreement", "disagreement"},
    {"mse", "Mean square error", "mean square error"},
    {"hops", "Hops", "diameter (hops)"},
};

static wording wording_of(const char *column) {
    for (size_t k = 0; k < COUNT_OF(known); k++) {
        if (strcmp(known[k].column, column) == 0) {
            return known[k];
        }
    }
    return (wording){column, column, column};
}

const char *column_title(const char *column) {
    return wording_of(column).title;
}

const char *column_axis_label(const char *column) {
    return wording_of(column).axis_label;
}
