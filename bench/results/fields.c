#include "results/fields.h"

#include "system/text.h"

#include <string.h>

const field_row known_fields[] = {
    {"name", FIELD_TEXT, .uses = LEADS_CSV},
    {"section", FIELD_TEXT, .uses = LEADS_CSV},
    {"case", FIELD_TEXT, .uses = LEADS_CSV},
    {"variant", FIELD_TEXT, .uses = LEADS_CSV},
    {"solver", FIELD_OPTION, .uses = LEADS_CSV},
    {"engine", FIELD_OPTION, .uses = LEADS_CSV},
    {"problem", FIELD_OPTION, .uses = LEADS_CSV},
    {"seed", FIELD_OPTION, .uses = LEADS_CSV},
    {"agents", FIELD_SIZE, .uses = LEADS_CSV | GATED},
    {"links", FIELD_SIZE, .uses = LEADS_CSV | GATED},
    {"components", FIELD_SIZE, .uses = LEADS_CSV},
    {"hops", FIELD_SIZE, .uses = LEADS_CSV, .title = "Hops", .axis_label = "diameter (hops)"},
    {"unknowns", FIELD_SIZE, .uses = LEADS_CSV},
    {"columns", .role = FIELD_SIZE},
    {"block_rows", .role = FIELD_SIZE},
    {"block_boundary", .role = FIELD_SIZE},
    {"noise_norm", .role = FIELD_SIZE},
    {"lambda_min", .role = FIELD_SIZE},
    {"crashed", .role = FIELD_SIZE},
    {"workers", .role = FIELD_SIZE},
    {"ranks", .role = FIELD_SIZE},
    {"stop", FIELD_TEXT, .uses = LEADS_CSV},
    {"stopped_by", FIELD_TEXT, .uses = LEADS_CSV},
    {"iterations", FIELD_COST, LEADS_CSV | GATED | IN_HISTORY, count_text, "Iterations",
     .axis_label = "iterations"},
    {"rounds", FIELD_COST, LEADS_CSV | GATED | IN_HISTORY, count_text, "Rounds",
     "communication rounds", .cheapest = "fewest rounds"},
    {"messages", FIELD_COST, LEADS_CSV | GATED | IN_HISTORY | NOT_SWEPT, count_text, "Messages",
     .axis_label = "messages sent"},
    {"bytes", FIELD_COST, LEADS_CSV | GATED | IN_HISTORY, bytes_text, "Bytes", "bytes sent",
     .cheapest = "fewest bytes"},
    {"residual", FIELD_ACCURACY, LEADS_CSV | IN_HISTORY | NOT_SWEPT, small_text, "Residual",
     "relative residual", .curves = "iterations rounds bytes joules modelled_seconds"},
    {"error", FIELD_ACCURACY, LEADS_CSV | IN_HISTORY, small_text, "Error", "largest error", "error",
     .curves = "bytes",
     .lack = "the error is recorded only where the solution is known; try --y residual"},
    {"disagreement", FIELD_ACCURACY, IN_HISTORY, small_text, "Disagreement", "disagreement",
     "disagreement", .curves = "bytes",
     .lack = "only averages and shared unknowns have a disagreement"},
    {"mse", FIELD_ACCURACY, IN_HISTORY, small_text, "Mean square error", "mean square error",
     .curves = "iterations rounds", .lack = "only a localization with known positions records mse"},
    {"misfit", FIELD_ACCURACY, LEADS_CSV, small_text, "Misfit", "largest misfit of a range",
     .heading = "misfit"},
    {"least_squares_residual", FIELD_ACCURACY, NOT_SWEPT, small_text, .heading = "|Mx-b|"},
    {"error_estimate", FIELD_ACCURACY, .title = "Estimated error",
     .axis_label = "estimated relative error"},
    {"coefficients", FIELD_ACCURACY, .uses = NOT_SWEPT | WITH_MEMBERS},
    {"intercept", FIELD_ACCURACY, .uses = NOT_SWEPT},
    {"cross_rank_bytes", FIELD_COST, 0, bytes_text, "Bytes between ranks",
     "bytes sent between ranks", .heading = "between ranks"},
    {"broadcasts", FIELD_COST, .title = "Broadcasts"},
    {"receptions", FIELD_COST, .title = "Receptions"},
    {"on_loss", FIELD_TEXT, OF_UNSTEADY_LINKS, .heading = "on loss"},
    {"lost", FIELD_COST, GATED | OF_UNSTEADY_LINKS, count_text, "Losses", "transmissions lost",
     .heading = "lost"},
    {"seconds", FIELD_COST, LEADS_CSV, seconds_text, "Time", .axis_label = "time (seconds)"},
    {"seconds_min", FIELD_COST, .uses = LEADS_CSV | NOT_SWEPT | NOT_SUMMARIZED},
    {"seconds_max", FIELD_COST, .uses = LEADS_CSV | NOT_SWEPT | NOT_SUMMARIZED},
    {"setup_seconds", FIELD_COST, .uses = LEADS_CSV | NOT_SWEPT},
    {"profile_total", FIELD_COST, .title = "Profiled time", .axis_label = "time (seconds)"},
    {"modelled_seconds", FIELD_COST, LEADS_CSV | IN_HISTORY, seconds_text, "Modelled time",
     "modelled time (seconds)", "modelled",
     .lack = "modelled_seconds are recorded only with --latency, --bandwidth or --radio"},
    {"joules", FIELD_COST, IN_HISTORY, joules_text, "Energy", "energy (joules)", "energy",
     .cheapest = "least energy", .lack = "joules are recorded only with --radio"},
    {"busiest_joules", FIELD_COST, 0, joules_text, "Energy of the busiest agent",
     "the busiest agent's energy (joules)", .heading = "busiest"},
    {"digest", FIELD_TEXT, .uses = LEADS_CSV},
    {"seconds_cpu", FIELD_COST, ENDS_CSV | NOT_SWEPT | NOT_SUMMARIZED, seconds_text, "CPU time",
     .axis_label = "CPU time (seconds)"},
    {"seconds_disturbed", FIELD_TEXT, .uses = ENDS_CSV},
    {"seconds_instrumented", FIELD_TEXT, .uses = ENDS_CSV},
    {"slow_agents", FIELD_SIZE, .uses = ENDS_CSV},
    {"date", FIELD_TEXT, .uses = IN_TIME_ORDER},
    {"commit", FIELD_TEXT, .uses = IN_TIME_ORDER},
    {0},
};

static bool describes(const field_row *row, const char *name) {
    const size_t length = strlen(row->name);
    return strncmp(row->name, name, length) == 0 &&
           (!name[length] || (row->uses & WITH_MEMBERS && name[length] == '_'));
}

field_row field_named(const char *name) {
    const field_row *row = known_fields;
    while (row->name && !describes(row, name)) {
        row++;
    }
    field_row found = row->name ? *row : (field_row){.name = name};
    found.title = found.title ? found.title : name;
    found.axis_label = found.axis_label ? found.axis_label : name;
    return found;
}

bool field_is(const char *name, field_role role, unsigned uses) {
    const field_row found = field_named(name);
    return found.role == role && (found.uses & uses) == uses;
}

/* A history needs 7 digits; times, and trails in map coordinates, 12. The rest keep every bit. */
int field_digits(const char *name) {
    const bool measured = (strstr(name, "seconds") && field_named(name).role == FIELD_COST) ||
                          is_among(name, "phases profile trails");
    return strcmp(name, "history") == 0 ? 7 : measured ? 12 : 17;
}
