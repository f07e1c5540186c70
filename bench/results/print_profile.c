#include "console/format.h"
#include "console/table.h"
#include "results/print.h"
#include "results/record.h"

static double percent(double part, double whole) {
    return whole > 0 ? 100 * part / whole : 0;
}

static void print_phases(const json_t *run, FILE *stream) {
    table grid = {.left_columns = 1};
    table_row(&grid, "phase\trounds\tmessages\tbytes\tof bytes\ttime");
    const char *name = NULL;
    const json_t *phase = NULL;
    json_object_foreach(json_object_get(run, "phases"), name, phase) {
        table_row(
            &grid, "%s\t%s\t%s\t%s\t%.1f%%\t%s", name, count_text(number_at(phase, "rounds")).s,
            count_text(number_at(phase, "messages")).s, bytes_text(number_at(phase, "bytes")).s,
            percent(number_at(phase, "bytes"), number_at(run, "bytes")),
            seconds_text(number_at(phase, "seconds")).s);
    }
    table_print(&grid, "  ", stream);
}

static void print_activities(const json_t *seconds, FILE *stream) {
    static const char *const rows[][2] = {{"computing", "computing"},
                                          {"moving", "moving messages"},
                                          {"waiting", "waiting at the barrier"}};
    const double all = number_at(seconds, "computing") + number_at(seconds, "moving") +
                       number_at(seconds, "waiting");
    table grid = {.left_columns = 1};
    table_row(&grid, "the mean thread\ttime\tshare");
    for (int k = 0; k < 3; k++) {
        const double spent = number_at(seconds, rows[k][0]);
        table_row(&grid, "%s\t%s\t%.1f%%", rows[k][1], seconds_text(spent).s, percent(spent, all));
    }
    table_print(&grid, "  ", stream);
}

static void print_busiest(const json_t *profile, const char *kind, FILE *stream) {
    const json_t *ranking = json_object_get(profile, kind);
    table grid = {.left_columns = 1};
    table_row(&grid, "busiest %s (max over mean %s)\tmessages\tbytes", kind,
              ratio_text(number_at(ranking, "max_over_mean")).s);
    size_t k = 0;
    const json_t *item = NULL;
    json_array_foreach(json_object_get(ranking, "busiest"), k, item) {
        const char *first = json_string_value(json_array_get(json_object_get(item, "ids"), 0));
        const char *second = json_string_value(json_array_get(json_object_get(item, "ids"), 1));
        table_row(&grid, "%s%s%s\t%s\t%s", first ? first : "", second ? " - " : "",
                  second ? second : "", count_text(number_at(item, "messages")).s,
                  bytes_text(number_at(item, "bytes")).s);
    }
    fputc('\n', stream);
    table_print(&grid, "  ", stream);
}

static void print_profile(const json_t *run, FILE *stream) {
    const json_t *profile = json_object_get(run, "profile");
    if (!profile) {
        return;
    }
    fputc('\n', stream);
    print_line(stream, "Profile of %s", text_at(run, "name"));
    print_phases(run, stream);
    fputc('\n', stream);
    print_activities(json_object_get(profile, "seconds"), stream);
    print_busiest(profile, "agents", stream);
    print_busiest(profile, "links", stream);
}

void print_profiles(const json_t *runs, FILE *stream) {
    size_t k = 0;
    const json_t *run = NULL;
    json_array_foreach(runs, k, run) {
        print_profile(run, stream);
    }
}
