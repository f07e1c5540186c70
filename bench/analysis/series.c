#include "analysis/series.h"

#include "analysis/groups.h"
#include "analysis/statistics.h"
#include "results/fields.h"
#include "system/text.h"

#include <string.h>

/* How well the series that some keys make would draw as curves. */
typedef struct {
    size_t joined;   /* points in a series that has several places on the axis */
    size_t repeated; /* points at a place that their series already has */
} fit;

/* A series that is level along the axis has one place. */
static size_t count_places(const json_t *series) {
    double *xs = ARENA_NEW(double, json_array_size(series));
    for (size_t k = 0; k < json_array_size(series); k++) {
        xs[k] = number_at(json_array_get(series, k), "x");
    }
    const size_t places = sort_distinct(xs, json_array_size(series));
    return places > 0 ? places : 1;
}

static fit fit_of(const json_t *points, const json_t *keys) {
    fit found = {0};
    const json_t *all = rows_by_keys(points, keys);
    size_t k = 0;
    const json_t *series = NULL;
    json_array_foreach(all, k, series) {
        const size_t places = count_places(series);
        found.joined += places > 1 ? json_array_size(series) : 0;
        found.repeated += json_array_size(series) - places;
    }
    return found;
}

/* A section is only a name, so it splits a series only where the curve would double back. */
static void join_sections(const json_t *points, json_t *keys) {
    const json_t *rest = keys_without(keys, "section");
    if (!json_equal(rest, keys) && fit_of(points, rest).repeated == fit_of(points, keys).repeated) {
        json_object_del(keys, "section");
    }
}

/* Adds `keys` without each one of `among` in turn. No axis stands for a solver or a family. */
static void add_each_omission(json_t *choices, json_t *keys, json_t *among) {
    FOR_EACH_KEY(key, among) {
        if (!is_among(key, "solver generator file")) {
            json_array_append(choices, keys_without(keys, key));
        }
    }
}

/* The keys that would be left by each thing that an outcome might stand for, likeliest first. */
static json_t *choices_for_outcome(json_t *keys, json_t *by_part, json_t *parts) {
    json_t *any_size = keys_without(by_part, "size size_2 size_3");
    json_t *choices = arena_json(json_pack("[O]", any_size));
    add_each_omission(choices, by_part, parts);
    add_each_omission(choices, any_size, parts);
    json_array_append(choices, keys_without(keys, "graph matrix positions ranges"));
    add_each_omission(choices, keys, keys);
    return choices;
}

/* The first choice that joins more than `enough` points and repeats none. Failing that, sizes are
 * joined though they repeat, as the hops of two sizes may. NULL if nothing joins them. */
static json_t *best_choice(const json_t *points, const json_t *choices, size_t enough) {
    size_t k = 0;
    json_t *keys = NULL;
    json_array_foreach(choices, k, keys) {
        join_sections(points, keys);
        const fit found = fit_of(points, keys);
        if (found.joined > enough && found.repeated == 0) {
            return keys;
        }
    }
    keys = json_array_get(choices, 0);
    return fit_of(points, keys).joined > 0 ? keys : NULL;
}

/* Such a key comes with a category, as `order` comes with gauss-seidel, and splits nothing. */
static void drop_single_valued(const json_t *points, json_t *keys) {
    json_auto_t *all = json_copy(keys);
    FOR_EACH_KEY(key, all) {
        if (strcmp(key, "generator") != 0 && !cells_vary(points, key)) {
            json_object_del(keys, key);
        }
    }
}

json_t *series_keys(const dataset *data, const json_t *points, const char *x) {
    const column_kind kind = dataset_kind(data, x);
    json_t *keys = keys_that_vary(data, points);
    if (strcmp(x, "solver") == 0 || strcmp(x, "variant") == 0) {
        json_object_del(keys, "solver");
        drop_single_valued(points, keys);
    }
    json_t *parts = graph_parts_that_vary(data, points);
    json_t *by_part = arena_json(json_copy(parts));
    json_object_update(by_part, keys);
    json_object_del(by_part, "graph");

    const bool is_key = kind == COLUMN_OPTION || field_is(x, FIELD_TEXT, IN_TIME_ORDER) ||
                        (kind == COLUMN_GRAPH_PART && strcmp(x, "size") != 0);
    json_t *choices = is_key ? NULL : choices_for_outcome(keys, by_part, parts);
    /* Hops are for comparing families, so a few graphs that happen to share one do not suffice. */
    const size_t enough = strcmp(x, "hops") == 0 ? json_array_size(points) / 2 : 0;
    json_t *chosen = choices ? best_choice(points, choices, enough) : NULL;
    if (!chosen) {
        chosen = kind == COLUMN_GRAPH_PART ? by_part : keys;
        join_sections(points, chosen);
    }
    return chosen;
}
