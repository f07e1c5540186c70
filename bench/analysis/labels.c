#include "analysis/labels.h"

#include "analysis/groups.h"
#include "results/record.h"
#include "system/text.h"

#include <string.h>

/* Each says more than the last. */
typedef enum { BRIEF, WITH_SECTION, FULL } detail;

/* Their values are recognized without a key in front. */
static bool speaks_for_itself(const char *key) {
    return is_among(key, "solver graph generator matrix");
}

/* A run's name has the settings that are not at their defaults. */
static bool is_in_name(const json_t *row, const char *key) {
    return strstr(text_at(row, "name"), arena_text("%s=", key)) != NULL;
}

/* A figure must not credit stale values to a solver that cannot use them. */
static const char *caveat(const json_t *row, const char *key) {
    const bool overruled = !strcmp(key, "on-loss") && !strcmp(row_asked(row, key), "stale") &&
                           text_is(json_object_get(row, "cells"), "on_loss", "resend");
    return overruled ? " (resends)" : "";
}

/* `contrasts` says, by key, whether the rows that have it differ. One that some rows merely lack,
 * as dcg lacks `order`, says nothing while it is at its default. */
static const char *label_of(const json_t *row, json_t *contrasts, detail level) {
    const char *label = "";
    const char *key = NULL;
    const json_t *contrast = NULL;
    json_object_foreach(contrasts, key, contrast) {
        const char *value = row_asked(row, key);
        if (!value || !*value || is_among(key, "section file")) {
            continue;
        }
        if (speaks_for_itself(key)) {
            label = arena_join(label, " ", value);
        } else if (level == FULL || json_is_true(contrast) || is_in_name(row, key)) {
            label = arena_join(label, " ", arena_text("%s=%s%s", key, value, caveat(row, key)));
        }
    }
    if (level > BRIEF && json_object_get(contrasts, "section") && row_asked(row, "section")) {
        label = arena_join(label, " ", arena_text("[%s]", row_asked(row, "section")));
    }
    if (json_object_get(contrasts, "file")) {
        label = arena_join(label, " ", arena_text("(%s)", row_asked(row, "file")));
    }
    return label;
}

const char **labels_of(const json_t *groups, const json_t *keys, bool name_solver) {
    const json_t *rows = first_rows(groups);
    json_t *contrasts = arena_json(json_object());
    if (name_solver || json_object_get(keys, "solver")) {
        json_object_set(contrasts, "solver", json_true()); /* so that it comes first */
    }
    FOR_EACH_KEY(key, keys) {
        json_object_set(contrasts, key, json_boolean(cells_vary(rows, key)));
    }
    const size_t count = json_array_size(rows);
    const char **labels = ARENA_NEW(const char *, count);
    json_t *distinct = arena_json(json_object());
    for (detail level = BRIEF; level <= FULL && json_object_size(distinct) < count; level++) {
        json_object_clear(distinct);
        for (size_t k = 0; k < count; k++) {
            labels[k] = label_of(json_array_get(rows, k), contrasts, level);
            json_object_set(distinct, labels[k], json_true());
        }
    }
    return labels;
}

static bool is_asked(const json_t *row, const char *key, const char *value) {
    const char *asked = row_asked(row, key);
    return asked && (strcmp(asked, value) == 0 || number_from(asked) == number_from(value));
}

static bool word_describes(const char *word, const json_t *row) {
    bool holds = strcmp(word, "(resends)") == 0 ||
                 (strcmp(word, "default") == 0 && !strchr(record_variant(row), '='));
    FOR_EACH_KEY(key, json_object_get(row, "asked")) {
        const size_t length = strlen(key);
        holds |= speaks_for_itself(key) ? is_asked(row, key, word)
                                        : strncmp(word, key, length) == 0 && word[length] == '=' &&
                                              is_asked(row, key, word + length + 1);
    }
    return holds || strcmp(word, arena_text("[%s]", text_at(row, "section"))) == 0 ||
           strcmp(word, arena_text("(%s)", text_at(row, "file"))) == 0;
}

bool label_describes(const char *label, const json_t *row) {
    char *copy = arena_text("%s", label);
    char *failures = strstr(copy, " failed)") ? strrchr(copy, '(') : NULL;
    if (failures) {
        *failures = '\0';
    }
    bool holds = *text_trim(copy) != '\0';
    for (char *rest = text_trim(copy); holds && rest;) {
        holds = word_describes(strsep(&rest, " "), row);
    }
    return holds;
}
