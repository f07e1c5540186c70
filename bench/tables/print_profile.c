/* A profile as tables, each of which lists some entries: phases, cores, agents or links. */
#include "console/format.h"
#include "tables/comparison.h"
#include "tables/print.h"

/* A list of these ends with {0}. A table leaves out a column that its first entry lacks. */
typedef struct {
    const char *heading, *field;
    short_text (*text)(double); /* NULL to show the field as a share of the whole */
} column;

static const column phase_columns[] = {{"rounds", "rounds", count_text},
                                       {"messages", "messages", count_text},
                                       {"lost", "lost", count_text},
                                       {"bytes", "bytes", bytes_text},
                                       {"of bytes", "bytes", NULL},
                                       {"time", "seconds", seconds_text},
                                       {0}};

static const column slowest_columns[] = {
    {"in steps", "seconds", seconds_text}, {"of the solve", "seconds", NULL}, {0}};

static const column load_columns[] = {{"messages", "messages", count_text},
                                      {"bytes", "bytes", bytes_text},
                                      {"lost", "lost", count_text},
                                      {"rounds late", "late", count_text},
                                      {"energy", "joules", joules_text},
                                      {"times slower", "slowness", count_text},
                                      {0}};

static const char *name_of(const json_t *entry) {
    if (json_object_get(entry, "ids")) {
        return arena_hold(joined(json_object_get(entry, "ids"), " - "));
    }
    return json_object_get(entry, "cpu") ? core_name(entry) : text_at(entry, "id");
}

static void add_value(table *grid, const column *shown, double value, double whole) {
    if (shown->text) {
        table_cells(grid, "%s", shown->text(value).s);
    } else {
        table_cells(grid, "%.1f%%", whole > 0 ? 100 * value / whole : 0);
    }
}

static void print_entries(const char *title, const json_t *entries, const column *columns,
                          double whole, FILE *stream) {
    const json_t *first = json_array_get(entries, 0);
    if (!first) {
        return;
    }
    table grid = {.left_columns = 1};
    table_row(&grid, "%s", title);
    for (const column *one = columns; one->field; one++) {
        if (json_object_get(first, one->field)) {
            table_cells(&grid, "%s", one->heading);
        }
    }
    for (size_t k = 0; k < json_array_size(entries); k++) {
        const json_t *entry = json_array_get(entries, k);
        table_row(&grid, "%s", one_cell(name_of(entry)));
        for (const column *one = columns; one->field; one++) {
            if (json_object_get(first, one->field)) {
                add_value(&grid, one, number_at(entry, one->field), whole);
            }
        }
    }
    fputc('\n', stream);
    table_print(grid, "  ", stream);
}

/* For an object that has a phase, or a number of bytes, by each name. */
static void print_by_name(const char *title, json_t *object, FILE *stream) {
    json_t *entries = arena_json(json_array());
    double bytes = 0;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(object, name, value) {
        json_t *entry =
            json_is_object(value) ? json_copy(value) : json_pack("{sO}", "bytes", value);
        json_object_set_new(entry, "id", json_string(name));
        json_array_append_new(entries, entry);
        bytes += number_at(entry, "bytes");
    }
    print_entries(title, entries, phase_columns, bytes, stream);
}

static void print_rankings(const json_t *profile, const char *kind, FILE *stream) {
    static const char *const others[][2] = {{"most_lost", "with most losses"},
                                            {"most_late", "with most lateness"},
                                            {"most_joules", "whose batteries go first"},
                                            {"slow", "that --slow holds back most"}};
    const json_t *ranking = json_object_get(profile, kind);
    const char *title = arena_text("busiest %s (max over mean %s)", kind,
                                   ratio_text(number_at(ranking, "max_over_mean")).s);
    print_entries(title, json_object_get(ranking, "busiest"), load_columns, 0, stream);
    for (size_t k = 0; k < COUNT_OF(others); k++) {
        title = arena_text("%s %s", kind, others[k][1]);
        print_entries(title, json_object_get(ranking, others[k][0]), load_columns, 0, stream);
    }
}

static void print_profile(const json_t *run, const json_t *profile, FILE *stream) {
    ARENA_SCOPE(printing);
    const double total = number_at(profile, "total");
    column core_columns[CORE_TIMES + 2] = {{"agents", "agents", count_text}};
    for (int what = 0; what < CORE_TIMES; what++) {
        core_columns[1 + what] = (column){core_times[what], core_times[what], NULL};
    }
    fputc('\n', stream);
    print_line(stream, "Profile of %s", text_at(run, "name"));
    if (*text_at(profile, "summary")) {
        print_line(stream, "  %s", text_at(profile, "summary"));
    }
    print_by_name("phase", json_object_get(run, "phases"), stream);
    print_entries("core", json_object_get(profile, "cores"), core_columns, total, stream);
    print_entries("slowest agents", json_object_get(profile, "slowest"), slowest_columns, total,
                  stream);
    print_by_name("both ends share", json_object_get(profile, "distances"), stream);
    print_rankings(profile, "agents", stream);
    print_rankings(profile, "links", stream);
}

void print_profiles(const json_t *runs, FILE *stream) {
    for (size_t k = 0; k < json_array_size(runs); k++) {
        const json_t *run = json_array_get(runs, k);
        if (json_object_get(run, "profile")) {
            print_profile(run, json_object_get(run, "profile"), stream);
        }
    }
}
