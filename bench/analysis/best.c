#include "analysis/best.h"

#include "analysis/groups.h"
#include "results/options.h"
#include "results/record.h"

#include <math.h>
#include <string.h>

enum { SMALLEST_GRID = 3 };

static const char *option_of(const char *column) {
    static const char prefix[] = "option_";
    return strncmp(column, prefix, strlen(prefix)) == 0 ? column + strlen(prefix) : column;
}

static bool is_setting(const json_t *row, const char *column) {
    const dcg_option *option = option_named(option_of(column));
    return is_own_setting(row, option_of(column)) || (option && option->group == DCG_GROUP_SOLVER);
}

json_t *settings_that_vary(const dataset *data, const json_t *rows) {
    const json_t *keys = keys_that_vary(data, rows);
    json_t *settings = arena_json(json_object());
    FOR_EACH_KEY(key, keys) {
        if (is_setting(json_array_get(rows, 0), key)) {
            json_object_set_nocheck(settings, key, json_true());
        }
    }
    return settings;
}

/* The group with the least median, or NULL if none has one. Fewer failures break a tie. */
static const json_t *least_of(const json_t *groups, const char *measure, failure_rule rule) {
    const json_t *best = NULL;
    double least = INFINITY;
    size_t k = 0;
    const json_t *group = NULL;
    json_array_foreach(groups, k, group) {
        const double median = statistics_over(group, measure, rule).median;
        if (median < least ||
            (best && median == least && records_converged(group) > records_converged(best))) {
            best = group;
            least = median;
        }
    }
    return best;
}

static bool some_median_converged(const json_t *groups, failure_rule rule) {
    bool some = false;
    for (size_t k = 0; k < json_array_size(groups); k++) {
        const json_t *group = json_array_get(groups, k);
        some |= 2 * records_converged(group) > (rule == FAILED_LAST ? json_array_size(group) : 0);
    }
    return some;
}

static json_t *describe_winner(const json_t *row, json_t *tuned, const char *measure,
                               size_t among) {
    const char *won = "";
    char *family = arena_text("best %s", record_variant(row));
    FOR_EACH_KEY(key, tuned) {
        if (row_asked(row, key)) {
            const char *word = arena_text(" %s=%s", option_of(key), row_asked(row, key));
            char *found = strstr(family, word);
            if (found) {
                memmove(found, found + strlen(word), strlen(found + strlen(word)) + 1);
            }
            won = arena_join(won, " ", word + 1);
        }
    }
    return arena_json(json_pack("{ss ss ss sI}", "won", *won ? won : "default", "family", family,
                                "won_by", measure, "won_among", (json_int_t)among));
}

static const char *identity_of(const json_t *row) {
    return arena_text("%s\n%s", text_at(row, "file"), text_at(row, "name"));
}

/* A copy of an object, without the members that are in the set `tuned`. */
static json_t *untuned(json_t *object, json_t *tuned) {
    json_t *rest = arena_json(json_copy(object));
    FOR_EACH_KEY(key, tuned) {
        json_object_del(rest, key);
    }
    return rest;
}

/* Adds the rows that win at one point to `winners`, by their identity. */
static void choose_at_point(json_t *winners, const json_t *rows, json_t *tuned, contest terms) {
    const json_t *groups = rows_by_keys(rows, tuned);
    const json_t *best = some_median_converged(groups, terms.rule)
                             ? least_of(groups, terms.measure, terms.rule)
                             : NULL;
    const char *measure = best ? terms.measure : "residual";
    best = best ? best : least_of(groups, measure, FAILED_LAST);
    best = best ? best : json_array_get(groups, 0);
    json_t *fields =
        describe_winner(json_array_get(best, 0), tuned, measure, json_array_size(groups));
    for (size_t k = 0; k < json_array_size(best); k++) {
        json_t *row = json_array_get(best, k);
        if (json_object_size(tuned) > 0) {
            row = arena_json(json_copy(row));
            json_object_set(row, "asked", untuned(json_object_get(row, "asked"), tuned));
            json_object_update(row, fields);
        }
        json_object_set(winners, identity_of(row), row);
    }
}

json_t *rows_best(const dataset *data, const json_t *rows, contest terms) {
    json_t *best = arena_json(json_array());
    ARENA_SCOPE(choosing);
    json_t *winners = arena_json(json_object());
    const json_t *solvers = rows_by(rows, "solver");
    size_t k = 0;
    const json_t *own = NULL;
    json_array_foreach(solvers, k, own) {
        json_t *tuned = keys_without(settings_that_vary(data, own), terms.axis ? terms.axis : "");
        json_t *others = untuned(keys_that_vary(data, own), tuned);
        const json_t *points = rows_by_keys(own, keys_without(others, "section"));
        for (size_t p = 0; p < json_array_size(points); p++) {
            choose_at_point(winners, json_array_get(points, p), tuned, terms);
        }
    }
    /* They keep the order of `rows`. A loser gives NULL, which adds nothing. */
    for (k = 0; k < json_array_size(rows); k++) {
        json_array_append(best, json_object_get(winners, identity_of(json_array_get(rows, k))));
    }
    return best;
}

const json_t *rows_to_show(const dataset *data, const json_t *rows) {
    const json_t *best = rows_best(data, rows, FEWEST_ROUNDS);
    for (size_t k = 0; k < json_array_size(best); k++) {
        if (number_at(json_array_get(best, k), "won_among") >= SMALLEST_GRID) {
            return best;
        }
    }
    return rows;
}
