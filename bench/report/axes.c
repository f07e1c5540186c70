#include "report/axes.h"

#include "analysis/curves.h"
#include "analysis/groups.h"
#include "results/record.h"

/* Whether it makes any curve. The degrees of two different families do not. */
static bool is_swept_number(const dataset *data, const json_t *rows, const char *column) {
    curve_set set = curves_along(data, rows, column, FAILED_LAST);
    bool swept = false;
    for (size_t k = 0; !set.categories && k < set.count; k++) {
        swept |= set.curves[k].count > 1;
    }
    curves_free(&set);
    return swept;
}

static bool some_family_grows(const json_t *rows) {
    json_t *keys = json_pack("{sb}", "generator", true);
    json_t *families = rows_by_keys(rows, keys);
    bool grows = false;
    for (size_t k = 0; k < json_array_size(families); k++) {
        grows |= cells_vary(json_array_get(families, k), "agents");
    }
    json_decref(families);
    json_decref(keys);
    return grows;
}

static void add_swept(json_t *axes, const dataset *data, const json_t *rows, json_t *keys) {
    const char *key = NULL;
    const json_t *member = NULL;
    json_object_foreach(keys, key, member) {
        if (is_swept_number(data, rows, key)) {
            json_array_append_new(axes, json_string(key));
        }
    }
}

static void add_graph_axes(json_t *axes, const dataset *data, const json_t *rows) {
    if (some_family_grows(rows)) {
        json_array_append_new(axes, json_string("agents"));
    }
    json_t *parts = graph_parts_that_vary(data, rows);
    json_object_del(parts, "size");
    json_object_del(parts, "size_2");
    json_object_del(parts, "size_3");
    add_swept(axes, data, rows, parts);
    json_decref(parts);
    if (json_array_size(axes) == 0) {
        const bool by_hops = !cells_vary(rows, "agents") && is_swept_number(data, rows, "hops");
        json_array_append_new(axes, json_string(by_hops ? "hops" : "graph"));
    }
}

/* With no number to go by: the first setting that changes the problem, or failing that the
 * variants, if each has several seeds or files to show. */
static void add_text_axis(json_t *axes, const dataset *data, const json_t *rows) {
    json_t *variants = records_by(rows, "variant");
    json_t *settings = keys_that_vary(data, json_array_get(variants, 0));
    const char *key = json_object_iter_key(json_object_iter(settings));
    if (key || cells_vary(rows, "seed") || cells_vary(rows, "file")) {
        json_array_append_new(axes, json_string(key ? key : "variant"));
    }
    json_decref(settings);
    json_decref(variants);
}

json_t *axes_of_section(const dataset *data, const json_t *rows) {
    json_t *axes = json_array();
    json_t *keys = keys_that_vary(data, rows);
    if (json_object_get(keys, "graph")) {
        add_graph_axes(axes, data, rows);
    }
    add_swept(axes, data, rows, keys);
    if (json_array_size(axes) == 0) {
        add_text_axis(axes, data, rows);
    }
    json_decref(keys);
    return axes;
}
