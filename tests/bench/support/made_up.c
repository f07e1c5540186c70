#include "made_up.h"

#include <stdlib.h>
#include <string.h>

static json_t *runs;

static json_t *parse(const char *text) {
    char *quoted = strdup(text);
    for (char *mark = quoted; (mark = strchr(mark, '\''));) {
        *mark = '"';
    }
    json_t *json = json_loads(quoted, 0, NULL);
    free(quoted);
    cr_assert(json != NULL, "%s", text);
    return json;
}

void add_run(const char *changes) {
    json_t *run = parse("{'section':'s','case':'ring:8','solver':'dcg','agents':8,"
                        "'stop':'converged','iterations':1,'rounds':1,'messages':1,'bytes':1,"
                        "'digest':'0','seconds':{'median':1,'samples':[1]},"
                        "'options':{'graph':'ring:8','seed':'1'}}");
    json_t *given = parse(changes);
    json_object_update_recursive(run, given);
    json_decref(given);
    runs = runs ? runs : json_array();
    json_object_set_new(run, "name", json_sprintf("%zu", json_array_size(runs)));
    json_array_append_new(runs, run);
}

void save_runs(const char *name) {
    json_t *results = json_pack("{si so}", "format", 1, "runs", runs);
    cr_assert(json_dump_file(results, scratch_path(name), 0) == 0);
    json_decref(results);
    runs = NULL;
}

static const char *after(const char *text, char separator, int times) {
    for (; times > 0; times--) {
        text = strchr(text, separator);
        cr_assert(text != NULL && text[1], "there is no such cell");
        text++;
    }
    return text;
}

static const char *field(const char *line, int index) {
    const char *start = after(line, ',', index);
    return format("%.*s", (int)strcspn(start, ",\n"), start);
}

const char *cell_at(const char *csv, int row, const char *column) {
    const char *headings = format(",%.*s,", (int)strcspn(csv, "\n"), csv);
    const char *found = strstr(headings, format(",%s,", column));
    cr_assert(found != NULL, "no %s among %s", column, headings);
    return field(after(csv, '\n', row + 1),
                 count_of(format("%.*s", (int)(found - headings), headings), ","));
}

double number_in(const char *csv, int row, const char *column) {
    const char *cell = cell_at(csv, row, column);
    char *end = NULL;
    const double value = strtod(cell, &end);
    cr_assert(*cell && !*end, "%s is '%s'", column, cell);
    return value;
}

int count_of(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}
