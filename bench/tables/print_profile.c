#include "console/format.h"
#include "console/table.h"
#include "results/cores.h"
#include "results/record.h"
#include "system/memory.h"
#include "tables/print.h"

static double percent(double part, double whole) {
    return whole > 0 ? 100 * part / whole : 0;
}

static void print_phases(const json_t *run, FILE *stream) {
    table grid = {.left_columns = 1};
    const bool unsteady = record_has_unsteady_links(run);
    table_row(&grid, "phase\trounds\tmessages\t%sbytes\tof bytes\ttime", unsteady ? "lost\t" : "");
    const char *name = NULL;
    const json_t *phase = NULL;
    json_object_foreach(json_object_get(run, "phases"), name, phase) {
        table_row(&grid, "%s\t%s\t%s", name, count_text(number_at(phase, "rounds")).s,
                  count_text(number_at(phase, "messages")).s);
        if (unsteady) {
            table_cells(&grid, "%s", count_text(number_at(phase, "lost")).s);
        }
        table_cells(&grid, "%s\t%.1f%%\t%s", bytes_text(number_at(phase, "bytes")).s,
                    percent(number_at(phase, "bytes"), number_at(run, "bytes")),
                    seconds_text(number_at(phase, "seconds")).s);
    }
    table_print(&grid, "  ", stream);
}

static void print_cores(const json_t *profile, FILE *stream) {
    table grid = {.left_columns = 1};
    table_row(&grid, "core\tagents");
    for (int what = 0; what < CORE_TIMES; what++) {
        table_cells(&grid, "%s", core_times[what]);
    }
    size_t k = 0;
    const json_t *core = NULL;
    json_array_foreach(json_object_get(profile, "cores"), k, core) {
        table_row(&grid, "%s\t%s", core_name(core).s, count_text(number_at(core, "agents")).s);
        for (int what = 0; what < CORE_TIMES; what++) {
            table_cells(&grid, "%.1f%%",
                        percent(number_at(core, core_times[what]), number_at(profile, "total")));
        }
    }
    fputc('\n', stream);
    table_print(&grid, "  ", stream);
}

static void print_slowest(const json_t *profile, FILE *stream) {
    table grid = {.left_columns = 1};
    table_row(&grid, "slowest agents\tin steps\tof the solve");
    size_t k = 0;
    const json_t *agent = NULL;
    json_array_foreach(json_object_get(profile, "slowest"), k, agent) {
        table_text_row(&grid, text_at(agent, "id"));
        table_cells(&grid, "%s\t%.1f%%", seconds_text(number_at(agent, "seconds")).s,
                    percent(number_at(agent, "seconds"), number_at(profile, "total")));
    }
    fputc('\n', stream);
    table_print(&grid, "  ", stream);
}

static void print_distances(json_t *distances, FILE *stream) {
    const char *name = NULL;
    const json_t *bytes = NULL;
    double all = 0;
    json_object_foreach(distances, name, bytes) {
        all += json_number_value(bytes);
    }
    table grid = {.left_columns = 1};
    table_row(&grid, "both ends share\tbytes\tof bytes");
    json_object_foreach(distances, name, bytes) {
        table_text_row(&grid, name);
        table_cells(&grid, "%s\t%.1f%%", bytes_text(json_number_value(bytes)).s,
                    percent(json_number_value(bytes), all));
    }
    fputc('\n', stream);
    table_print(&grid, "  ", stream);
}

/* The columns that a list has, if its entries do. */
static const struct {
    const char *heading, *field;
    short_text (*text)(double);
} loads[] = {
    {"messages", "messages", count_text}, {"bytes", "bytes", bytes_text},
    {"lost", "lost", count_text},         {"rounds late", "late", count_text},
    {"energy", "joules", joules_text},    {"times slower", "slowness", count_text},
};

static void print_list(const json_t *list, const char *title, FILE *stream) {
    if (json_array_size(list) == 0) {
        return;
    }
    table grid = {.left_columns = 1};
    table_row(&grid, "%s", title);
    const json_t *top = json_array_get(list, 0);
    for (size_t c = 0; c < COUNT_OF(loads); c++) {
        if (json_object_get(top, loads[c].field)) {
            table_cells(&grid, "%s", loads[c].heading);
        }
    }
    size_t k = 0;
    const json_t *item = NULL;
    json_array_foreach(list, k, item) {
        char *name = joined(json_object_get(item, "ids"), " - ");
        table_text_row(&grid, name);
        free(name);
        for (size_t c = 0; c < COUNT_OF(loads); c++) {
            if (json_object_get(top, loads[c].field)) {
                table_cells(&grid, "%s", loads[c].text(number_at(item, loads[c].field)).s);
            }
        }
    }
    fputc('\n', stream);
    table_print(&grid, "  ", stream);
}

static void print_rankings(const json_t *profile, const char *kind, FILE *stream) {
    static const char *const others[][2] = {{"most_lost", "with most losses"},
                                            {"most_late", "with most lateness"},
                                            {"most_joules", "whose batteries go first"},
                                            {"slow", "that --slow holds back most"}};
    const json_t *ranking = json_object_get(profile, kind);
    char *title = text_of("busiest %s (max over mean %s)", kind,
                          ratio_text(number_at(ranking, "max_over_mean")).s);
    print_list(json_object_get(ranking, "busiest"), title, stream);
    free(title);
    for (size_t k = 0; k < COUNT_OF(others); k++) {
        title = text_of("%s %s", kind, others[k][1]);
        print_list(json_object_get(ranking, others[k][0]), title, stream);
        free(title);
    }
}

static void print_profile(const json_t *run, FILE *stream) {
    const json_t *profile = json_object_get(run, "profile");
    if (!profile) {
        return;
    }
    fputc('\n', stream);
    print_line(stream, "Profile of %s", text_at(run, "name"));
    const bool has_cores = json_object_get(profile, "cores"); /* a stored run may have none */
    if (has_cores) {
        print_line(stream, "  %s", text_at(profile, "summary"));
        fputc('\n', stream);
    }
    print_phases(run, stream);
    if (has_cores) {
        print_cores(profile, stream);
    }
    if (json_object_get(profile, "slowest")) {
        print_slowest(profile, stream);
    }
    if (has_cores) {
        print_distances(json_object_get(profile, "distances"), stream);
    }
    print_rankings(profile, "agents", stream);
    print_rankings(profile, "links", stream);
}

void print_profiles(const json_t *runs, FILE *stream) {
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        print_profile(run, stream);
    }
}
